"""The reduction of Baker and Davenport, against the lemma at high precision and against brute force."""

import pickle
import random
import re

import pytest

from sage_cf import baker_davenport, continued_fraction, expand_root
from sage_cf._diophantine.arguments import Shift
from sage_cf._diophantine.reduction import Convergents
from sage_cf._input.number import read_real
from sage_cf._support.sage import namespace as sage

log, sqrt, QQ, phi = sage.log, sage.sqrt, sage.QQ, sage.golden_ratio
R = sage.RealField(3000)
GAMMA = log(2) / log(3)


def distance(x):
    return abs(x - x.round())


def least_form(gamma, mu, most):
    """Return the least nonzero |u gamma - v + mu|."""
    gamma, mu = R(gamma), R(mu)
    values = (distance(u * gamma + mu) for u in range(1, most + 1))
    return min(value if value > R(2) ** -2900 else R(1) for value in values)


def check(result, gamma, mu, factor, base, most):
    assert 0 < R(result.epsilon) / result.q <= least_form(gamma, mu, most) * (1 + R(2) ** -2000)
    limit = (R(factor) * result.q / R(result.epsilon)).log() / R(base).log()
    assert result.bound < limit + 1e-9 and limit <= result.bound + 1


@pytest.mark.parametrize("seed", range(20))
def test_it_is_the_lemma_with_the_first_convergent_that_serves(seed):
    generator = random.Random(seed)
    a, b, c = generator.sample([2, 3, 5, 7, 11, 1 + sqrt(2), phi], 3)
    gamma, mu, most = log(a) / log(b), log(c) / log(b), 10 ** generator.randrange(60)
    result = baker_davenport(gamma, mu, 7, b, most)
    denominators = (q for q in map(continued_fraction(gamma).q, range(400)) if q > 6 * most)
    epsilons = ((q, distance(R(mu) * q) - most * distance(R(gamma) * q)) for q in denominators)
    q, epsilon = next(pair for pair in epsilons if pair[1] > 0)
    assert result.q == q and epsilon * (1 - 1e-12) < R(result.epsilon) <= epsilon
    assert result.bound == ((7 * q / epsilon).log() / R(b).log()).floor()


GAMMAS = [GAMMA, sqrt(2), -sage.pi, phi, QQ((22, 7)), QQ((10**9 + 7, 10**8)), QQ(3), log(8) / log(4)]


@pytest.mark.parametrize("gamma", GAMMAS, ids=str)
@pytest.mark.parametrize("most", [1, 7, 113, 400])
def test_no_form_is_below_the_bound(gamma, most):
    tiny = QQ(10) ** -60
    mus = [0, 1, QQ((1, 2)), QQ((1, 7)), gamma, -gamma, 5 - 3 * gamma, gamma / 2, log(5), tiny, tiny - gamma]
    mus += [most * gamma, -most * gamma, -(most + 1) * gamma, 50 * most * gamma, gamma + tiny]
    results = baker_davenport(gamma, mus, 3, 2, most)
    for mu, result in zip(mus, results, strict=True):
        check(result, gamma, mu, 3, 2, most)
        assert result.bound == baker_davenport(gamma, str(mu), 3, 2, most).bound


def test_legendre_is_sharp_where_epsilon_cannot_be_positive():
    result = baker_davenport(sage.pi, 0, 1, 10, 1000)
    assert result.q == 113 and result.bound == 4
    assert abs(R(result.epsilon) / (113 * distance(113 * R(sage.pi))) - 1) < 1e-14
    # The relation is not visible in the logarithms as they are written.
    for mu in (log(12) / log(3), log(QQ((9, 8))) / log(3), log(3 + 2 * sqrt(2)) / log(1 + sqrt(2))):
        assert 100 <= baker_davenport(GAMMA, mu, 1, 3, 10**50).bound <= 110


def test_a_constant_with_no_ball_is_named():
    with pytest.raises(ValueError, match="mu: sage_cf cannot enclose khinchin"):
        baker_davenport(GAMMA, sage.khinchin, 10, 2, 10**6)


def test_the_imaginary_part_of_a_function_is_not_taken_for_zero():
    mu = sage.gamma(1 + sage.I).imag()
    near = sage.QQ((-154949828301810685, 10**18))
    assert (
        baker_davenport(GAMMA, mu, 10, 2, 100).bound == baker_davenport(GAMMA, near, 10, 2, 100).bound >= 15
    )


def test_an_undecided_relation_matters_only_if_the_form_may_vanish():
    one = sage.erf(1) + sage.erfc(1)
    assert baker_davenport(GAMMA, one, 1, 3, 10**9) == baker_davenport(GAMMA, 0, 1, 3, 10**9)
    with pytest.raises(ValueError, match="cannot decide"):
        baker_davenport(GAMMA, one - GAMMA, 1, 3, 10**9)


def test_many_values_give_a_result_each_and_the_worst():
    mus = [log(1 + phi**-k) / log(phi) for k in range(1, 150)]
    results = baker_davenport(log(2) / log(phi), iter(mus), 4, phi, 10**30)
    assert len(results) == 149 and results.bound == max(result.bound for result in results)
    assert (results.bound, results.q, results.epsilon) in results
    for k in (0, 1, 5, 148):
        assert results[k][:2] == baker_davenport(log(2) / log(phi), mus[k], 4, phi, 10**30)[:2]
    copy = pickle.loads(pickle.dumps(results))
    assert copy == results and copy.bound == results.bound and copy[0].q == results[0].q


def test_floats_are_rounded_outwards_and_a_base_may_be_near_1():
    exact = baker_davenport(GAMMA, log(5), QQ((5, 2)), 2, 10**20)
    assert baker_davenport(GAMMA, log(5), 2.5, sage.RR(2), 1e20)[:2] == exact[:2]
    assert (
        baker_davenport(QQ(1), 0, 8, 2, 1).bound in (2, 3)
        and baker_davenport(QQ(1), 0, 8.0, 2.0, 1).bound == 3
    )
    base = 1 + QQ(10) ** -40
    result = baker_davenport(GAMMA, log(5), 1, base, 100)
    assert 1 <= (result.bound + 1) / ((result.q / R(result.epsilon)).log() / R(base).log()) < 1 + 1e-12


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((GAMMA, 0, 1, 1, 9), "B must be greater than 1"),
        ((GAMMA, 0, 1, log(4) / log(2) - 1, 9), "B must be greater than 1"),
        ((GAMMA, 0, 1, 0.5, 9), "B must be greater than 1"),
        ((GAMMA, 0, 1, sage.RIF(1, 2), 9), "B must be greater than 1, at every point"),
        ((GAMMA, 0, 1 / sage.RIF(-1, 1), 2, 9), "A must be finite"),
        ((GAMMA, 0, log(1.5 - sage.pi), 2, 9), "A: .*must be positive"),
        ((GAMMA, 0, sqrt(1.5 - sage.pi), 2, 9), "A: .*must be positive"),
        ((GAMMA, 0, 1, 2, sage.zeta(1.5 + sage.pi)), "M: sage_cf cannot enclose zeta"),
        ((GAMMA, 0, 1.5 * sage.SR.var("t"), 2, 9), "A: "),
        ((GAMMA, 0, 0, 2, 9), "A must be positive"),
        ((GAMMA, 0, 1, 2, 0), "M must be at least 1"),
        ((GAMMA, 0, float("inf"), 2, 9), "A must be finite"),
        ((0.63, 0, 1, 2, 9), "gamma must be .*no float"),
        ((GAMMA, [1, 0.5], 1, 2, 9), r"mu\[1\] must be .*no float"),
        ((GAMMA, log(2) * 0.5, 1, 2, 9), "mu must be .*no float"),
        ((GAMMA, [log(2), log(-2)], 1, 2, 9), r"mu\[1\]: .*not real"),
        ((GAMMA, log(sqrt(3 + 2 * sqrt(2)) - sqrt(2) - 1), 1, 2, 9), "mu: .*exactly zero"),
        ((GAMMA, [], 1, 2, 9), "empty"),
    ],
)
def test_bad_input_names_the_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        baker_davenport(*arguments)


@pytest.mark.parametrize("gamma", [sqrt(2), GAMMA])
@pytest.mark.parametrize("digits", [45, 200, 550])
def test_a_mu_that_is_nearly_degenerate(gamma, digits):
    for a, side in [(-1, 1), (-20, -1), (3, 1)]:
        mu = a * gamma + 2 + side * QQ(10) ** -digits
        result = baker_davenport(gamma, mu, 10, 2, 50)
        check(result, gamma, mu, 10, 2, 50)
        assert result.bound <= (10 / least_form(gamma, mu, 50)).log2() + 4


def test_a_nearly_degenerate_mu_needs_no_far_convergent():
    result = baker_davenport(sqrt(2), "-sqrt(2) + 1/10^100000", 10, 2, 10**30)
    assert result.bound == 332196 and result.q < 10**31


def test_floats_and_balls_may_stand_anywhere():
    mu, ball, three = QQ((1, 3)), sage.RBF(3), continued_fraction(3)
    expected = baker_davenport(GAMMA, mu, QQ((41, 10)) / log(3), 2, 62 * 10**21 * log(10) ** 5)[:2]
    for factor in (4.1 / log(3), sage.RBF(4.1) / ball.log(), 4.1 / three.log(), sage.RIF(1, 4.1) / log(3)):
        assert baker_davenport(GAMMA, mu, factor, 2, 6.2e22 * log(10) ** 5)[:2] == expected
    assert baker_davenport(0, 0, (1.5 - sage.pi) ** 2, 2, 1).bound == 1
    assert baker_davenport(GAMMA, mu, 1, 1 + 1e-60 * sage.pi, 9).bound > 10**60


def test_the_bound_holds_at_every_point_of_an_interval():
    assert baker_davenport(0, 0, QQ((1, 2)), 1.00000001, 1).bound >= -69314719
    for factor in (QQ((1, 1000)), QQ(1000)):
        ends = [baker_davenport(0, 0, factor, base, 1).bound for base in (2, 3)]
        assert baker_davenport(0, 0, sage.RIF(factor / 9, factor), sage.RIF(2, 3), 1).bound == max(ends)
    assert baker_davenport(sage.pi, 0, 1, 10, sage.RIF(100, 113)).q == 113


def test_a_family_names_its_members():
    mus = {t: -log(1 + phi**-t) / log(phi) for t in range(1, 112)}
    family = baker_davenport(log(3) / log(phi), mus, 9, phi, 12 * 10**19)
    for result in (family, pickle.loads(pickle.dumps(family))):
        assert (result.bound, result.worst, result.degenerate) == (121, 23, [1, 4])
        assert (result[23].method, result[23].index, result[23].relation) == ("dujella-petho", 42, None)
        assert (result[4].method, result[4].index, result[4].relation) == ("legendre", 41, (-1, 2))
        assert "Legendre" in repr(result[1]) and "epsilon" not in repr(result[1])
        assert sage.latex(result) == sage.latex(family) and sage.latex(result[4]) == sage.latex(family[4])
    cf = continued_fraction(log(3) / log(phi))
    assert all(cf.q(result.index) == result.q for result in family)
    listed = baker_davenport(QQ((22, 7)), [0, QQ((1, 2)), QQ((3, 2))], 1, 2, 99)
    assert (listed.worst, listed.degenerate, listed[0].method, listed[0].index) == (1, [], "rational", 1)


def test_the_paragraph_has_what_a_referee_needs():
    result = baker_davenport(GAMMA, log(5), 7, phi, 10**20)
    text = str(sage.latex(result))
    assert f"q_{{{result.index}}} = {result.q}." in text and f"w \\le {result.bound}$" in text
    assert all(part in text for part in ("Dujella", "A = 7", "M = 10^{20}", "x^{2} - x - 1", r"\log\left(5"))
    [printed] = re.findall(r"\\ge ([0-9.]+)\$", text)
    assert result.epsilon * (1 - 1e-5) < float(printed) <= result.epsilon
    exact, near = (
        str(sage.latex(baker_davenport(GAMMA, 3 - GAMMA + e, 7, 2, 99))) for e in (0, QQ(9) ** -99)
    )
    assert "Legendre" in exact and "Dujella" not in exact and r"\eta" not in exact and r"|\eta| \le" in near


def test_the_root_of_a_recurrence_of_high_order():
    k, y = 250, sage.polygen(sage.ZZ)
    a = expand_root(y ** (k + 1) - 2 * y**k + 1, -1)
    mus = [(QQ((d, 9)) * (2 + (k + 1) * (a - 2)) / (a - 1)).log() / a.log() for d in range(1, 10)]
    assert baker_davenport(log(10) / a.log(), mus, 25, a, 6 * 10**14 * k**8 * log(k) ** 5).bound == 136


def test_logarithms_and_exponentials_of_expansions():
    a = continued_fraction("2^(1/3)")
    assert a.log().terms(200) == continued_fraction(log(2) / 3).terms(200) == log(a).terms(200)
    assert a.exp().terms(50) == list(sage.continued_fraction(R(2).nth_root(3).exp().exact_rational()))[:50]
    assert a.log().exp() == a and a.log(2).value() == QQ((1, 3)) and (a**3 - 1).log().value() == 0
    assert pickle.loads(pickle.dumps(a.log().exp().log())).terms(30) == a.log().terms(30)
    for number in (-a, a**3 - 2):
        with pytest.raises(ValueError, match="only a positive number"):
            number.log()
    with pytest.raises(TypeError):
        a * (1.5 * sage.SR.var("t"))
    interval = 0.1 - a
    assert interval.lower() < R(1) / 10 - R(a) < interval.upper() and interval.absolute_diameter() < 1e-16


def test_a_convergent_is_not_used_if_the_bound_on_epsilon_is_exactly_zero():
    convergents = Convergents(read_real(sqrt(2)), 10**6)
    _, q, bits, drift, _ = convergents._stage(0)
    scaled = (drift + 2 * q) * pow(q, -1, 2**bits) % 2**bits
    found = convergents.reduce(Shift(lambda: read_real(QQ((scaled, 2**bits))), (bits, scaled)))
    assert found.epsilon > 0 and found.q > q
