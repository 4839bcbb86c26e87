"""Text is read as people mean it, and what cannot be read is refused with its place."""

import cmath
import math
import random
from fractions import Fraction

import pytest

from sage_cf._input.text import is_polynomial, parse_number, parse_polynomial
from sage_cf._support.sage import namespace as sage

ROOT_2 = math.sqrt(2)


def approximate(definition):
    """Evaluate a definition in floating point, by the table that documents it."""
    if isinstance(definition, int):
        return definition
    operations = {
        "rational": lambda x, p, q: p / q,
        "sum": sum,
        "product": math.prod,
        "power": lambda x, p, q: complex(x[0].real, x[0].imag + 0.0) ** (p / q),
        "real_root": lambda x, n: math.copysign(abs(x[0]) ** (1 / n), x[0].real),
        "abs": lambda x: abs(x[0]),
        "cos": lambda x, p, q: math.cos(p * math.pi / q),
    }
    values = []
    for operation, operands, parameters in definition.nodes:
        values.append(operations[operation]([values[i] for i in operands], *parameters))
    return values[-1]


def rational(definition):
    ((operation, _, (p, q)),) = definition.nodes
    assert operation == "rational" and q > 0 and math.gcd(p, q) == 1
    return Fraction(p, q)


def coefficients(text):
    denominator, numerators = parse_polynomial(text)
    return [Fraction(c, denominator) for c in numerators]


@pytest.mark.parametrize(
    ("value", "spellings"),
    [
        (-4, ["-2^2", "−2**2", "–4", "2*-2", "8/-2", "-(-2)^2", "+-+4", "-2²", "- - -4", "－４", "-|3-7|"]),
        (512, ["2^3^2", "2^(3^2)", "2^{9}", "2⁹", "2ˆ9", "2 × 256", "2·256", "1024 ÷ 2", "2(256)", "5_12"]),
        ("3/2", ["2^-1*3", "1.5", ".15e1", "15E-1", "3/4/(1/2)", "3⁄2", "1 + ½", r"\frac{3}{2}", "3*2⁻¹"]),
        ("1/10", ["0.1", "1e-1", "00.100", " 1\u00a0/\u2009 10 ;\n", "1/10 # a tenth", "cos(pi/3)/5"]),
        (1, ["0^0", "1^(10^100)", "(-1)^(10^100)", "1.", "cos(0)", "sin(π/2)", "1^(1/3)"]),
    ],
)
def test_rationals_are_computed_exactly(value, spellings):
    assert {text: rational(parse_number(text)) for text in spellings} == dict.fromkeys(
        spellings, Fraction(value)
    )


@pytest.mark.parametrize(
    ("value", "spellings"),
    [
        (ROOT_2, ["sqrt(2)", "Sqrt[2]", "√2", "√(2)", "sqrt 2", "2^0.5", "2^½", "2¹ᐟ²", r"\sqrt{2}", "√√4"]),
        (
            ROOT_2,
            ["∜4", "2cos(pi/4)", "2 Sin[3Pi/4]", "sec(45°)", "csc(pi/2 - pi/4)", "√8/2", "1 + |1 - √2|"],
        ),
        (-(2 ** (1 / 3)), ["cbrt(-2)", "∛-2", "∛(-2)", "³√-2", "real_nth_root(-2, 3)", "Surd[-2, 3]"]),
        (-(2 ** (1 / 3)), ["CubeRoot[-2]", r"\sqrt[3]{-2}", "-2^(1/3)", "-2**(1/3)", "Surd[-1/2, -3]"]),
        (
            2 + ROOT_2,
            ["√2(1 + √2)", "(1 + √2)√2", "2 + √2", "√2^2 + √2", r"\sqrt{2} \cdot \left(1+√2\right)"],
        ),
        ((1 + math.sqrt(5)) / 2, ["golden_ratio", "GoldenRatio", "φ", "phi", "2*cos(-11*pi/5)"]),
        (math.tan(math.pi / 7), ["tan(pi/7)", "1/cot(1/7*pi)", "cot(5π/14)"]),
        (
            cmath.exp(2j * math.pi / 3),
            ["1/2*I*sqrt(3) - 1/2", "(-1)^(2/3)", "e^(2/3*I*pi)", "exp(-4*I*pi/3)"],
        ),
    ],
)
def test_irrationals_have_the_value_meant(value, spellings):
    for text in spellings:
        assert approximate(parse_number(text)) == pytest.approx(value), text


@pytest.mark.parametrize(
    "text",
    [
        "2*x^3 - 7*x + 3",
        "2x^3-7x+3",
        "2 x**3 − 7 x + 3",
        "2θ³\u00a0–\u00a07θ + 3",
        "2𝑥³ − 7𝑥 + 3",
        "2alpha^3 = 7alpha - 3",
        "2 x_1^3 + 3 == 7 x_1",
        "x(2x^2 - 7) + 3",
        "p(t) = 2t^3 - 7t + 3",
        "2*e^3 - 7*e + 3",
        "2phi^3 - 7phi + 3",
        r"2 \, x^{3} - 7 \, x + 3",
        "# a cubic\n2*x^3\n - 7*x\n + 3;\n",
        "(4x^3 - 14x + 6)/2 + 0x^9 + x^5 - x^5",
        "((2x + 0)x - 7)x + 3",
    ],
)
def test_a_polynomial_reads_alike_in_every_spelling(text):
    assert coefficients(text) == [3, -7, 0, 2]


@pytest.mark.parametrize("form", ["sqrt(#)", "cbrt(#)", "#^(1/2)", "#**(1/9)", "#^(1/1)"])
def test_brackets_around_a_radical_do_not_change_its_definition(form):
    for radicand in ("0", "1", "2", "08", "9" * 100, "9" * 101):
        text = form.replace("#", radicand)
        assert parse_number(text) == parse_number(f"({text})")


def test_constants_and_zero_are_polynomials_too():
    assert coefficients("x - x") == coefficients("0") == coefficients("(x+1)*0") == []
    assert coefficients("(x + 1)^0 + 4/(x + 2 - x)") == [3]


def test_is_polynomial_looks_for_a_variable_or_an_equation():
    assert all(map(is_polynomial, ["x", "2t - 1", "phi^2 = phi + 1", "sqrt(2)*y^2 - 1"]))
    assert not any(map(is_polynomial, ["2", "sqrt(2) + cos(pi/7)", "e", "phi + I", "hello", "1e5", ""]))


@pytest.mark.parametrize(
    "text", ["(x - sqrt(2))^7", "(x^2 + sqrt(2)*x - 2^(1/3))^5*(x/3 - 1)", "(sqrt(3)*x^3)^2 - x/sqrt(5)"]
)
def test_irrational_coefficients_expand_as_in_sage(text):
    expected = [float(c) for c in sage.SR(text).expand().coefficients(sage.SR.var("x"), sparse=False)]
    assert [approximate(c) for c in parse_polynomial(text)[1]] == pytest.approx(expected)


def random_polynomial(rng, depth):
    """Return the same random polynomial as text and in Sage."""
    if depth == 0:
        c, k = (
            sage.QQ(rng.randint(-(9 ** rng.choice([1, 40])), 9)) / rng.randint(1, 6),
            rng.choice([0, 1, 2, 30]),
        )
        return f"({c}*x^{k})", c * sage.QQ["x"].gen() ** k
    (s, f), (t, g), n = (
        random_polynomial(rng, depth - 1),
        random_polynomial(rng, depth - 1),
        rng.randint(0, 4),
    )
    return rng.choice(
        [(f"({s}+{t})", f + g), (f"({s}-{t})", f - g), (f"({s}{t})", f * g), (f"({s}^{n}+{t})", f**n + g)]
    )


def test_random_products_and_powers_expand_as_in_sage():
    rng = random.Random(1)
    for _ in range(150):
        text, f = random_polynomial(rng, rng.randint(1, 4))
        assert coefficients(text) == [Fraction(int(c.numerator()), int(c.denominator())) for c in f], text


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("1/2>>>x", "ambiguous: a/bc"),
        ("1/2 >>>sqrt(3)", "ambiguous: a/bc"),
        ("2>>>³√2", "ambiguous: an exponent, or the index"),
        ("x²>>>^3", "ambiguous: add brackets"),
        ("∛-8>>>^2", "ambiguous: add brackets"),
        ("e^2 - >>>2e-1", "ambiguous: is e the variable"),
        ("0.1>>>(6)", "repeating"),
        ("1>>>,5", "unexpected comma"),
        ("1 >>>000", "operator is missing"),
        ("1>>>½", "operator is missing"),
        ("(x + 1)>>>2", "operator is missing"),
        ("sqrt>>>2", "argument of sqrt in brackets"),
        ("cos>>> pi", "argument of cos in brackets"),
        (">>>sqrt(2, 3)", "one argument"),
        (">>>Surd[2]", "two arguments"),
        ("2 + >>>* 3", "expected a number"),
        ("2 +>>>", "ends too soon"),
        ("2*>>>(3 + x", "never closed"),
        ("(2>>>]", "does not match"),
        ("2>>>)", "closes nothing"),
        ("x = 1 >>>= 2", "one ="),
        ("x + >>>y", "one variable"),
        ("1>>>/x", "not a polynomial"),
        ("x>>>^(1/2)", "not a polynomial"),
        ("2>>>^x", "not a polynomial"),
        ("2>>>^sqrt(2)", "must be rational"),
        (">>>pi", "not algebraic"),
        (">>>cos(1)", "multiple of pi"),
        ("x - >>>log(2)", "function 'log'"),
        ("x - >>>oo", "not an algebraic"),
        ("1.414>>>?", "unexpected character"),
        (">>>__import__('os')", "function '__import__'"),
    ],
)
def test_a_fault_is_named_and_pointed_at(marked, cause):
    with pytest.raises(ValueError, match=cause) as error:
        parse_polynomial(marked.replace(">>>", ""))
    assert str(error.value).endswith(f"at column {marked.index('>>>') + 1}: {marked}")


def test_two_lines_are_never_multiplied_by_mistake():
    with pytest.raises(ValueError, match="lines are two, or an operator is missing, at line 2, column 1:"):
        parse_polynomial("x^2 - 2\nx^3 - 3\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "the text is empty"),
        ("2x", "'x' is no known constant"),
        ("1 = 1", "this is an equation"),
        ("e", "^e is not algebraic"),
    ],
)
def test_what_is_no_number_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_number(text)


@pytest.mark.parametrize("text", ["1/0", "1/(2 - 2)", "0^-1", "0^(-1/2)", "tan(pi/2)", "x/(x - x)"])
def test_division_by_zero_is_a_zero_division_error(text):
    with pytest.raises(ZeroDivisionError, match="^division by zero, at column"):
        parse_polynomial(text)


def test_a_hidden_zero_divisor_is_kept_for_the_backend_to_find():
    assert ("power", (-1, 1)) in [node[::2] for node in parse_number("0*(1/(sqrt(8) - 2*sqrt(2)))").nodes]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("9^9^9^9", "a number has .* bits"),
        ("9^9^9^8", "this exponent"),
        ("(9^9^8)^9", "a number has .* bits"),
        ("1" + "/9^(10^7)" * 20, "a number has .* bits"),
        ("2^(1/10^12)", "the index of a root"),
        ("2^(10^400/3)", "a number has .* bits"),
        ("1e10000000000", "a number has .* bits"),
        ("1e-10000000000", "a number has .* bits"),
        ("Surd[2, 10^12]", "the index of a root"),
        ("cos(pi/10^12)", "the denominator of an angle"),
        ("x^(10^10) - 2", "the degree of a polynomial"),
        ("x^(10^5000)", "the degree of a polynomial"),
        ("x^1000000*x", "the degree of a polynomial"),
        ("(x + 1)^1000000", "expanded, this has"),
        ("(10^100000*x + 1)^1000", "expanded, this has"),
        ("(x^2 + sqrt(2)*x + 1)^5000", "expanding this takes"),
        ("(" * 100_000 + "1" + ")" * 100_000, "nesting"),
        ("√" * 100_000 + "2", "nesting"),
        ("2^" * 100 + "2", "a number has .* bits"),
    ],
    ids=lambda text: ascii(text[:24]),
)
def test_input_past_a_limit_is_refused(text, cause):
    with pytest.raises(ValueError, match=f"^{cause}.* past the limit"):
        parse_polynomial(text)


def test_long_and_deep_input_below_the_limits_is_read():
    assert coefficients(f"{'9' * 100_000}x - 0.{'0' * 99_999}1") == [
        Fraction(-1, 10**100_000),
        10**100_000 - 1,
    ]
    assert rational(parse_number("+".join(f"1/({k}*{k + 1})" for k in range(1, 10_001)))) == Fraction(
        10_000, 10_001
    )
    assert coefficients("(" * 10_000 + "1" + ")x + 1" * 10_000) == [1] * 10_001
    assert rational(parse_number("-" * 20_001 + "1")) == -1
    assert approximate(parse_number("sqrt(2 + " * 10_000 + "1" + ")" * 10_000)) == pytest.approx(2)
    assert coefficients("(2/3)^(10^6)/(4/9)^499999*x - (-1)^(3^10^6)") == [1, Fraction(4, 9)]
    assert len(parse_polynomial("x^1000000 - 2")[1]) == 1_000_001
    assert coefficients("(x - 1)^1000") == [(-1) ** k * math.comb(1000, k) for k in range(1001)]
    assert rational(parse_number("(6^9000 + 6^9000)/(4^9000*9^4500)")) == Fraction(1, 2**8999)


def test_random_arithmetic_has_the_precedence_that_python_gives_it():
    rng = random.Random(3)
    for _ in range(1000):
        parts = [f"{rng.choice(['', '', '-', '+'])}#{rng.randint(1, 5)}" for _ in range(rng.randint(1, 6))]
        parts = [part + rng.choice(["", "", "**#2", "**-#1", "**#2**#2"]) for part in parts]
        text = "".join(part + rng.choice("+-*/") for part in parts)[:-1]
        in_python = text.replace("#", "F[").translate({ord(digit): digit + "]" for digit in "12345"})
        assert rational(parse_number(text.replace("#", ""))) == eval(
            in_python, {"F": [*map(Fraction, range(6))]}
        )
