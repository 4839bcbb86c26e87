"""Minimal polynomials agree with Sage's, and vanish and are irreducible according to PARI."""

import json
from random import Random

import pytest
from interrupting import interrupt
from random_numbers import PARI_BITS, as_ours, by_pari, hidden_zero, positive, radical_sum

from sage_cf import minimal_polynomial
from sage_cf._input.number import read_number
from sage_cf._support.sage import namespace as sage

AA, QQ, QQbar, sqrt = sage.AA, sage.QQ, sage.QQbar, sage.sqrt
x = sage.polygen(QQ)


def assert_is_minimal(f, text):
    value = sage.RealField(PARI_BITS)(by_pari(text))
    assert f.parent() is x.parent() and f.is_monic()
    assert abs(f(value) / f.derivative()(value)) < sage.RR(2) ** (-PARI_BITS // 2)
    assert f.__pari__().polisirreducible()


def roots_of_primes(count):
    return sum(sqrt(p) for p in sage.primes_first_n(count))


def test_yuans_polynomial_is_the_resultant():
    resultant = sage.pari("polresultant((x - 3 + y)^5 - 2*7^5, y^6 - 3, y)")
    f = minimal_polynomial("3 + 7*2^(1/5) - 3^(1/6)")
    assert f == x.parent()(resultant)
    assert (f.degree(), f[0]) == (30, 1506046844984111372500025716)


@pytest.mark.parametrize(
    ("text", "degree"),
    [
        ("2*cos(Pi/148)", 72),
        ("cos(Pi/148) + cos(3*Pi/148)^2", 72),
        ("tan(Pi/15)", 8),
        (" + ".join(f"cos({k}*Pi/148)" for k in range(1, 40, 4)), 72),
        ("tan(Pi/101) + 1/sin(3*Pi/101)", 100),
        ("sqrt(2) + sqrt(3) + sqrt(6)", 4),
        ("2^(1/6) + 3^(1/6) + 6^(1/6) + 12^(1/4)", 72),
        ("4^(1/4) + 8^(1/6)", 2),
        ("2^(1/3) + 3^(1/5) + 5^(1/7)", 105),
        ("sqrt(5) + 2^(1/5) + sqrt(5)*2^(1/5)", 10),
        ("sqrt(6) + sqrt(10) + sqrt(15) + sqrt(7)/3 + 1/2", 8),
        ("(1 + 2^(1/3))/(sqrt(2) + 3^(1/3))", 18),
        ("sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2)))))", 32),
        ("sqrt(2*sqrt(3*sqrt(12))) + sqrt(sqrt(8) - 2*sqrt(2) + 6)", 16),
        ("sqrt(2) + 2*cos(Pi/8)", 4),
        ("-7/3", 1),
    ],
)
def test_the_degree_is_that_of_the_number_and_not_of_its_spelling(text, degree):
    f = minimal_polynomial(as_ours(text))
    assert f.degree() == degree
    assert_is_minimal(f, text)


@pytest.mark.parametrize("seed", range(40))
def test_random_sums_of_radicals_agree_with_pari(seed):
    random = Random(seed)
    text = radical_sum(random, 2)
    assert_is_minimal(minimal_polynomial(text), text)


@pytest.mark.parametrize("seed", range(40))
def test_random_nested_expressions_agree_with_pari(seed):
    text = positive(Random(seed), 2)
    assert_is_minimal(minimal_polynomial(as_ours(text)), text)


@pytest.mark.parametrize("seed", range(20))
def test_elements_of_aa_agree_with_sage(seed):
    random = Random(seed)
    atoms = [AA(2).sqrt(), AA(-3).nth_root(3), (x**3 - x - 1).roots(AA)[0][0], QQbar(sqrt(5)), AA(QQ((2, 3)))]
    a, b = random.sample(atoms, 2)
    value = random.choice([a - b, a / b + a, abs(a - 2).sqrt() * b, ~(a * a + a + 1), (a * b) ** 3])
    ours = minimal_polynomial(value)
    assert ours == value.minpoly()
    assert ours == minimal_polynomial(value)  # by now Sage has put it in a number field


@pytest.mark.parametrize("seed", range(30))
def test_a_hidden_quadratic_is_found_and_its_near_neighbour_is_not(seed):
    random = Random(seed)
    n = random.choice([2, 3, 5, 19, 10**30 + 57])
    text = as_ours(f"{hidden_zero(random, 0)} + (1 + sqrt({n}))/3")
    f = minimal_polynomial(text)
    assert f == ((3 * x - 1) ** 2 - n) / 9
    assert read_number(text).quadratic() == f.numerator().list()
    assert read_number(f"{text} + 2^(1/3)/10^1000").quadratic() is None


def test_the_sum_of_ten_square_roots_splits_into_its_conjugates():
    primes = sage.primes_first_n(10)
    modulus = next(q for q in sage.primes(10**5, 10**7) if all(sage.kronecker(p, q) == 1 for p in primes))
    conjugates = [sage.Mod(0, modulus)]
    for p in primes:
        root = sage.Mod(p, modulus).sqrt()
        conjugates = [c + s for c in conjugates for s in (root, -root)]
    f = minimal_polynomial(roots_of_primes(10))
    assert f.degree() == 1024
    assert all(f(point) % modulus == sage.prod(point - c for c in conjugates) for point in range(5))


def test_no_radicand_is_factored():
    p, q = (sage.next_prime(10**k) for k in (50, 60))
    assert minimal_polynomial(f"sqrt({p * p * q}) - sqrt({q})") == x**2 - (p - 1) ** 2 * q


def test_cardanos_formula_gives_back_the_cubic():
    for p, q in ((-3, 1), (-7, 7), (-15, -4), (2, 5)):
        u = (sqrt(QQ((q * q, 4)) + QQ((p**3, 27))) - QQ((q, 2))) ** QQ((1, 3))
        f = minimal_polynomial(u - p / (3 * u))
        assert f.is_irreducible() and f.divides(x**3 + p * x + q)


def test_it_takes_sages_arguments_and_hands_over_the_rest():
    assert (
        str(minimal_polynomial(sqrt(2), "t"))
        == str(minimal_polynomial(sqrt(2), var=sage.SR.var("t")))
        == "t^2 - 2"
    )
    assert minimal_polynomial(sage.I) == minimal_polynomial(QQbar(sage.I)) == x**2 + 1
    assert minimal_polynomial(sqrt(2) + sage.I) == x**4 - 2 * x**2 + 9
    matrix = sage.matrix(QQ, [[1, 2], [3, 4]])
    assert minimal_polynomial(matrix) == sage.minimal_polynomial(matrix)
    assert minimal_polynomial("sqrt(-2)") == x**2 + 2


@pytest.mark.parametrize("seed", range(12))
def test_a_number_that_is_not_real_has_sages_polynomial(seed):
    random = Random(seed)
    cubic = x**3 + random.randint(1, 9) * x + random.randint(1, 9)
    parts = [
        QQbar.zeta(random.choice([3, 4, 5, 8])),
        QQbar(-random.randint(2, 9)).nth_root(random.randint(2, 3)),
        cubic.roots(QQbar, False)[-1],
    ]
    a, b = random.sample(parts, 2)
    z = random.choice([a + b, a * b + 1, a / (b + 3), a + b.conjugate(), (a + 2).sqrt()])
    assert minimal_polynomial(z) == z.minpoly()


def test_yuans_method_takes_what_has_a_sum_of_radicals_as_its_normal_form():
    for text in (
        "1/(1 + 2^(1/3))",
        "abs(sqrt(2) - 3^(1/3))/7",
        "cos(pi/5) + (2/3)^(1/3)",
        "sqrt(8) - 2*sqrt(2)",
    ):
        assert minimal_polynomial(text, algorithm="yuan") == minimal_polynomial(text, algorithm="lll")


@pytest.mark.parametrize("seed", range(8))
def test_a_sum_of_radicals_in_a_denominator(seed):
    random = Random(seed)
    terms = [
        f"{random.randint(1, 9)}/{random.randint(1, 9)}*{n}^({k}/{q})"
        for n, k, q in (
            (random.choice([2, 6, 12]), random.randint(1, 5), 4),
            (random.choice([3, 10]), 1, 3),
            (6, 1, 2),
        )
    ]
    text = f"1/(1 + {' + '.join(terms)})"
    assert_is_minimal(minimal_polynomial(text), text)


@pytest.mark.parametrize(
    ("number", "degree"),
    [
        (lambda: roots_of_primes(20), "1048576"),
        (lambda: 1 / (1 + roots_of_primes(100)), r"2\^100"),
        (lambda: "cos(pi/999983)", "499991"),
        (lambda: "sqrt(3 + " * 40 + "2" + ")" * 40, "1099511627776"),
    ],
)
def test_a_degree_past_the_limit_is_refused_with_the_degree(number, degree):
    with pytest.raises(ValueError, match=f"degree.* {degree}; the limit is 16384\\b"):
        minimal_polynomial(number())


@pytest.mark.parametrize(
    "number", [lambda: roots_of_primes(14), lambda: sqrt(2 + sqrt(3)) * sqrt(roots_of_primes(9)) + sqrt(2)]
)
def test_an_alarm_stops_long_work(number):
    value = number()
    interrupt(lambda: minimal_polynomial(value), 0.3)
    assert minimal_polynomial(sqrt(2) + sqrt(3)) == x**4 - 10 * x**2 + 1


def test_the_command_prints_the_polynomial(cli):
    assert cli("minpoly", "sqrt(2) + sqrt(3)").stdout == "x^4 - 10*x^2 + 1\n"
    result = json.loads(cli("minpoly", "sqrt(1/2)", "--format", "json").stdout)
    assert result == {"degree": 2, "coefficients": ["-1/2", "0", "1"]}
    refused = cli("minpoly", "sqrt(-2)")
    assert refused.returncode == 2 and "is not real" in refused.stderr
