"""The papers' methods give the default's answers, say what they do not cover, and can be stopped."""

import json
import random
from pathlib import Path

import pytest
from interrupting import interrupt

from sage_cf import (
    continued_fraction,
    count_real_roots,
    expand_root,
    expand_roots,
    isolate_real_roots,
    isolation_tree,
    minimal_polynomial,
    papers,
    sign,
)
from sage_cf._classical.names import EXPANSION_METHODS
from sage_cf._core import classical
from sage_cf._support.sage import namespace as sage

x = sage.PolynomialRing(sage.ZZ, "x").gen()
CGZ = "cantor-galyean-zimmer"
CK = "collins-krandick"
LEAP = "bombieri-van-der-poorten"
TRUE_TERMS = json.loads((Path(__file__).parent / "data" / "true_terms.json").read_text())["roots"]
DEEP = (10**30 * x - 1) * ((10**30 + 1) * x - 1)
CLOSE_PAIR = (x**3 - 2) * (10**300 * (x**3 - 2) - 1)

each_method = pytest.mark.parametrize("algorithm", EXPANSION_METHODS)


def random_polynomial(generator):
    """Often reducible, with rational and repeated roots."""
    f = x**0
    for _ in range(generator.randint(1, 3)):
        size = generator.choice([3, 10, 1000])
        coefficients = [generator.randint(-size, size) for _ in range(generator.randint(1, 4))]
        f *= x.parent()([*coefficients, generator.randint(1, size)]) ** generator.choice([1, 1, 2])
    return f


def random_radical_sum(generator):
    def radical():
        radicand = generator.choice(["2", "3", "4", "6", "8", "12", "(2/3)", "(9/4)"])
        return f"{radicand}^({generator.choice(['1/2', '1/2', '1/3', '2/3', '-1/2'])})"

    terms = [
        f"({generator.randint(-9, 9)}/{generator.randint(1, 3)})*{radical()}"
        for _ in range(generator.randint(1, 3))
    ]
    return " + ".join([str(generator.randint(-5, 5)), *terms]) + generator.choice(["", "*sqrt(2)"])


@pytest.mark.parametrize("algorithm", [None, *EXPANSION_METHODS])
def test_the_roots_of_the_papers_have_their_true_terms(algorithm):
    for root in TRUE_TERMS:
        cf = expand_root(root["polynomial"], root["index"], algorithm=algorithm)
        assert cf.terms(len(root["terms"])) == root["terms"]


@each_method
def test_random_polynomials_expand_as_by_default(algorithm):
    generator = random.Random(1)
    for _ in range(25):
        f = random_polynomial(generator)
        expected = [cf.terms(40) for cf in expand_roots(f)]
        together = expand_roots(f, generator.randint(0, 8), algorithm=algorithm)
        assert [cf.terms(40) for cf in together] == expected, f
        assert [expand_root(f, i, algorithm=algorithm).terms(40) for i in range(len(expected))] == expected, f


@each_method
def test_random_radical_sums_expand_as_by_default(algorithm):
    generator = random.Random(2)
    for number in [*(random_radical_sum(generator) for _ in range(12)), "-355/113", "0", "sqrt(1 + sqrt(2))"]:
        cf = continued_fraction(number, algorithm=algorithm)
        assert cf.terms(7) + cf.terms(7, 60) == continued_fraction(number).terms(60), number


@each_method
def test_roots_that_share_hundreds_of_terms_are_told_apart(algorithm):
    expected = [cf.terms(700) for cf in expand_roots(CLOSE_PAIR)]
    assert expected[0][:200] == expected[1][:200]
    assert [cf.terms(700) for cf in expand_roots(CLOSE_PAIR, 700, algorithm=algorithm)] == expected


@each_method
def test_terms_of_hundreds_of_digits_are_found(algorithm):
    number = "-(10^900 + 1)^(1/3)"
    assert continued_fraction(number, algorithm=algorithm).terms(9) == continued_fraction(number).terms(9)


def test_the_leap_reaches_far():
    assert continued_fraction("2^(1/3)", algorithm=LEAP)[155121] == 217441


@each_method
def test_a_step_shows_the_polynomial_of_the_next_complete_quotient(algorithm):
    for index in range(3):
        f = x**7 - 7 * x + 3
        cf = expand_root(f, index, algorithm=algorithm)
        steps = cf.steps(12)
        assert [step.term for step in steps] == cf.terms(12)
        for term, polynomial, reduced in steps:
            f = f(x + term).reverse()
            assert polynomial == f * f.leading_coefficient().sign()
            others = sorted((complex(z) for z in sage.pari(f).polroots()), key=abs)[:-1]
            assert reduced == all(abs(z) < 1 and z.real < 0 for z in others)
        assert steps[-1].reduced


@each_method
def test_the_steps_of_a_rational_end(algorithm):
    steps = continued_fraction("355/113", algorithm=algorithm).steps(10)
    assert list(steps) == [(3, 16 * x - 113, True), (7, x - 16, True), (16, None, None)]
    assert " 16*x - 113\n" in repr(steps)


def test_the_guess_and_the_formula_find_the_terms_once_in_range():
    assert set(expand_root("x^7 - 7*x + 3", 1, algorithm=CGZ).steps(200).rules[60:]) == {"guess"}
    assert set(expand_root("x^7 - 7*x + 3", 1, algorithm=LEAP).steps(200).rules[10:]) == {"formula"}


def test_elimination_gives_the_default_minimal_polynomial():
    generator = random.Random(3)
    fixed = ["sqrt(8) - 2*sqrt(2)", "(1 + sqrt(2))^50", "cbrt(-2) + abs(-sqrt(3))", "sqrt(2*sqrt(3))", "7/3"]
    for number in [*(random_radical_sum(generator) for _ in range(40)), *fixed]:
        assert minimal_polynomial(number, algorithm="yuan") == minimal_polynomial(number), number


@pytest.mark.parametrize("f", [x**2 - x - 1, 3 * x**2 + 5 * x - 1, x**4 - 3, 2 * x**3 + 5])
def test_elimination_reads_a_root_of_a_quadratic_or_binomial_as_a_radical(f):
    roots = expand_roots(f)
    assert len(roots) == sage.pari(f).polsturm()
    for cf in roots:
        number = cf.value() + sage.AA(5).sqrt() + sage.AA(3).nth_root(4)
        assert minimal_polynomial(number, algorithm="yuan") == minimal_polynomial(number)


def test_signs_by_convergents_are_the_default_signs():
    generator = random.Random(4)
    for f in (x**3 - x - 1, x**5 - 4 * x + 2):
        for root in f.roots(sage.AA, multiplicities=False):
            field = sage.NumberField(f, "a", embedding=root)
            tiny = (field.gen() - continued_fraction(root).convergent(9)) ** 7
            elements = [field([generator.randint(-99, 99) for _ in range(f.degree())]) for _ in range(8)]
            for element in (*elements, tiny, field(0), field(-3)):
                assert sign(element, algorithm=CGZ) == sign(element)
    for number, expected in (("2^(1/3) - 90325/71691", -1), ("sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1", 0)):
        assert sign(number, algorithm=CGZ) == expected


def test_a_common_factor_need_not_vanish_at_the_root():
    f, around_sqrt_2 = ((x**2 - 2) * (x**2 - 3) * (x - 1)).list(), ((1, 1), (3, 2))
    for g, expected in ((x**2 - 3, -1), (x - 1, 1), ((x**2 - 2) * (x - 1) * x**9, 0)):
        assert classical.sign_at_root(f, *around_sqrt_2, g.list()) == expected


def assert_isolates_by_sturm(f, intervals):
    """``f`` is square-free. PARI counts in closed intervals, and these are open unless they are points."""
    sturm = sage.pari(f).polsturm
    assert len(intervals) == sturm(), f
    for low, high in intervals:
        assert f(low) == 0 if low == high else sturm([low, high]) - (f(low) == 0) - (f(high) == 0) == 1, f
    assert all(a[1] <= b[0] and a != b for a, b in zip(intervals, intervals[1:])), f


@pytest.mark.parametrize("root_bounds", [False, True])
def test_algorithm_1_alone_isolates_the_roots_that_pari_counts(root_bounds):
    generator = random.Random(5)
    for f in [x**2 + 1, x, *(random_polynomial(generator) for _ in range(40))]:
        g = f // f.gcd(f.derivative())
        found = classical.isolate(g.list(), root_bounds)
        assert_isolates_by_sturm(g, [(sage.QQ(low), sage.QQ(high)) for low, high in found])


def test_algorithm_1_isolates_the_roots_of_random_polynomials():
    generator = random.Random(5)
    for _ in range(40):
        f = random_polynomial(generator)
        found = isolate_real_roots(f, algorithm=CK)
        assert [multiplicity for _, multiplicity in found] == [m for _, m in isolate_real_roots(f)]
        assert_isolates_by_sturm(f // f.gcd(f.derivative()), [interval for interval, _ in found])


@each_method
def test_a_method_alone_expands_the_roots_that_pari_finds(algorithm):
    for f in (x**2 + 1, x**3 - 2, x**7 - 7 * x + 3, (x**2 - 2) * (x**3 - 7 * x + 7)):
        found = [
            engine.terms(0, 20, range(255), int) for engine in classical.expand_all(algorithm, f.list(), 20)
        ]
        assert found == [root.contfrac().sage()[:20] for root in sage.pari(f).polrootsreal(precision=512)]


def test_the_methods_take_constants_and_irrational_coefficients():
    assert isolate_real_roots(5, algorithm=CK) == list(expand_roots(5, algorithm="yuan")) == []
    f = "(x - sqrt(2))^2 * (x + 3)"  # its norm has the root -sqrt(2) too
    [((a, b), one), ((c, d), two)] = isolate_real_roots(f, algorithm=CK)
    assert a <= -3 <= b <= c < sage.AA(2).sqrt() < d and (one, two) == (1, 2)
    assert [cf.terms(3) for cf in expand_roots(f, algorithm="yuan")] == [[-3], [1, 2, 2]]


@pytest.mark.parametrize("interval", [None, (100, 101)])
@pytest.mark.parametrize(
    ("f", "answer", "finding"),
    [
        (x**2 - 2, [(-2, 0), (0, 2), (2, 3)], "its count of real roots is 3, not 2"),
        (x**2 - 2, [(-2, 0)], "its count of real roots is 1, not 2"),
        (x**2 + 1, [(0, 1)], "its count of real roots is 1, not 0"),
        ("x^2 - sqrt(2)", [], "its count of real roots is 0, not 2"),
        (x**2 - 2, [(-2, 0), (2, 3)], "its interval 1 does not isolate root 1"),
        (x**2 - 2, [(0, 2), (-2, 0)], "its interval 0 does not isolate root 0"),
        (x**2 - 2, [(-2, 2), (1, 2)], "its interval 1 does not isolate root 1"),
        (x**2 - 2, [(-2, 0), (1, 1)], "its interval 1 does not isolate root 1"),
        (x - 1, [(1, 2)], "its interval 0 does not isolate root 0"),
    ],
    ids=str,
)
def test_a_wrong_isolation_by_a_paper_is_an_error(monkeypatch, f, answer, finding, interval):
    monkeypatch.setattr(classical, "isolate", lambda *_: [((a, 1), (b, 1)) for a, b in answer])
    with pytest.raises(RuntimeError, match=f"^algorithm '{CK}' differs from the default.*: {finding}$"):
        isolate_real_roots(f, interval, algorithm=CK)


@each_method
@pytest.mark.parametrize(
    ("f", "expanded", "places", "finding"),
    [
        (x**2 - 2, x**2 - 2, [0, 1, 1], "its count of real roots is 3, not 2"),
        (x**2 - 2, x**2 - 2, [0], "its count of real roots is 1, not 2"),
        (x**2 + 1, x**2 - 2, [0], "its count of real roots is 1, not 0"),
        (x**3 - 2, x**3 - 3, [0], "its expansion 0 is not that of root 0"),
        (CLOSE_PAIR, CLOSE_PAIR, [0, 0], "its expansion 1 is not that of root 1"),
        (CLOSE_PAIR, CLOSE_PAIR, [1, 1], "its expansion 0 is not that of root 0"),
    ],
    ids=["surplus", "missing", "no real root", "no root", "lower twice", "upper twice"],
)
def test_a_wrong_expansion_by_a_paper_is_an_error(monkeypatch, algorithm, f, expanded, places, finding):
    engines = classical.expand_all(algorithm, expanded.list(), 0)
    monkeypatch.setattr(classical, "expand_all", lambda *_: [engines[place] for place in places])
    with pytest.raises(
        RuntimeError, match=f"^algorithm '{algorithm}' differs from the default.*: {finding}$"
    ):
        expand_roots(f, algorithm=algorithm)


def test_each_node_of_a_tree_is_what_its_string_says():
    generator = random.Random(6)
    steps = {"1": sage.matrix([[1, 1], [0, 1]]), "2": sage.matrix([[0, 1], [1, 1]])}
    for f in (
        x**9 - 2 * (x**2 - 3 * x + 1) ** 2,
        (x - 40) * (x - 41) * (3 * x - 1),
        random_polynomial(generator),
    ):
        for tree in (isolation_tree(f), papers.tree_with_root_bounds(f)):
            strings = [node.string for node in tree.nodes]
            assert strings == sorted(set(strings))
            assert tree.height == max(map(len, strings))
            for node in tree.nodes:
                g, matrix = tree.nodes[0].polynomial, sage.identity_matrix(2)
                for letter in node.string:
                    g, matrix = (g if letter == "1" else g.reverse())(x + 1), matrix * steps[letter]
                assert (node.polynomial, node.matrix) == (g, matrix)
                assert sage.prod(papers.factor_matrix(matrix), sage.identity_matrix(2)) == matrix
                assert bool(node.children) == (node.sign_variations > 1)
                if not node.children:
                    on_ends = sum(end != sage.Infinity and f(end) == 0 for end in node.interval)
                    assert count_real_roots(f, node.interval) - on_ends == node.sign_variations


def test_a_tree_takes_repeated_factors_once_and_a_constant_is_a_leaf():
    assert isolation_tree((x**2 - 2) ** 3).nodes[0].polynomial == x**2 - 2
    assert [node.sign_variations for node in isolation_tree([5]).nodes] == [0]


def test_an_astronomically_deep_tree_is_refused_and_root_bounds_cross_it():
    with pytest.raises(ValueError, match="more than 100000 nodes.*root_bounds"):
        isolation_tree(DEEP)
    tree = papers.tree_with_root_bounds(DEEP)
    assert tree.height == 10**30
    with pytest.raises(MemoryError, match="the string of this node would need"):
        _ = max(tree.nodes, key=lambda node: node.level).string


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: continued_fraction("2^(1/3)", algorithm="euler"), "unknown algorithm 'euler'.*'behrend'"),
        (lambda: expand_root(x**3 - 2, algorithm="collins-krandick"), "no method for expand_root.*'yuan'"),
        (lambda: expand_roots(x**2 + 1, algorithm=["yuan"]), "unknown algorithm"),
        (lambda: isolate_real_roots(x**2 - 2, algorithm="yuan"), f"no method for isolate_real_roots.*'{CK}'"),
        (lambda: sign("sqrt(2)", algorithm="behrend"), f"no method for sign.*'{CGZ}'"),
        (lambda: minimal_polynomial("sqrt(1 + sqrt(2))", algorithm="yuan"), "nested radical; use None"),
        (lambda: minimal_polynomial("1/(1 + 2^(1/999))", algorithm="yuan"), "cannot be multiplied out"),
        (lambda: minimal_polynomial("cos(pi/7)", algorithm="yuan"), "trigonometric"),
        (lambda: minimal_polynomial("2^(1/200) + 3^(1/200)", algorithm="yuan"), "degree 40000,"),
        (lambda: continued_fraction("2^(1/3)").steps(3), "algorithm='cantor"),
        (
            lambda: continued_fraction("2^(1/3)", algorithm="yuan").steps(-1),
            "number of steps must not be negative",
        ),
        (lambda: isolation_tree([0]), "zero polynomial"),
        (lambda: isolation_tree("x^2 - sqrt(2)"), "rational coefficients"),
        (lambda: papers.factor_matrix([[2, 1], [1, 1]]), "not the matrix of a node"),
    ],
)
def test_what_a_paper_does_not_cover_is_an_error_that_says_what_applies(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@each_method
def test_a_count_that_cannot_fit_is_refused(algorithm):
    cf = expand_root(x**3 - 2, algorithm=algorithm)
    for call, what in ((cf.terms, "this many terms"), (cf.steps, "the successor polynomials")):
        with pytest.raises(MemoryError, match=f"^{what} would need"):
            call(10**13)
    assert cf.terms(4) == [1, 3, 1, 5]


@each_method
def test_an_interrupted_expansion_goes_on_rightly(algorithm):
    generator = random.Random(7)
    f = x**5 - x - 1
    cf = expand_root(f, algorithm=algorithm)
    for _ in range(4):
        interrupt(lambda: cf.terms(10**7), generator.uniform(0.01, 0.05))
    count = cf._engine.extend(0) + 100
    assert cf.terms(count) == expand_root(f).terms(count)


@pytest.mark.parametrize(
    "call",
    [
        lambda: isolate_real_roots(DEEP, algorithm="collins-krandick"),
        lambda: isolation_tree(x**3000 - 2 * (x**2 - 3 * x + 1) ** 2),
        lambda: minimal_polynomial("2^(1/50) + 3^(1/49)", algorithm="yuan"),
        lambda: expand_roots(x**6 - 7 * x + 3, 10**6, algorithm="yuan"),
        lambda: expand_root(x**900 - x - 1, -1, algorithm="behrend").steps(30),
        lambda: classical.sign_at_root((x**50 - x - 1).list(), (1, 1), (2, 1), ((x - 1) ** 2000).list()),
    ],
)
def test_long_work_can_be_interrupted(call):
    interrupt(call, 0.2)
