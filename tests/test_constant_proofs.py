"""Identities among constants, their near misses, and the branches of each function, by every public way."""

import operator
import random

import pytest

from sage_cf import baker_davenport, ceil, compare, continued_fraction, floor, sign
from sage_cf._constant import arb, guesses, rough, rules
from sage_cf._constant.constant import Constant
from sage_cf._constant.field import Field
from sage_cf._constant.irrationality import is_irrational
from sage_cf._constant.quotients import ONE, variable
from sage_cf._constant.relations import Relations
from sage_cf._constant.steps import Steps
from sage_cf._core.nodes import Node
from sage_cf._input.text import parse_number
from sage_cf._support.sage import namespace as sage

# isort: split
import mpmath  # after Sage, which chooses its kind of integers

pytestmark = pytest.mark.filterwarnings("error::sage_cf.UnprovedWarning")
QQ = sage.QQ


def symbolic(text):
    return sage.SR(sage.sage_eval(text, vars(sage)))


ZEROS = [
    "log(6) - log(2) - log(3)",
    "4*arctan(1/5) - arctan(1/239) - pi/4",
    "44*arctan(1/57) + 7*arctan(1/239) - 12*arctan(1/682) + 24*arctan(1/12943) - pi/4",
    "arctan(2) + arctan(3) - 3*pi/4",
    "arctan(2 - sqrt(3)) - 2*arctan(sqrt(2) + 1)/9",
    "arcsin(4/5) + arcsin(5/13) + arcsin(16/65) - pi/2",
    "arccos(1/8) - 2*arccos(3/4)",
    "arccos(-1/3) + arccos(1/3) - pi",
    "arctan2(-1, -2) - arctan(1/2) + pi",
    "arctan2(sin(1)^2 + cos(1)^2 - 1, -2) - pi",
    "arcsinh(3/4) - log(2)",
    "arccosh(2) - log(2 + sqrt(3))",
    "2*arctanh(1/3) - log(2)",
    "log(8 + 3*sqrt(7)) + log(2) - 2*log(3 + sqrt(7))",
    "log(6)^2 - log(2/3)^2 - log(4)*log(9)",
    "4^(log(3)/log(2)) - 9",
    "27^(log(2)/log(9)) - sqrt(8)",
    "5^log(7) - 7^log(5)",
    "(2^sqrt(2))^sqrt(2) - 4",
    "log(exp(sqrt(3))*(2 + sqrt(3))) - sqrt(3) - arccosh(2)",
    "log(2*pi) - log(2) - log(pi)",
    "log(2 + 2*pi) - log(2) - log(1 + pi)",
    "log(exp(1/10^90)*2) - 1/10^90 - log(2)",
    "sin(1)^2 + cos(1)^2 - 1",
    "sin(10^30)^2 + cos(10^30)^2 - 1",
    "cosh(pi)^2 - sinh(pi)^2 - 1",
    "sin(1 + sqrt(2)) - sin(1)*cos(sqrt(2)) - cos(1)*sin(sqrt(2))",
    "sin(sqrt(8)) - 2*sin(sqrt(2))*cos(sqrt(2))",
    "tan(3) - (3*tan(1) - tan(1)^3)/(1 - 3*tan(1)^2)",
    "tanh(1) - (e^2 - 1)/(e^2 + 1)",
    "exp(1/(1 + pi))*exp(pi/(1 + pi)) - e",
    "exp(1/(1 + sqrt(2))) - exp(sqrt(2))/e",
    "arctan(tan(2)) - 2 + pi",
    "arcsin(sin(2)) + 2 - pi",
    "cos(arcsin(1/pi)) - sqrt(1 - 1/pi^2)",
    "arccosh(cosh(3)) - 3",
    "sqrt(1 - sin(2)^2) + cos(2)",
    "sqrt(pi^2 - 8*pi + 16) + pi - 4",
    "(1 + sqrt(pi))^2 - 1 - pi - sqrt(4*pi)",
    "real_nth_root(-8*pi, 3) + 2*pi^(1/3)",
    "abs(3 - pi) + 3 - pi",
    "abs(exp(I) + 1) - 2*cos(1/2)",
    "log(-2) - log(2) - I*pi",
    "log(-pi) + conjugate(log(-pi)) - 2*log(pi)",
    "(-pi)^(1/3) + conjugate((-pi)^(1/3)) - pi^(1/3)",
    "log(exp(4*I)) - 4*I + 2*I*pi",
    "log(I - 1) + log(I - 2) - log(1 - 3*I) - 2*I*pi",
    "log(-2*exp(I)) - log(2) - I + I*pi",
    "real((log(-2*exp(I)) - log(2))^2) + (1 - pi)^2",
    "I^I - exp(-pi/2)",
    "gamma(sqrt(8)) - gamma(2*sqrt(2) + log(6) - log(2) - log(3))",
    "imag(lambert_w(1, 2) + lambert_w(-1, 2))",
    "imag(zeta(1/2 + I)) + imag(zeta(1/2 - I))",
    " + ".join(f"arctan(1/{k * k + k + 1})" for k in range(1, 61)) + " - arctan(30/31)",
    " + ".join(f"arctan(1/{k * k + k + 1})" for k in range(1, 12)) + " + arctan(1/12) - pi/4",
    "2*sin(1/2)*(" + " + ".join(f"cos({k})" for k in range(1, 50)) + ") - sin(99/2) + sin(1/2)",
]
short = pytest.mark.parametrize("text", ZEROS, ids=lambda text: text[:60])


@short
def test_an_identity_is_proved_in_every_way(text):
    for zero in (text, symbolic(text)):
        assert (sign(zero), floor(zero), ceil(zero), compare(zero, 0), compare(0, zero)) == (0,) * 5
    cf = continued_fraction(f"{text} + 22/7")
    assert cf.terms(5) == [3, 7] and QQ(cf) == QQ((22, 7)) and hash(cf) == hash(QQ((22, 7)))


@short
@pytest.mark.parametrize("miss", ["1/10^100", "pi/10^1000"])
def test_a_near_miss_has_its_sign(text, miss):
    assert (sign(f"{text} + {miss}"), floor(f"{text} - {miss}")) == (1, -1)


@pytest.mark.parametrize("text", [ZEROS[1], "4^(log(3)/log(2)) - 9", "sin(1)^2 + cos(1)^2 - 1"])
@pytest.mark.parametrize("miss", ["1/10^12000", "sqrt(2)/10^100000", "catalan*exp(-10^9)"])
def test_a_miss_beside_a_relation_needs_no_long_ball(text, miss, monkeypatch):
    def run(work, precision, *counts):
        precisions.append(precision)
        return original(work, precision, *counts)

    precisions, original = [], arb.run
    monkeypatch.setattr(arb, "run", run)
    assert (sign(f"{text} + {miss}"), sign(f"{text} - {miss}")) == (1, -1)
    assert 0 < max(precisions) < 1000


#: Each differs from an identity in one thing that a proof must notice.
NOT_ZEROS = [
    "sqrt(pi) - pi^(1/3)",
    "sqrt(pi) - sqrt(e)",
    "erf(1) - erfc(1)",
    "gamma(1/3) - gamma(1/5)",
    "gamma(sqrt(2)) - gamma(sqrt(3))",
    "bessel_J(1, 2) - bessel_J(2, 1)",
    "imag(lambert_w(1, 2))",
    "imag(lambert_w(1, 2) - lambert_w(2, 2))",
    "imag(arcsin(2))",
    "imag(log(-pi))",
    "imag(sqrt(-pi))",
    "imag(arctan(2*I)) + real(arctan(2*I))",
    "imag(polylog(2, 3))",
    "imag(log(I - 1) + log(I - 2) - log(1 - 3*I))",
    "imag(log(exp(4*I))) - 4",
    "arctan(2) + arctan(3) + pi/4",
    "arcsin(sin(2)) - 2",
    "sqrt(1 - sin(2)^2) - cos(2)",
    "sqrt(pi^2 - 8*pi + 16) - pi + 4",
    "abs(3 - pi) - 3 + pi",
    "real_nth_root(-pi, 3) - pi^(1/3)",
    "arctan2(0, -pi)",
    "sqrt(2)*pi - sqrt(3)*pi",
    "(pi + sqrt(2))/(pi + sqrt(3)) - 1",
    "(pi + 2)/(pi + 3) - 2/3",
    " + ".join(f"arctan({k})" for k in range(2, 14))
    + " - "
    + " - ".join(f"arctan(-1/{k})" for k in range(2, 14)),
]


@pytest.mark.parametrize("text", NOT_ZEROS, ids=lambda text: text[:60])
def test_what_is_no_identity_is_not_proved_when_it_is_made_tiny(text):
    side = sign(text)
    assert side != 0
    assert compare(f"1 + ({text})/10^1000", 1) == side
    assert continued_fraction(f"1 + ({text})/10^1000").terms(2) != [1]


@pytest.mark.parametrize(
    ("text", "side"),
    [
        ("log(2 + sqrt(3) + 1/10^700) - arccosh(2)", 1),
        ("arctan(1/2) + arctan(1/3 - 1/10^700) - pi/4", -1),
        ("exp(sqrt(2 + 1/10^700)) - exp(sqrt(2))", 1),
        ("exp(log(2)*sqrt(1 + 1/10^700)) - 2", 1),
        ("sqrt(pi^2 + 1/10^700) - pi", 1),
        ("log(sqrt(1 - 1/10^700))", -1),
        (ZEROS[-3].replace("30/31", "30/31 + 1/10^700"), -1),
    ],
    ids=lambda value: str(value)[:60],
)
def test_a_guess_that_is_nearly_a_relation_is_not_used(text, side):
    assert compare(f"1 + {text}", 1) == side


def form_of(text, effort):
    return Constant(parse_number(text, admits_constants=True))._source.comparison._form(effort)


def test_a_guess_is_used_only_with_the_right_multiple_of_two_pi_i(monkeypatch):
    # The product of the three numbers is 1, but their logarithms add up to 2 pi i.
    monkeypatch.setattr(guesses, "relation", lambda numbers, _: [0, 1, 1, 1] if len(numbers) == 4 else None)
    monkeypatch.setattr(guesses, "fraction", lambda *_: None)
    form = form_of("imag(log(I - 1) + log(I - 2) + log(1/(1 - 3*I)))/pi", 1)
    assert form.field.sign(form.quotient - ONE) == 1


@pytest.mark.parametrize(
    "text",
    [
        "exp({})",
        "exp(sqrt(2)*log(1 + {}))",
        "exp(sqrt(2)*(1 + {})) - exp(sqrt(2))",
        "(exp(sqrt(2)*(1 + {})) + e)/(exp(sqrt(2)) + e)",
        "2^(sqrt(2)*sqrt(8))",
        "log(8 + 3*sqrt(7)) + log(2) - 2*log(3 + sqrt(7))",
    ],
)
def test_a_rational_is_not_called_irrational_before_its_relation_is_found(text, monkeypatch):
    monkeypatch.setattr(guesses, "fraction", lambda *_: None)
    form = form_of(text.format("(sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1)^3"), 0)
    assert form.algebraic is None and not is_irrational(form)


def test_the_polylogarithm_is_not_real_beyond_one():
    assert floor("1000*imag(polylog(2, 2))") == -2178  # -pi log(2)
    assert floor("polylog(2, 10^200*(log(6) - log(2) - log(3)) - 1)") == -1  # its first ball is wide
    with pytest.raises(ValueError, match="not real"):
        floor("polylog(2, 2)")


@pytest.mark.parametrize(("radicand", "cause"), [("3 - pi", "negative"), ("pi + I", "not real")])
def test_a_real_root_is_refused_for_the_right_cause(radicand, cause):
    with pytest.raises(ValueError, match=f": .* is {cause}$"):
        floor(f"real_nth_root({radicand}, 4)")


def test_a_long_sum_of_logarithms_is_decided_in_a_quotient_too():
    total = " + ".join(f"arctan(1/{2 * k * k})" for k in range(1, 100))
    assert floor(f"({total})/arctan(99/100)") == 1


def test_a_sum_of_two_radicals_is_zero_only_if_they_have_opposite_signs():
    field = Field(Steps(), 256, {})
    relations = Relations(field, [], 0)
    pi = relations.pi
    root = relations.power(pi * pi + pi.times(2) + ONE, QQ((1, 2)))
    assert field.is_zero(root - pi - ONE) and not field.is_zero(root + pi + ONE)


def test_a_ball_with_a_nan_in_one_part_never_leaves_a_step():
    fields = arb.Fields(64)
    for node, operands in [
        (Node("log", (0,), ()), [fields.zero]),
        (Node("power", (0,), (-1, 1)), [fields.zero]),
        (Node("zeta", (0,), ()), [fields.one]),
        (Node("sum", (0, 1), ()), [fields.complex(1, 0), fields.real("NaN")]),
        (Node("sum", (0, 1), ()), [fields.complex(1, 0), fields.complex(fields.one, fields.real("NaN"))]),
        (Node("arctan2", (0, 1), ()), [fields.zero, fields.zero]),
        (Node("real_root", (0,), (2,)), [-fields.one]),
        (Node("real_root", (0,), (3,)), [fields.complex(1, 1)]),
        (Node("arctanh", (0,), ()), [fields.real(2)]),
    ]:
        assert rules.ball_of(node, operands, fields) is None, node


def test_the_first_ball_is_believed_only_outside_its_error():
    source = Constant(parse_number("pi", admits_constants=True))._source
    bits, scaled = source._best
    exact = sage.RealField(2000)(sage.pi).exact_rational()
    for k in range(-12, 13):
        value = QQ((16 * scaled + k, 16 << bits))
        assert source.side((int(value.numerator()), int(value.denominator()))) == (exact - value).sign()


def test_a_ball_of_a_leaf_holds_it():
    steps = Steps(parse_number("2^(1/3)"))
    for precision in range(64, 2000, 64):
        [ends] = steps.ask([1], precision, lambda ball, _: (ball.squash(), ball.rad_as_ball()))
        middle, radius = (x.mid().exact_rational() for x in ends)
        assert (middle - radius) ** 3 < 2 < (middle + radius) ** 3


#: Points on and beside every cut.
POINTS = ["e", "-e", "e/7", "-e/7", "e*I", "-e*I", "e*I/7"]
POINTS += ["e + I/9", "-e + I/9", "-e - I/9", "1/9 + e*I", "-1/9 - e*I"]
CIRCULAR = ["sin", "cos", "tan", "cot", "sec", "csc"]
FUNCTIONS = [
    *(f"{arc}{name}{h}({{}})" for name in CIRCULAR for arc in ("", "arc") for h in ("", "h")),
    *(
        f"{name}({{}})"
        for name in ("exp", "log", "sqrt", "gamma", "zeta", "erf", "erfc", "Ei", "psi", "lambert_w")
    ),
    *(f"bessel_{kind}({order}, {{}})" for kind in "JYIK" for order in ("2", "1/3")),
    *(
        "({})^(2/3)",
        "({})^e",
        "lambert_w(-1, {})",
        "lambert_w(2, {})",
        "polylog(2, {})",
        "hurwitz_zeta(5/2, {})",
    ),
]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_each_function_has_the_branch_of_sages(function):
    compared = 0
    for point in POINTS:
        call = function.format(point)
        try:
            ours = [floor(f"10^9*{part}({call}) + 1/2") for part in ("real", "imag")]
        except ValueError as error:
            assert "systems differ" in str(error) and "I" not in point
            continue
        theirs = sage.CC(symbolic(call).n(80))
        if theirs.is_NaN():  # Sage tried its real function
            theirs = sage.CC(sage.sage_eval(function.format(f"CC({point})"), vars(sage)))
        assert abs(sage.CC(*ours) - 10**9 * theirs) < 2, call
        compared += 1
    assert compared >= len(POINTS) - 4


ATOMS = {
    "pi": lambda: +mpmath.pi,
    "euler_gamma": lambda: +mpmath.euler,
    "I": lambda: mpmath.j,
    "sqrt(2)": lambda: mpmath.sqrt(2),
    "5^(1/3)": lambda: mpmath.cbrt(5),
    "(-3/7)": lambda: mpmath.mpf(-3) / 7,
}
#: The elevenths keep an argument off the cuts, where floats could not say which side is meant.
CALLS = {
    "({} + 2*{})": lambda a, b: a + 2 * b,
    "({}*{})": lambda a, b: a * b,
    "({}/(9 + abs({})))": lambda a, b: a / (9 + abs(b)),
    "exp({}/3)": lambda a, _: mpmath.exp(a / 3),
    "sin({})": lambda a, _: mpmath.sin(a),
    "tanh({})": lambda a, _: mpmath.tanh(a),
    "log({} + I/11)": lambda a, _: mpmath.log(a + mpmath.j / 11),
    "sqrt({} + I/11)": lambda a, _: mpmath.sqrt(a + mpmath.j / 11),
    "arcsin({} + I/11)": lambda a, _: mpmath.asin(a + mpmath.j / 11),
    "arctan({} + 1/11)": lambda a, _: mpmath.atan(a + mpmath.mpf(1) / 11),
    "erf({})": lambda a, _: mpmath.erf(a),
    "gamma({} + I/11)": lambda a, _: mpmath.gamma(a + mpmath.j / 11),
    "conjugate({})": lambda a, _: mpmath.conj(a),
}


def random_constant(generator, depth):
    """Return the text of a complex number, and a function that gives it in mpmath."""
    if depth == 0:
        return generator.choice(list(ATOMS.items()))
    (x, first), (y, second) = (random_constant(generator, d) for d in (depth - 1, generator.randrange(depth)))
    form, rule = generator.choice(list(CALLS.items()))
    return form.format(x, y), lambda: rule(first(), second())


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("effort", [0, 1])
def test_a_form_has_the_value_of_its_constant(seed, effort):
    generator = random.Random(seed)
    parts = (f"{part}({random_constant(generator, 3)[0]})" for part in ("real", "imag", "abs"))
    source = Constant(parse_number(" + ".join(parts) + " + pi", admits_constants=True))._source
    form = source.comparison._form(effort)
    difference = form.quotient - variable(source._last)
    assert form.field.ask(difference, lambda ball, _: ball.contains_zero() and abs(ball) * 10**30 < 1)


@pytest.mark.parametrize("seed", range(60))
def test_every_way_of_asking_agrees_with_mpmath(seed, cli):
    generator = random.Random(seed)
    inner, value = random_constant(generator, 3)
    part = generator.choice(["real", "imag"])
    text = f"1000*{part}({inner}) + catalan"
    with mpmath.workprec(600):
        x = 1000 * getattr(mpmath.mpc(value()), part) + mpmath.catalan
        near = QQ((int(mpmath.floor(mpmath.ldexp(x, 400))), 1 << 400))
    terms, step = list(sage.continued_fraction(near))[:40], QQ((1, 1 << 399))
    expected = baker_davenport(near, near / 7 + QQ((1, 3)), 5, 2, 10**9).bound
    for number in (text, symbolic(text)):
        assert (sign(number), floor(number), ceil(number)) == (near.sign(), terms[0], terms[0] + 1)
        assert (compare(number, near - step), compare(near + step, number)) == (1, 1)
        assert continued_fraction(number).terms(40) == terms
        mu = f"({text})/7 + 1/3" if number is text else number / 7 + QQ((1, 3))
        assert baker_davenport(number, mu, 5, 2, 10**9).bound == expected
    assert cli("sign", text).stdout == f"{near.sign()}\n"
    assert cli("expand", text, "-n", 40).stdout == f"{terms}\n"


def test_rough_intervals_answer_only_what_all_their_points_share():
    x = rough.around(3, 10)
    assert x.endpoints() == (QQ((9, 8)), QQ((11, 8)))
    assert [rough.side(x, (p, 16)) for p in (17, 18, 19, 22, 23)] == [1, 0, 0, 0, -1]
    assert [rough.scaled(x, bits) for bits in (0, 1, 4)] == [2, None, None]
    narrow = rough.around(100, 1 << 100)
    assert rough.of_step("homography", (0, 1, 1, -1), [narrow]) is None  # a pole
    assert rough.of_step("sum", (), [narrow, -narrow]) is None


@pytest.mark.parametrize("seed", range(4))
def test_a_chain_of_operations_agrees_with_arb_at_each_step(seed):
    generator, balls = random.Random(seed), sage.RealBallField(2000)
    atoms = [sage.pi, sage.log(3), sage.sqrt(2), QQ((-7, 3)), sage.e]
    x, ball = continued_fraction(sage.pi), balls.pi()
    for _ in range(60):
        atom = generator.choice(atoms)
        operation = generator.choice([operator.add, operator.sub, operator.mul, operator.truediv])
        x, ball = operation(x, continued_fraction(atom)), operation(ball, balls(atom))
        if abs(ball - ball.mid().round()) > QQ(2) ** -100:
            assert x[0] == ball.mid().floor() and sign(x) == ball.mid().sign()
            if generator.random() < 0.3:
                x, ball = 1 / (x - x[0]), 1 / (ball - x[0])
        else:
            x, ball = x + sage.log(5), ball + balls(5).log()
    assert x.terms(100) == ball.mid().exact_rational().continued_fraction_list()[:100]


def test_long_chains_of_operations():
    primes = sage.primes_first_n(600)
    total = sum(continued_fraction(f"log({p})") for p in primes)
    assert total[0] == sage.RR(sage.prod(primes)).log().floor()
    assert total.length() == sage.Infinity and total == continued_fraction(f"log({sage.prod(primes)})")
    x = continued_fraction(sage.pi)
    for _ in range(431):
        x = 1 / (x - x[0])
    assert x[0] == 20776
    with pytest.raises(ZeroDivisionError, match="exactly zero"):
        1 / (total - total)
