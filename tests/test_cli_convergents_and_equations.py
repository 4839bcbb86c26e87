"""``sage-cf convergents``, ``pell`` and ``thue``, against PARI and against trying every pair."""

import ast
import itertools
import json
import math

import pytest

from sage_cf._support.sage import namespace as sage

pari = sage.pari


def lines(cli, *arguments, **options):
    result = cli(*arguments, **options)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.splitlines()


def pairs(cli, *arguments, **options):
    return [ast.literal_eval(line) for line in lines(cli, *arguments, **options) if line.startswith("(")]


def convergents_by_pari(formula, count):
    terms = pari(f"localprec(2000); contfrac({formula})")[:count]
    return [f"{p}/{q}" for p, q in terms.contfracpnqn(count)]


@pytest.mark.parametrize(
    ("arguments", "formula"),
    [
        (["2^(1/3)"], "2^(1/3)"),
        (["-pi"], "-Pi"),
        (["x^7 - 7x + 3", "--root", 0], "polrootsreal(x^7 - 7*x + 3)[1]"),
        (["x^2 = 2", "--interval", 0, "oo"], "sqrt(2)"),
        (["[1; (2)*]"], "sqrt(2)"),
        (["-7/3"], "-7/3"),
        (["log(8)/log(4)"], "3/2"),
        (["10^5000 + 1/(10^5000 + 1/3)"], "10^5000 + 1/(10^5000 + 1/3)"),
    ],
    ids=str,
)
def test_convergents_are_those_of_pari(cli, arguments, formula):
    expected = convergents_by_pari(formula, 500)
    assert lines(cli, "convergents", *arguments, "-n", 500) == expected
    assert json.loads(cli("convergents", *arguments, "--format", "json").stdout) == expected[:20]


def test_there_are_as_many_convergents_as_are_asked_for(cli):
    for count in range(9):
        assert len(lines(cli, "convergents", "sqrt(2)", "-n", count)) == count
        assert len(lines(cli, "convergents", "21/13", "-n", count)) == min(count, 6)
    assert lines(cli, "convergents", "2", "-n", 0, "--format", "json") == ["[]"]
    assert lines(cli, "convergents", "sqrt(8)/sqrt(2)", "-n", "10^18") == ["2/1"]


def test_convergents_come_from_files_too(cli, tmp_path):
    expected = convergents_by_pari("Pi", 20)
    assert lines(cli, "expand", "pi", "-n", 5, "--save", tmp_path / "run") == []
    assert lines(cli, "convergents", "--load", tmp_path / "run") == expected
    assert lines(cli, "convergents", "--file", "-", stdin="pi") == expected
    result = cli("convergents", "--from-digits", "-", stdin="3.14159265")
    assert result.stdout.split() == expected[:4]
    assert result.stderr == "sage-cf: the digits determine only 4 terms\n"


def test_the_first_of_endless_convergents_come_at_once_and_without_sage(spawn):
    process = spawn("convergents", "2^(1/3)", "-n", "10^18", prelude="import sys; sys.modules['sage'] = None")
    assert [process.stdout.readline() for _ in range(3)] == ["1/1\n", "4/3\n", "5/4\n"]
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 0)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["pell", 61], ["(1766319049, 226153980)"]),
        (["pell", 61, -1], ["(29718, 3805)"]),
        (["pell", 2, "-1,000,000"], ["(1000, 1000)"]),
        (["pell", 61, -1, "--format", "json"], ['{"solutions": [[29718, 3805]]}']),
        (["pell", 3, -1], ["no solutions"]),
        (["pell", 3, -1, "--format", "json"], ['{"solutions": []}']),
        (["pell", 3, 0], ["no solutions other than (0, 0)"]),
        (["thue", "x^3 - 2*y^3", "10^6"], ["(-100, -100)", "(100, 0)"]),
        (["thue", "t^3 - 2*s^3", 1], ["(-1, -1)", "(0, 1)"]),
        (["thue", "x^3 - 2", 4], ["no solutions"]),
        (["thue", "x^3 - 2", -1, "--format", "json"], ['{"solutions": [[-1, 0], [1, 1]], "bound": null}']),
        (["thue", "x^3 - 2", 1, "--bound", 0, "--format", "json"], ['{"solutions": [[1, 0]], "bound": 0}']),
        (
            ["thue", "x^3 - 2", 1, "--bound", 0],
            ["(1, 0)", "no other solutions with |y| <= 0; nothing is claimed for larger |y|"],
        ),
        (
            ["thue", "x^3 - 2", 4, "--bound", "10^6"],
            ["no solutions with |y| <= 10^6; nothing is claimed for larger |y|"],
        ),
    ],
    ids=str,
)
def test_an_answer_says_how_complete_it_is(cli, arguments, expected):
    assert lines(cli, *arguments) == expected


@pytest.mark.parametrize("d", [2, 3, 5, 7, 13])
def test_pell_gives_the_least_solution_of_each_class(cli, d):
    for n in [*range(-12, 0), *range(1, 13), 27]:
        least = []
        for y in range(1, 2000):
            x = math.isqrt(max(n + d * y * y, 1))
            # Two solutions are in one class if their quotient lies in Z[sqrt(d)].
            if x * x - d * y * y == n and all(
                (x * u - d * y * v) % n or (x * v - y * u) % n for u, v in least
            ):
                least.append((x, y))
        assert pairs(cli, "pell", d, n) == least


def test_a_long_solution_of_pell_is_the_unit_of_pari(cli):
    unit = pari.quadunit(4 * (10**10 + 19))
    x, y = str(unit.real()), str(unit.imag())
    assert len(y) > 4300
    assert lines(cli, "pell", "10^10 + 19") == [f"({x}, {y})"]
    assert lines(cli, "pell", "10^10 + 19", "--format", "json") == [f'{{"solutions": [[{x}, {y}]]}}']


@pytest.mark.parametrize(
    ("text", "form", "m"),
    [
        ("x^3 - 7x + 7", lambda x, y: x**3 - 7 * x * y**2 + 7 * y**3, -7),
        ("-x^3 - y^3", lambda x, y: -(x**3) - y**3, -1729),
        ("a^4 - 2 b^4", lambda x, y: x**4 - 2 * y**4, 14),
        ("x^2 + 3y^2", lambda x, y: x**2 + 3 * y**2, 28),
    ],
)
def test_thue_finds_what_trying_every_pair_finds(cli, text, form, m):
    expected = [(x, y) for x, y in itertools.product(range(-40, 41), repeat=2) if form(x, y) == m]
    assert expected and pairs(cli, "thue", text, m) == expected
    assert pairs(cli, "thue", "-", m, "--bound", 2, stdin=text) == [
        (x, y) for x, y in expected if abs(y) <= 2
    ]
