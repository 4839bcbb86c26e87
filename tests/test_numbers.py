"""Definitions are checked completely, and a number keeps its value on the way to Sage and back."""

import subprocess
import sys
from random import Random
from typing import get_args

import pytest
from random_numbers import PARI_BITS, as_ours, by_pari, positive

from sage_cf._core.definition import Definition, is_call
from sage_cf._core.nodes import FUNCTIONS, Operation
from sage_cf._input.number import read_number
from sage_cf._number.nodes import root_definition
from sage_cf._number.real import built
from sage_cf._number.to_sage import to_sage
from sage_cf._support.sage import namespace as sage

TWO = ("rational", (), (2, 1))
MINUS_ONE = ("rational", (), (-1, 1))
TWO_ROOTS = ("root", (), (1, 1, 2, 1, 7, -7, 0, 1))


@pytest.mark.parametrize(
    ("definition", "cause"),
    [
        ((), "it is empty"),
        ("sqrt(2)", "it is not a sequence of nodes"),
        ([TWO, ("sum", (1,), ())], "an operand is not an earlier node"),
        ([TWO, ("sum", (-1,), ())], "an operand is not an earlier node"),
        ([TWO, ("exp", (0,), ())], "an operation is unknown"),
        ([TWO, ("power", (0,), (1,))], "wrong number of arguments"),
        ([TWO, ("power", (0,), (2, 4))], "not in lowest terms"),
        ([TWO, ("real_root", (0,), (0,))], "a denominator is not positive"),
        ([TWO, ("polynomial", (0,), (0, 1))], "a denominator is not positive"),
        ([("rational", (), (1, 0))], "not in lowest terms"),
        ([("rational", (), (1.0, 2))], "is not an integer"),
        ([TWO_ROOTS], "an interval does not isolate"),
        ([("root", (), (2, 1, 3, 1, 7, -7, 0, 1))], "an interval does not isolate"),
        ([("root", (), (0, 1, 2, 1, 1, -2, 1))], "an interval does not isolate"),
        ([("root", (), (2, 1, 1, 1, -2, 0, 1))], "an interval does not isolate"),
        ([("root", (), (0, 1, 1, 1))], "an interval does not isolate"),
        ([MINUS_ONE, ("power", (0,), (1, 2)), TWO_ROOTS], "an interval does not isolate"),
        ([MINUS_ONE, ("power", (0,), (1, 2)), ("exp", (1,), ())], "an operation is unknown"),
    ],
)
def test_a_malformed_definition_is_refused(definition, cause):
    with pytest.raises(ValueError, match=f"^malformed definition of a number: .*{cause}"):
        built(Definition(definition), False)


def test_every_interpreter_ends_in_an_error_on_an_unknown_operation():
    unknown = Definition.of_node("airy", ())
    with pytest.raises(AssertionError, match="no rule for the operation 'airy'"):
        to_sage(unknown, None, None)
    with pytest.raises(ValueError, match="operation is unknown"):
        unknown.number()


def test_the_backend_and_the_plugin_know_the_same_functions():
    for name in get_args(Operation):
        assert Definition.of_node(name, ()).is_constant == (name in FUNCTIONS)
        assert name not in FUNCTIONS or any(is_call(name, count) for count in range(3))


@pytest.mark.parametrize("seed", range(25))
def test_enclosures_hold_the_value_before_and_after_a_round_trip(seed):
    text = positive(Random(seed), 3)
    real, value, slack = read_number(as_ours(text)), by_pari(text), sage.ZZ(2) ** -PARI_BITS
    for copy in (real, built(Definition(real.definition.nodes), False), read_number(real.to_sage())):
        for bits in (-5, 40, 5000, 300):
            low, high = map(sage.QQ, copy.handle.enclose(bits))
            assert low - slack <= value <= high + slack
            assert high - low <= sage.ZZ(2) ** (2 - bits)


def test_a_root_of_a_reducible_polynomial_has_the_degree_of_its_factor():
    x = sage.polygen(sage.ZZ)
    f = list(map(int, (3 * x - 1) * (x**2 - 2) * (x**3 - 20) * (x**200 + 3**500 * x**2 + 1)))
    third, surd, cube = (built(root_definition(f, (k, 1), (k + 1, 1))) for k in range(3))
    assert (third.rational(), surd.rational()) == ((1, 3), None)
    assert (surd.quadratic(), cube.quadratic()) == ([-2, 0, 1], None)
    assert cube.integer_minimal_polynomial() == [-20, 0, 0, 1]
    assert cube.compare(read_number("cbrt(20)")) == 0


def test_a_huge_degree_does_not_delay_the_test_for_a_quadratic():
    total = " + ".join(f"sqrt({p})" for p in sage.primes(72))
    for text in (total, f"sqrt({total})", "sqrt(3 + " * 500 + "2" + ")" * 500):
        assert read_number(text).quadratic() is read_number(text).rational() is None


def test_homographies_merge_and_have_poles():
    real = start = read_number("2^(1/3)")
    for _ in range(10):
        real = real.apply("homography", (0, 1, 1, 0))
    assert real.definition == start.definition
    assert real.apply("homography", (2, 4, 3, 6)).rational() == (2, 3)
    assert real.apply("homography", (1, 1, 1, 0)).integer_minimal_polynomial() == [-3, 6, -6, 2]
    for pole in (read_number(2), read_number("sqrt(6 + 4*sqrt(2)) - sqrt(2)")):
        with pytest.raises(ZeroDivisionError, match="^division by zero"):
            pole.apply("homography", (1, 0, 1, -2))


def test_a_root_of_a_polynomial_over_aa_is_read():
    y = sage.polygen(sage.AA)
    root = (y**3 - sage.AA(2).sqrt() * y - 1).roots(multiplicities=False)[0]
    assert read_number(root).integer_minimal_polynomial() == [1, 0, -2, -2, 0, 0, 1]


def test_text_is_read_without_sage(environment):
    code = (
        "import sys; from sage_cf._input.number import read_number as read;"
        "print(read('(2 + 11*I)^(1/3) + (2 - 11*I)^(1/3)').rational(), 'sage' in sys.modules)"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", code], env=environment, text=True) == "(4, 1) False\n"
    )
