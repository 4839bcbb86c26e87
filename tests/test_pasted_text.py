"""What other systems print is read as they mean it, and what has two readings is never taken in silence."""

import random
from fractions import Fraction

import pytest

from sage_cf import compare, continued_fraction, count_real_roots, expand_root, floor
from sage_cf._input.text import is_polynomial, parse_number, parse_polynomial
from sage_cf._support.sage import namespace as sage

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def coefficients(text):
    denominator, numerators = parse_polynomial(text)
    return [Fraction(c, denominator) for c in numerators]


@pytest.mark.parametrize(
    "text",
    [
        "%1 = x^3 - 7*x + 3",
        "? f = x^3 - 7*x + 3;",
        "gp > Pol([1, 0, -7, 3])",
        "Polrev([3, -7, 0, 1])",
        "K = bnfinit(y^3 - 7*y + 3, 1)",
        "\\\\ a cubic\nf = x^3 - 7*x + 3 /* of PARI */",
        "$.1^3 - 7*$.1 + 3",
        "> f := x^3 - 7*x + 3; // of Magma",
        "R<x> := PolynomialRing(Rationals()); K<a> := NumberField(x^3 - 7*x + 3);",
        "R<x> := PolynomialRing(Rationals()); K<a> := NumberField(R![3, -7, 0, 1]);",
        "Number Field with defining polynomial x^3 - 7*x + 3 over the Rational Field",
        "Polynomial([3, -7, 0, 1])",
        "f := _Z^3-7*_Z+3:",
        "Out[12]= 3 - 7 x + x^3",
        "Out[2]//InputForm= 3 - 7*x + x^3 (* a cubic *)",
        "3 - 7 #1 + #1^3 &",
        "3 - 7 # + #^3&",
        "3 - 7 #1 + #1^3",
        "f[x_] := 3 - 7 x + x^3",
        "Plus[3, Times[-7, x], Power[x, 3]]",
        "1/2 (6 - 14 x + Power[x, 3] + x^3)",
        "{3, -7, 0, 1}",
        "Poly(x**3 - 7*x + 3, x, domain='ZZ')",
        "Eq(x**3, 7*x - 3)",
        ">>> x**3 - 7*x + Integer(3)",
        "sage: R.<x> = QQ[]; K.<a> = NumberField(x^3 - 7*x + 3)",
        "x = polygen(QQ);  K.<a> = NumberField(x^3 - 7*x + 3)",
        "NumberField(x^3 - 7*x + 3, 'a')",
        "Number Field in a with defining polynomial x^3 - 7*x + 3",
        "[3, -7, 0, 1]",
        "f = [3, -7, 0, 2/2, 0]",
        r"\( x^{3} - 7x + 3 \)",
        r"$x^{3} - 7 x + 3$.",
        r"$$ x^3 - 7x + 3 = 0, $$",
        r"\[ \alpha^3 - 7\alpha + 3 \]",
        r"{\displaystyle x^{3}-7x+3=0\,.}",
        r"{\displaystyle f(x)=x^{3}-7x+3}",
        r"{\displaystyle x^3=7x-3}",
        r":<math>x^3 - 7x + 3</math>",
        r"\bigl(x^2 - 7\bigr) x + {6 \over 2}",
        "x^3\n  - 7*x\n  + 3",
        "3\n  - 7*x\n  + x^3",
        "  3\n  - 7*x\n  + x^3",
        "x^3 -\n7*x +\n\n3",
        "x^3 + 1\\\n0*x - 17*x\\\n+3",
        "t\n0\nt^3-7*t+3\n",
        "x1\r\n0\r\nx1^3\r\n-7*x1+3,\r\n",
        "! a dense cubic\ndri\n0\n3\n\n3\n-7\n0\n1\n",
        "drq 0 3  6 2  -7 1  0 5  1 1",
        "sri 0 3 3 ! terms\n0 3\n3 1\n1 -7",
        "dci 0 3  3 0  -7 0  0 0  1 0",
        "srf 0 3 3  0 0.3e1  1 -7.0  3 1",
        "! new\nDegree=3;\nMonomial;\nReal;\nRational;\n\n6/2 -7 0 1",
        "Sparse; Real; Integer; degree = 3;\n3 1\n1 -7\n0 3",
    ],
)
def test_a_polynomial_reads_as_each_system_prints_it(text):
    assert is_polynomial(text) and coefficients(text) == [3, -7, 0, 1]


@pytest.mark.parametrize(
    "text",
    [
        r"\sqrt[{3}]{2}",
        r"\sqrt [3]{2}",
        r"\sqrt[ 3 ]2",
        "√[3]{2}",
        "sqrt[3]{2}",
        r"{\displaystyle {\sqrt[{3}]{2}}}",
        r"$\alpha = 2^{\frac13}$",
        "a := 2^(1/3);",
        "sqrtn(2, 3)",
        "root(2, 3)",
        "Root(2, 3)",
        "2**Rational(1, 3)",
        "Power[2, Rational[1, 3]]",
        "1/2 Power[16, 1/3]",
        "CRootOf(x**3 - 2, 0)",
        "complex_root_of((x^3 - 2)*(x + 1)^2, 2)",
        "Root[-2 + #1^3 &, 1]",
        "Root[#^6 - 4 & , 2, 0]",
        "1 + Root[(# + 1)^3 - 2 &, 1] + Root[#^2 - # &, 1]",
        "polrootsreal(x^6 - 4)[2]",
        "RootOf(_Z^3 - 2)",
        "RootOf(_Z^3 = 2, index = 1)",
        "-RootOf(_Z^6 - 4, index = 4)",
        "-RootOf((_Z^3 + 2)*(_Z + 1)*(_Z - 5), index = 4)",
        "RootOf(_Z^6 - 4, index = real[2])",
        "RootOf(_Z^6 - 4, 1 .. 2)",
        "RootOf(_Z^6 - 4, 1..3/2)",
        "RootOf(_Z^6 - 4, 1.259921050)",
    ],
)
def test_the_cube_root_of_two_reads_as_each_system_prints_it(text):
    assert compare(text, "2^(1/3)") == 0


def test_a_named_root_can_be_a_coefficient():
    assert expand_root("x^2 - CRootOf(x^2 - 4, 1)", 1) == sage.sqrt(2)


def test_a_function_of_latex_needs_no_brackets_around_a_fraction_or_degrees():
    assert compare(r"2\cos\frac{2\pi}{7}\sin\tfrac{\pi}{6}", sage.cos(2 * sage.pi / 7)) == 0
    assert compare(r"\cos 20^{\circ }\cdot \cos 40^\circ \cos 80°", "1/8") == 0


def test_a_comment_stays_a_comment():
    for comment in ("# 1 is its floor", "# a & b", "#", "# 1^2"):
        assert floor(f"sqrt(2) {comment}") == 1


@pytest.mark.parametrize(
    ("text", "cause", "reading"),
    [
        (r"2\frac{1}{2}", "mixed number", "1"),
        (r"x - 3 \tfrac{1}{4}", "mixed number", "x - 3/4"),
        ("x3 - 2", r"not as x\^3", "x - 2"),
        ("-1 + 2 #1", "Mathematica", "1"),
        ("x^3 - 2\n-x^2 + 3", "two formulas", "x^3 - x^2 + 1"),
        ("x^3 - 2\n- x^2 + 3", "two formulas", "x^3 - x^2 + 1"),
        ("x^2 - 2\n+x^2 - 3", "two formulas", "2x^2 - 5"),
        ("3\n-2 + x", "two formulas", "x + 1"),
    ],
)
def test_a_defensible_reading_is_kept_with_a_warning(text, cause, reading):
    with pytest.warns(UserWarning, match=cause) as caught:
        assert coefficients(text) == coefficients(reading)
    assert [warning.filename for warning in caught] == [__file__]


def test_two_numbers_on_two_lines_are_not_summed_in_silence():
    with pytest.warns(UserWarning, match=r"line 2\b"):
        parse_number("sqrt(2)\n- sqrt(3)")
    assert floor("sqrt(2) -\nsqrt(3)") == floor("(sqrt(2)\n- sqrt(3))") == -1


def test_names_that_are_usual_give_no_warning():
    for text in ("x3^2 - 2", "x_3^2 - 2", "root^2 - 2", "power*power - 2", r"x^2\frac{2}{2} - 2"):
        assert coefficients(text) == [-2, 0, 1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("      3\n-2 + x", "exponents on a line of their own"),
        ("              3\nOut[1]= -2 + x", "exponents on a line of their own"),
        (" 3    2\nx  - x  + 1", "exponents on a line of their own"),
        ("1\n-\n2", "bar of a fraction"),
        ("    1\nx - -\n    2", "bar of a fraction"),
        ("1 + Sqrt[5]\n-----------\n     2", "bar of a fraction"),
        ("x^3 - 2\n\n-x^2 + 3", "second formula"),
        ("x3 - x2 + 1", "exponents were lost"),
        ("hypot(2, 3)", "function 'hypot'"),
        ("x + BesselJ[0, 1]", "function 'bessel_J'"),
        ("Poly([1, 0, -2], x)", "function 'Poly'"),
        (r"1 \pm \sqrt{5}", r"command \\pm"),
        (r"\sqrt[n]{8}", "index of a root"),
        (r"\sqrt[1+2]{8}", "index of a root"),
        (r"\cos\frac{\pi}{7}^2", "ambiguous: add brackets"),
        ("1/2 (1 + 5^(1/2))", "ambiguous: a/bc"),
        ("#NAME?", "spreadsheet"),
        ("#DIV/0!", "spreadsheet"),
        ("1.414...", "unexpected character"),
        ("7//2", "expected a number"),
        ("2*[1,5]", "a list with commas"),
        ("(1,5)", "unexpected comma"),
        ("CRootOf(x^3 - 2, 1)", "not real.* has 1 real root"),
        ("Root[#^2 - 2 &, 0]", "there is none.* has 2 real roots"),
        ("RootOf(_Z^4 - 2, index = 2)", "not real.* has 2 real roots"),
        ("RootOf(_Z^2 - 2)", " 2 real roots; choose"),
        ("RootOf(_Z^2 - 2, 2 .. 3)", " 0 real roots in the interval"),
        ("RootOf(x^3 - 2, 1)", "an index or an approximation"),
        ("RootOf((_Z + 5)*((_Z - 1)^2 + 10^-9), 1.0)", "does not single out"),
        ("RootOf(_Z^2 - sqrt(2))", "rational coefficients"),
        ("CRootOf(x - y, 0)", "one variable"),
        ("root(x^2 - 2, 2)", "not a polynomial"),
        ("x,y\n0\nx + y", "one variable, but .* has several"),
        ("x\n101\nx^2 - 2", "modulo 101$"),
        ("x\n0\nx^2 - 2,\nx - 1", "several polynomials"),
        ("dri 0 3 1 2 3", "ends too soon"),
        ("dri 0 1 1 2 3", "more coefficients"),
        ("dci 0 1 1 0 1 1", "coefficients that are not real"),
        ("drf 15 1 0.1 1", "floating-point"),
        ("sri 0 3 2 0 1 4 1", "above its degree"),
        ("Secular; Real; Degree=1; 1 2", "powers of x"),
        ("dri 0 99999999999", "degree of a polynomial is 99999999999, past the limit"),
    ],
)
def test_what_cannot_be_read_safely_is_refused_with_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_polynomial(text)


def test_what_sympy_and_pari_print_reads_back():
    sympy = pytest.importorskip("sympy")
    generator, t = random.Random(1), sympy.Symbol("t")
    for _ in range(15):
        values = [sympy.Rational(generator.randint(-30, 30), generator.randint(1, 3)) for _ in range(5)]
        f = sympy.Poly([1, *values], t)
        expected = [Fraction(int(c.p), int(c.q)) for c in reversed(f.all_coeffs())]
        ours = sage.QQ["t"](expected)
        for text in (
            str(f),
            str(f.as_expr()),
            sympy.latex(f.as_expr()),
            str(sage.pari(ours)),
            sage.latex(ours),
        ):
            assert coefficients(str(text)) == expected, text
        for index, root in enumerate(f.real_roots()):
            assert continued_fraction(str(root)) == expand_root(ours, index), root


def test_what_release_1_0_read_keeps_its_definition():
    # A journal finds its rows by these nodes, in this order.
    assert [node.operation for node in parse_number("-cos(20°)").nodes] == ["rational", "cos", "product"]
    assert coefficients("\\x^2 - 2  # ^ as above") == [-2, 0, 1]


def test_the_command_line_tells_a_warning_once(cli):
    result = cli("expand", "x3 - 2")
    assert (result.returncode, result.stdout) == (0, "[2]\n")
    assert result.stderr.startswith("sage-cf: warning: x3 is read") and result.stderr.count("\n") == 1


def test_files_of_solvers_are_read_whatever_their_name(cli, tmp_path):
    for text in ("! a dense cubic\ndri\n0\n3\n\n7\n-7\n0\n1\n", "t\n0\nt^3-7*t+7\n"):
        (tmp_path / "f").write_text(text)
        assert cli("isolate", "--file", tmp_path / "f", "--count").stdout == "3\n"
        assert cli("expand", "--file", tmp_path / "f", "--root", 1, "-n", 4).stdout == "[1, 2, 1, 4]\n"
        assert count_real_roots(text) == 3


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("log[2](3)", "log(3)/log(2)"),
        ("log[1/2](8)^2", "9"),
        ("log[2]", "log(2)"),
        ("Log[2] (1 + 2)", "log(8)"),
        ("psi[1](1/3)", "polygamma(1, 1/3)"),
        ("E(5) + E(5)^4", "2*cos(2*pi/5)"),
        ("-E(12)^7 + E(12)^11", "sqrt(3)"),
        ("E (1 + 2)", "3*e"),
        ("1.250000 E-3", "1/800"),
        ("1.25 E3", "1250"),
        ("Cos[20 Degree]", "cos(pi/9)"),
        ("Γ(5)", "24"),
    ],
)
def test_a_name_means_what_its_system_says(text, meaning):
    assert compare(text, meaning) == 0


@pytest.mark.parametrize(
    "text",
    [
        *("Log(2, 8)", "Arctan2(1, 2)", "EI(5)", "γ(3)", r"\gamma\left(3\right)", "sqrt[3](8)", "pi(100)"),
        *("phi(10)", "e(1/5)", "x[1]^2 - 2", "1 + 2^2 + O(2^5)", "2 E-3", "1.5b0", "1.5D-3", r"\sqrt23"),
    ],
)
def test_a_spelling_on_which_systems_differ_is_refused(text):
    for read in (continued_fraction, parse_polynomial):
        with pytest.raises(ValueError, match="ambiguous"):
            read(text)


@pytest.mark.parametrize(
    ("text", "meaning"), [("psi(1, 2)", "polygamma(1, 2)"), ("arccot(-2)", "-arctan(1/2)")]
)
def test_a_name_of_sage_that_differs_elsewhere_is_read_as_in_sage_with_a_warning(text, meaning):
    with pytest.warns(UserWarning, match="as in Sage"):
        assert compare(text, meaning) == 0


def test_names_that_would_mislead_as_variables_or_functions():
    with pytest.warns(UserWarning, match="variable"):
        parse_polynomial("zeta5^3 + zeta5^2 + 1")
    with pytest.raises(ValueError, match="not an algebraic number"):
        parse_polynomial("glaisher - 1")
    with pytest.raises(ValueError, match="must be an integer"):
        parse_number("Integer(7/2)")
