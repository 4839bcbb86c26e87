"""Baker's method, and the equations of Pell and of Thue."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from functools import partial

from sage_cf._constant import arithmetic
from sage_cf._core import diophantine
from sage_cf._diophantine import arguments, first_bound, pell, thue
from sage_cf._diophantine.heights import mahler_measure
from sage_cf._diophantine.inequality import Inequality
from sage_cf._diophantine.lattice import Lattice
from sage_cf._diophantine.paragraphs import Member, paragraph
from sage_cf._diophantine.reduction import Convergents
from sage_cf._diophantine.results import ReducedBound, ReducedBounds, reduced_bound
from sage_cf._expansion.terms import TermStore
from sage_cf._input.binary_form import read_binary_form
from sage_cf._input.value import read_value
from sage_cf._number.real import Real
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike, PolynomialLike, SageInteger, SageRational
from sage_cf._support.counts import read_count, read_integer
from sage_cf._support.progress import job
from sage_cf.expansion import ProvedContinuedFraction, expansion_of
from sage_cf.polynomials import integer_minimal_polynomial

__all__ = [
    "baker_davenport",
    "lattice_reduction",
    "log_bound",
    "logarithmic_height",
    "matveev_bound",
    "solve_pell",
    "solve_thue",
]

_Numbers = NumberLike | Iterable[NumberLike] | Mapping[Hashable, NumberLike]


def _in_sage(solutions: list[tuple[int, int]]) -> list[tuple[SageInteger, SageInteger]]:
    return [(sage.Integer(x), sage.Integer(y)) for x, y in solutions]


@job("solving")
def solve_pell(D: int, N: int = 1) -> list[tuple[SageInteger, SageInteger]]:
    r"""
    Return the least solution with `x, y > 0` in each class of `x^2 - D y^2 = N`, in increasing order.

    Two solutions are in one class if their values of `x + y \sqrt D` differ by a factor
    `\pm (t + u \sqrt D)^k`, where `(t, u)` is the least solution for `N = 1`. Every solution, primitive or
    not, is in the class of one in the list, so an empty list proves that there is no solution. For `N = 0`
    the list is empty, and the only solution is `(0, 0)`.

    ``N`` is factored. The time for each class, and the digits of a solution, may grow as `\sqrt D`.

    INPUT:

    - ``D`` -- a positive integer that is not a square
    - ``N`` -- (default: 1) an integer

    ALGORITHM:

    This is Lagrange's method. A solution with `\gcd(x, y) = f` is `f` times a generator of an ideal
    `[m, z + \sqrt D]` of `\mathbf{Z}[\sqrt D]`, where `m = |N|/f^2` and `z^2 \equiv D \pmod m`. All these
    ideals are listed from the factorization of `N`, so no class is missed. Such an ideal has a generator
    exactly when a complete quotient of `(z + \sqrt D)/m` has the denominator `\pm 1`, and the convergent
    before it then gives one.

    REFERENCES:

    - Matthews (2000), *The Diophantine equation x² − Dy² = N, D > 0*

    EXAMPLES::

        sage: from sage_cf import solve_pell
        sage: solve_pell(61), solve_pell(61, -1), solve_pell(3, -1)
        ([(1766319049, 226153980)], [(29718, 3805)], [])
        sage: solve_pell(13, 27)
        [(12, 3), (40, 11), (220, 61), (768, 213)]
    """
    d, n = read_count(D, "D", 1), read_integer(N, "N")
    if sage.Integer(d).is_square():
        raise ValueError("D must not be a square: x^2 - D y^2 then factors")
    return _in_sage(diophantine.pell(d, n, pell.ideals(d, n))) if n else []


@job("solving")
def solve_thue(f: PolynomialLike, m: int, bound: int | None = None) -> list[tuple[SageInteger, SageInteger]]:
    r"""
    Return the integers `(x, y)` with `F(x, y) = m`, sorted: all of them, or those with `|y| \le` ``bound``.

    If a bound is given, **nothing is claimed about solutions beyond it**. The bound may have thousands of
    digits.

    INPUT:

    - ``f`` -- the form `F`, with integer coefficients, or a polynomial that stands for
      `F(x, y) = y^n f(x/y)`. **The bound applies to the second variable**. That is the second generator of
      the polynomial ring; for text, a symbolic expression or a PARI polynomial, it is the second in
      alphabetical order. `F` must not be a multiple of a power of a linear form, or of an irreducible
      quadratic one with real roots; for those, see :func:`solve_pell`
    - ``m`` -- an integer
    - ``bound`` -- (default: none) an integer that is not negative

    ALGORITHM:

    For an irreducible form and `|y|` above a proved threshold, Legendre's criterion shows that `x/y` is a
    convergent of a real root of `F(x, 1)`; smaller `y` are searched, at a cost that grows with ``m``. If that
    search would be too long, or if there is no ``bound`` and `F(x, 1)` has a real root, the answer comes from
    PARI's certified ``thue`` (``qfbsolve`` for a quadratic form), and is checked against the first method as
    far as that is quick. PARI's ``thue`` needs the units of the number field, which may take very long to
    find. A form with two different irreducible factors is solved by running through the divisors of ``m``.

    EXAMPLES::

        sage: from sage_cf import solve_thue
        sage: solve_thue("x^3 - 7*x*y^2 + 7*y^3", 7)
        [(-7, -5), (0, 1), (7, 4)]
        sage: solve_thue(x^5 - 99991, 1, 10^500)
        [(1, 0)]
        sage: solve_thue(x^3 + 1, 1729)
        [(1, 12), (9, 10), (10, 9), (12, 1)]
    """
    m, bound = read_integer(m, "m"), None if bound is None else read_count(bound, "bound")
    return _in_sage(thue.solve(read_binary_form(f), m, bound))


def _height(f: list[int]) -> Real:
    return arithmetic.logarithm(mahler_measure(f)).apply("homography", (1, 0, 0, len(f) - 1))


@job("working")
def logarithmic_height(x: NumberLike) -> ProvedContinuedFraction:
    r"""
    Return the absolute logarithmic height of an algebraic number, real or not, as a proved continued
    fraction.

    It is `(\log a + \sum \log \max(1, |x_i|))/d`, where the `x_i` are the `d` conjugates of ``x``, and `a` is
    the leading coefficient of its minimal polynomial over the integers.

    ALGORITHM:

    The height is the logarithm of the Mahler measure of the minimal polynomial, divided by `d`. The measure
    is formed as an exact algebraic number. Rouché's theorem, an exact comparison or Arb's isolating balls
    prove on which side of the unit circle each conjugate lies.

    EXAMPLES::

        sage: from sage_cf import expand_root, logarithmic_height
        sage: logarithmic_height(golden_ratio) == log(golden_ratio)/2, logarithmic_height(-22/7).value()
        (True, log(22))
        sage: logarithmic_height(expand_root(x^5 - x - 1)).n()
        0.0686997444233498
    """
    f = integer_minimal_polynomial(read_value(x) if isinstance(x, sage.ContinuedFraction_base) else x)
    if f is None:
        raise ValueError("only an exact number that is known to be algebraic has a height")
    return expansion_of(TermStore(_height(f)))


@job("working")
def matveev_bound(numbers: Iterable[NumberLike], A: _Numbers = (), degree: int | None = None) -> SageRational:
    r"""
    Return a rational `C` such that `|a_1^{b_1} \cdots a_n^{b_n} - 1| > \exp(-C (1 + \log B))` unless it is 0.

    This holds for all integers `b_i` with `|b_i| \le B`. Every rounding is upwards.

    INPUT:

    - ``numbers`` -- the `a_i`, which are positive real algebraic numbers
    - ``A`` -- (default: none) bounds that stand for further `a_i`, which are not given explicitly but lie in
      the field that ``numbers`` generate. Each value must be at least `D h(a_i)`, where `D` is the degree of
      that field and `h` is the logarithmic height. `C` is proportional to each value that is at least 0.16.
      So if a height depends on an unknown, pass ``A=[1]`` and multiply the result by `\max(D h(a_i), 0.16)`,
      or by any upper bound of that
    - ``degree`` -- (default: `D`) the degree of a real field that contains all the `a_i`, in case the further
      ones need a larger field. A degree below `D` raises a ``ValueError``

    ALGORITHM:

    Matveev's theorem for a real field gives `C = 1.4 \cdot 30^{n+3} n^{4.5} D^2 (1 + \log D) A_1 \cdots A_n`,
    with `A_i = \max(D h(a_i), 0.16)`, where `h` is :func:`logarithmic_height`. The formula is evaluated in
    interval arithmetic, and the upper end is taken. The degree of the field is that of a proved primitive
    element.

    REFERENCES:

    - Matveev (2000), *An explicit lower bound for a homogeneous rational linear form in logarithms of
      algebraic numbers*
    - Bugeaud, Mignotte and Siksek (2006, Theorem 9.4), *Classical and modular approaches to exponential
      Diophantine equations I. Fibonacci and Lucas perfect powers*, for the form of the bound

    EXAMPLES::

        sage: from sage_cf import matveev_bound
        sage: matveev_bound([10, golden_ratio, 9*sqrt(5)])
        12902397072077
        sage: matveev_bound([2, golden_ratio], A=[1]).n(digits=4)
        6.469e11
    """
    listed, names = arguments.listed(numbers, "numbers")
    reals = list(map(arguments.exact, listed.members, names))
    for real, name in zip(reals, names):
        if not real.is_algebraic or real.sign() <= 0:
            raise ValueError(f"{name} must be positive, and known to be algebraic")
    listed, names = arguments.listed(A, "A")
    given = [x.high for x in map(arguments.ranged, listed.members, names)]
    if not reals and not given:
        raise ValueError("the list of numbers is empty")
    if any(x.sign() < 0 for x in given):
        raise ValueError("the values of A must not be negative")
    polynomials = [real.integer_minimal_polynomial() for real in reals]
    degree = None if degree is None else read_count(degree, "degree", 1)
    if degree is None or degree < math.prod(len(f) - 1 for f in polynomials):
        least = diophantine.field_degree([real.definition.number() for real in reals])
        if (degree := degree or least) < least:
            raise ValueError(
                f"the numbers generate a field of degree {least}, so degree must be at least that"
            )
    return first_bound.matveev_constant(list(map(_height, polynomials)), given, degree)


@job("working")
def log_bound(C: NumberLike, k: NumberLike = 1) -> SageInteger:
    r"""
    Return the largest integer `n \ge 1` with `n < C (1 + \log n)^k`, or 0 if there is none.

    INPUT:

    - ``C`` -- a real number. If it contains floats or balls, it is evaluated as an interval, and the upper
      end is used
    - ``k`` -- (default: 1) a real number that is not negative

    ALGORITHM:

    The function `n/(1 + \log n)^k` falls up to `n = e^{k-1}` and then rises. Newton's method guesses where it
    passes `C` on the rising part. Proved comparisons then show that the inequality holds at the result and
    fails at the next integer.

    EXAMPLES::

        sage: from sage_cf import log_bound
        sage: log_bound(10^13), log_bound(10^26, 2), log_bound(1)
        (344738059981561, 480878622152285277799089113257, 0)
    """
    factor, power = arguments.ranged(C, "C").high, arguments.ranged(k, "k").high
    if power.sign() < 0:
        raise ValueError("k must not be negative")
    return sage.Integer(first_bound.largest_below(factor, power))


def _reduce(
    reducer: Convergents | Lattice, inequality: Inequality, mu: _Numbers
) -> ReducedBound | ReducedBounds:
    (values, labels), names = arguments.listed(mu, "mu")
    if not values:
        raise ValueError("the list of values of mu is empty")
    shifts = arguments.shifts(values, names, reducer.bits)
    members = list(map(Member, labels or range(len(values)), shifts, map(reducer.reduce, shifts)))
    results = []
    for member in members:
        found, write = member.finding, partial(paragraph, reducer, inequality, [member])
        bound = inequality.bound(found)
        results.append(
            reduced_bound(bound, found.q, found.epsilon, found.method, found.n, found.relation, write)
        )
    if names == ["mu"]:
        return results[0]
    return ReducedBounds(results, labels, partial(paragraph, reducer, inequality, members))


@job("reducing")
def baker_davenport(
    gamma: NumberLike, mu: _Numbers, A: NumberLike, B: NumberLike, M: NumberLike
) -> ReducedBound | ReducedBounds:
    r"""
    Return a bound on `w` in `0 < |u \gamma - v + \mu| < A B^{-w}`, for integers `u, v, w` with `0 < u \le M`.

    It is proved that every solution has ``w <= result.bound``, and ``latex(result)`` gives the proof. The
    result is a :class:`~sage_cf._diophantine.results.ReducedBound`.

    INPUT:

    - ``gamma`` -- an exact real number: algebraic or a constant
    - ``mu`` -- an exact real number, or a list or a dict of such numbers. A list or a dict gives a
      :class:`~sage_cf._diophantine.results.ReducedBounds` whose ``bound`` holds for all its values
    - ``A``, ``B``, ``M`` -- real numbers with `A > 0`, `B > 1` and `M \ge 1`. They may contain floats, balls
      and intervals, and the bound then holds for all values in those ranges. A float stands for the interval
      between the two adjacent floats

    ALGORITHM:

    This is the reduction of Baker and Davenport, in the form of Dujella and Pethő; `\|x\|` is the distance
    from `x` to the nearest integer. It takes the first denominator `q > 6M` of a convergent of `\gamma` for
    which `\epsilon = \|\mu q\| - M \|\gamma q\|` is proved positive, and then every solution has
    `w < \log(A q/\epsilon)/\log B`. No such `q` exists if `\mu = a \gamma + b` with integers `a, b` and
    `|a| \le M`, as for `\mu = 0`. Legendre's criterion is then used instead: `q` is the last denominator that
    is at most the bound on `|u + a|`, and `\epsilon = q \|\gamma q\|`.

    REFERENCES:

    - Dujella and Pethő (1998, Lemma 5), *A generalization of a theorem of Baker and Davenport*

    EXAMPLES::

        sage: from sage_cf import baker_davenport
        sage: phi = golden_ratio
        sage: result = baker_davenport(log(2)/log(phi), log(sqrt(5))/log(phi), 10, phi, 10^30)
        sage: result.bound, result.method, result.q > 6*10^30, result.epsilon > 0
        (155, 'dujella-petho', True, True)
        sage: family = baker_davenport(log(2)/log(3), {k: log(k)/log(3) for k in [1..9]}, 2.5, 3, 10^20)
        sage: family, family.degenerate, family[6].relation
        (w <= 49 for 9 values of mu, [1, 2, 3, 4, 6, 8, 9], (1, 1))
    """
    inequality = Inequality(A, B, M)
    return _reduce(Convergents(arguments.exact(gamma, "gamma"), inequality.most), inequality, mu)


@job("reducing")
def lattice_reduction(
    thetas: Iterable[NumberLike], mu: _Numbers, A: NumberLike, B: NumberLike, M: NumberLike
) -> ReducedBound | ReducedBounds:
    r"""
    Return a bound on `w` in `0 < |u_1 \theta_1 + \dots + u_n \theta_n + \mu| < A B^{-w}`, where `|u_i| \le
    M`.

    The `u_i` and `w` are integers. The result is as for :func:`baker_davenport`.

    INPUT:

    - ``thetas`` -- a list of exact real numbers, which may be linearly dependent over the rationals
    - ``mu``, ``A``, ``B``, ``M`` -- as for :func:`baker_davenport`. A value of ``mu`` may be an integer
      linear combination of the ``thetas``

    ALGORITHM:

    This is de Weger's method. The `\theta_i` are multiplied by a scale of about `M^n` and rounded to
    integers, which define a lattice; NTL's exact LLL reduces it once for all values of ``mu``. Babai's
    nearest plane algorithm finds the only lattice point that can be close to the vector given by `\mu`, and
    the linear form is evaluated there. For all other points a lower bound on the distance, computed in
    integers, gives a lower bound on the form.

    REFERENCES:

    - de Weger (1989, chapter 3), *Algorithms for Diophantine equations*
    - Lenstra, Lenstra and Lovász (1982), *Factoring polynomials with rational coefficients*
    - Babai (1986), *On Lovász' lattice reduction and the nearest lattice point problem*

    EXAMPLES::

        sage: from sage_cf import lattice_reduction
        sage: lattice_reduction([log(2), log(3), log(5), log(7)], 0, 1, 2, 10^30)
        w <= 310, by a lattice with the scale 10^124 and the relation (0, 0, 0, 0)
        sage: lattice_reduction([log(2), log(3), log(6)], [log(5), log(12)], 1, 2, 10^30).degenerate
        [1]
    """
    inequality = Inequality(A, B, M)
    listed, names = arguments.listed(thetas, "thetas")
    reals = list(map(arguments.exact, listed.members, names))
    return _reduce(Lattice(reals, inequality.most), inequality, mu)
