"""Polynomials with real algebraic coefficients, whose roots are found with no common field."""

import pickle
import random

import pytest

from sage_cf import (
    compare,
    continued_fraction,
    count_real_roots,
    expand_root,
    expand_roots,
    isolate_real_roots,
    load_expansion,
    minimal_polynomial,
)
from sage_cf._support.sage import namespace as sage

AA = sage.AA
SIX_SURDS = " + ".join(f"sqrt({p})" for p in sage.primes(14))
ATOMS = ["sqrt(2)", "2^(1/3)", "3^(1/5)", "sqrt(5 + sqrt(3))", "cos(pi/7)", "1/3", "10^(-20)*sqrt(3)", "10^9"]


def multiplicities(f):
    return [multiplicity for _, multiplicity in isolate_real_roots(f)]


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        ("x^2 - 2^(1/7)*x - 3^(1/11)", [1, 1]),
        ("x^3 - (sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11))*x + 2^(1/3)", [1, 1, 1]),
        ("x^3 - sqrt(2)x^2 + sqrt(3)x - cbrt(5) - cbrt(7)", [1]),
        ("(x - 2^(1/5) - 3^(1/7))^2 * (x + 5^(1/3))", [1, 2]),
        ("x^3 (x^2 - sqrt(2))^3 (x^2 + sqrt(3))^2", [3, 3, 3]),
        ("(x^3 - sqrt(3) x + 1/2)^2 (x - 5)", [2, 2, 2, 1]),
        ("(x - sqrt(2))^2 + 10^(-500)", []),
        ("(x - sqrt(2))^2 - 10^(-500)", [1, 1]),
        ("(x - sqrt(2))^3 - 10^(-300) (x - sqrt(2))", [1, 1, 1]),
        ("(x - sqrt(2))^2 (x - sqrt(2) - 10^(-200))", [2, 1]),
        ("(sqrt(5 + 2 sqrt(6)) - sqrt(2) - sqrt(3)) (x^3 + x + 1) + x^2 (x - sqrt(7)) - x^3", [2]),
        ("x^5000 - sqrt(2)", [1, 1]),
        ("sqrt(2)", []),
    ],
)
def test_the_multiplicities_are_exact(f, expected):
    assert multiplicities(f) == multiplicities(f + " + 0") == expected  # a sum is multiplied out


def test_a_polynomial_of_hidden_zeros_is_refused():
    with pytest.raises(ValueError, match="zero polynomial"):
        count_real_roots("(sqrt(2^(1/3) + 1)^2 - 2^(1/3) - 1) * (x + 1)")


@pytest.mark.parametrize("seed", range(25))
def test_planted_roots_are_found_again(seed):
    generator = random.Random(seed)
    roots = {
        f"({generator.choice('+-')}{atom})": generator.choice([1, 1, 2])
        for atom in generator.sample(ATOMS, 3)
    }
    f = (
        "*".join([f"(x^2 + {generator.choice(ATOMS)})", *(f"(x - {r})^{m}" for r, m in roots.items())])
        + " + 0"
    )
    ordered = sorted(roots, key=lambda root: continued_fraction(root).n())
    found = expand_roots(f, 20)
    assert found.multiplicities == [roots[root] for root in ordered]
    assert [cf.terms(20) for cf in found] == [continued_fraction(root).terms(20) for root in ordered]
    for root, ((low, high), _) in zip(ordered, isolate_real_roots(f)):
        assert compare(low, root) < 0 < compare(high, root)


@pytest.mark.parametrize("seed", range(10))
def test_random_polynomials_have_the_roots_that_sage_finds(seed):
    generator = random.Random(seed)
    values = [AA(2).sqrt(), AA(3).nth_root(3), AA(1)]
    f = AA["x"]([generator.choice(values) * generator.randint(-9, 9) for _ in range(5)] + [values[0]])
    expected = f.roots()
    found = isolate_real_roots(f)
    assert [m for _, m in found] == [m for _, m in expected]
    assert all(low <= root <= high for ((low, high), _), (root, _) in zip(found, expected))


def test_a_root_expands_as_the_same_number_does_when_it_is_written_out():
    assert expand_root(f"x^2 - ({SIX_SURDS})", -1).terms(1000) == continued_fraction(
        f"sqrt({SIX_SURDS})"
    ).terms(1000)


def test_a_root_is_a_number_like_any_other(tmp_path):
    f = "x^3 - 2^(1/5) x - 3^(1/7)"
    cf = expand_root(f)
    assert pickle.loads(pickle.dumps(cf)).terms(50) == cf.terms(50)
    cf.save(tmp_path / "run", 500)
    assert load_expansion(tmp_path / "run").terms(600) == cf.terms(600)
    value = cf.value()
    assert continued_fraction(value).terms(50) == cf.terms(50)
    assert compare(value**3 - AA(2).nth_root(5) * value, "3^(1/7)") == 0
    assert count_real_roots(f, (cf, cf)) == 1 and expand_root(f, interval=(1, 2)) == cf


def test_a_root_that_is_simpler_than_its_polynomial_is_seen_to_be():
    third, surd, _ = expand_roots("(3x - 1)(x - sqrt(7))(x - 5 - 2^(1/3)) + 0")
    assert list(third) == [0, 3] and surd.period() == (1, 1, 1, 4)
    assert minimal_polynomial(expand_root("x^2 - sqrt(2) x - 1", 1)).list() == [1, 0, -4, 0, 1]


def test_an_element_of_aa_that_is_a_root_over_aa_expands():
    x = sage.polygen(AA)
    f = x**3 - AA(2).nth_root(7) * x - AA(3).nth_root(11)
    assert continued_fraction(AA.polynomial_root(f, sage.RIF(1, 2))).terms(200) == expand_root(f).terms(200)


def test_a_complex_root_of_binds_its_variable():
    t, y = sage.SR.var("t"), sage.SR.var("y")
    named, other = (sage.complex_root_of(v**5 + v**3 - 1, 0) for v in (t, y))
    expected = expand_roots("(t - 1)*(t^2 - CRootOf(y^5 + y^3 - 1, 0))")
    assert len(expected) == 3
    for root in (named, other):
        assert [cf.terms(20) for cf in expand_roots((t - 1) * (t**2 - root))] == [
            cf.terms(20) for cf in expected
        ]


def in_order(roots):
    """Sage's own order can be wrong for close numbers that have been hashed."""
    return sorted(set(roots), key=sage.RealField(300))


def check_intervals(found, roots):
    """The roots are in AA, each as often as its multiplicity."""
    distinct = in_order(roots)
    assert [m for _, m in found] == [roots.count(root) for root in distinct]
    for ((low, high), _), root in zip(found, distinct):
        assert [other for other in distinct if low <= other <= high] == [root]
        assert low == high or low < root < high
    assert all(a[0][1] <= b[0][0] for a, b in zip(found, found[1:]))


@pytest.mark.parametrize("seed", range(6))
def test_a_product_has_the_roots_of_its_factors(seed):
    two, three = AA(2).sqrt(), AA(3).sqrt()
    known = {
        "x - sqrt(2)": [two],
        "x^2 - 2": [-two, two],
        "x^2 - 2*sqrt(2)*x + 2": [two, two],
        "sqrt(2)*x - 2 - 1/10^40": [two + AA(10) ** -40 / two],
        "x^2 - sqrt(3)*x": [AA(0), three],
        "x": [AA(0)],
        "2*x - 3": [AA(3) / 2],
        "sqrt(3)*x - sqrt(27)/2": [AA(3) / 2],
        "x^2 + sqrt(5)": [],
        "-sqrt(7)": [],
    }
    generator = random.Random(seed)
    chosen = [
        (factor, generator.randint(1, 3)) for factor in ["x - sqrt(2)", *generator.sample(sorted(known), 5)]
    ]
    text = "*".join(f"({factor})^{m}" for factor, m in chosen)
    roots = [root for factor, m in chosen for root in known[factor] * m]
    for f in (text, f"-({text})/3 = 0", sage.SR(text)):
        check_intervals(isolate_real_roots(f), roots)
        assert [AA(cf) for cf in expand_roots(f, 5)] == in_order(roots)
        assert count_real_roots(f, ("sqrt(2)", 2)) == len(
            {root for root in roots if (root - two).sign() >= 0}
        )


def test_long_products_are_not_multiplied_out():
    x, primes = sage.SR.var("x"), sage.primes_first_n(60)
    product = sage.prod(x - sage.sqrt(p) for p in primes)
    assert count_real_roots(product) == 60
    assert multiplicities("*".join(f"(x - sqrt({p}))^2" for p in primes)) == [2] * 60
    assert multiplicities("(x - sqrt(2))^400*(x^2 - 3^(1/3))^30") == [30, 30, 400]
    root = expand_root(product, 3)
    assert root.period() == (1, 1, 1, 4) and pickle.loads(pickle.dumps(root)) == root


def test_a_long_product_in_a_sum_shares_its_parts():
    x = sage.SR.var("x")
    f = sage.prod(x - sage.sqrt(p) for p in sage.primes_first_n(20)) + sage.QQ(10) ** -50
    assert count_real_roots(f) == 20
    assert expand_root(f, 0).terms(90) == expand_root(str(f), 0).terms(90) != [1] + [2] * 89
    power = (x**3 + sage.sqrt(2) * x**2 + sage.sqrt(3) * x + sage.sqrt(5) + sage.sqrt(7)) ** 13
    assert expand_root(power - 1).terms(30) == expand_root(power.operands()[0] - 1).terms(30)
    with pytest.raises(ValueError, match="products of irrational coefficients, past the limit"):
        count_real_roots(power**200 - 1)


def test_a_product_may_be_real_though_its_factors_are_not():
    x = sage.SR.var("x")
    for f in ("(x - I)*(x + I)*(x - sqrt(2))^2", (x - sage.I) * (x + sage.I) * (x - sage.sqrt(2)) ** 2):
        assert multiplicities(f) == [2]
    for f, cause in [
        ("(x - I)*(x - sqrt(2))", "not real"),
        ("(x - sqrt(2))*(sqrt(8) - 2*sqrt(2))", "zero polynomial"),
        ("(x - sqrt(2))^2000*[1, 2]", "a list with commas"),
        ("((x - sqrt(2))^2000)^2000", "limit"),
        ("pi*(x - sqrt(2))", "pi is not algebraic"),
    ]:
        with pytest.raises(ValueError, match=cause):
            count_real_roots(f)


def test_repeated_roots_over_a_field():
    y = sage.polygen(sage.QQ)
    field = sage.NumberField(y**4 - 10 * y**2 + 1, "a")
    a, t = field.gen(), sage.polygen(field)
    f = (
        ((t - a) ** 2 - (a - 3) ** 200) ** 9
        * (t - a**2) ** 12
        * (t - 1 / a) ** 2
        * (t**2 + a + 1)
        * (a**3 + 1)
    )
    image = AA(2).sqrt() + AA(3).sqrt()
    roots = [image - (image - 3) ** 100, image + (image - 3) ** 100] * 9 + [image**2] * 12 + [1 / image] * 2
    for given in (f, f.list()):
        found = isolate_real_roots(given, embedding=3)
        assert [m for _, m in found] == [2, 9, 9, 12]
        assert all(
            low < root < high for ((low, high), _), root in zip(found, [roots[-1], *roots[:2], roots[18]])
        )
