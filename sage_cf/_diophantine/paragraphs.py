"""Writes the proof of a reduced bound in Baker's method as a paragraph of LaTeX that needs no package."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from sage_cf._diophantine.arguments import Shift
from sage_cf._diophantine.inequality import Finding, Inequality, rounded_down
from sage_cf._diophantine.lattice import ERROR, ERROR_BITS, Lattice
from sage_cf._diophantine.notation import LINE_DIGITS, Notation, decimal, integer, vector
from sage_cf._diophantine.reduction import Convergents
from sage_cf._support import latex, sage
from sage_cf._support.aliases import SageFloat
from sage_cf._support.pari import with_pari
from sage_cf._support.progress import job


class Member(NamedTuple):
    label: Hashable
    mu: Shift
    finding: Finding


def _labels(members: list[Member]) -> str:
    names = (latex.source(latex.Cell(" ".join(str(member.label).split()), None)) for member in members)
    return f"the case{'s' * (len(members) > 1)} " + ", ".join(names)


def _below(x: SageFloat) -> str:
    return decimal(x, "RNDD")


def _least_form(finding: Finding) -> SageFloat:
    return (sage.RIF(finding.epsilon) / finding.q).lower()


def _denominator(finding: Finding, end: str) -> str:
    equation = f"q = q_{{{finding.n}}} = {integer(finding.q)}"
    return f"${equation}${end}" if not 20 < finding.q.ndigits() <= LINE_DIGITS else f"\\[ {equation}{end} \\]"


def _by_lemma(finding: Finding) -> str:
    return (
        f"take {_denominator(finding, '.')}\nThen $q > 6M$ and "
        rf"$\varepsilon = \|\mu q\| - M \|\gamma q\| \ge {_below(finding.epsilon)}$. "
        r"The lemma of Dujella and Peth\H{o} (1998, Lemma 5) gives $w < \log(Aq/\varepsilon)/\log B"
    )


def _by_denominator(finding: Finding) -> str:
    return (
        rf"note that $\gamma$ is rational, with the denominator {_denominator(finding, '.')}"
        "\n"
        r"So $q \Lambda$ differs from $q \mu$ by an integer, and $|q \Lambda| \ge \varepsilon$ for "
        rf"$\varepsilon = {_below(finding.epsilon)}$. This gives $w < \log(Aq/\varepsilon)/\log B"
    )


def _by_legendre(reducer: Convergents, member: Member) -> str:
    finding = member.finding
    a, b = finding.relation or ()
    gap, least = reducer.gap(member.mu, a, b), _below(_least_form(finding))
    eta = size = exception = ""
    if gap.rational() != (0, 1):
        bits = 2 * finding.q.nbits() + 128
        eta = r" + \eta"
        size = rf" and $|\eta| \le {decimal(-rounded_down(-abs(gap.handle.scaled(bits)) - 2, bits), 'RNDU')}$"
        exception = r" - |\eta|$ unless $(u, v) = (-a, b)$, where $u$ is out of range or $|\Lambda| = |\eta|"
    return (
        rf"note that $\mu = a \gamma + b{eta}$ with $(a, b) = {vector((a, b))}${size}, so that "
        rf"$\Lambda = (u + a) \gamma - (v - b){eta}$. "
        rf"The last denominator that is at most $\max(1, |a + 1|, |a + M|)$ is {_denominator(finding, '.')} "
        r"By Legendre's criterion, in the form that the convergents are the best approximations, "
        rf"$|\Lambda| \ge \|\gamma q\|{exception}$. So $|\Lambda| \ge \delta = {least}$, and "
        r"$w < \log(A/\delta)/\log B"
    )


def _of_convergents(reducer: Convergents, inequality: Inequality, members: list[Member]) -> Iterator[str]:
    yield r"Let $q_n$ be the denominator of the $n$-th convergent of $\gamma$, counted from 0, and let"
    yield r"$\|x\|$ be the distance from $x$ to the nearest integer."
    groups = defaultdict(list)
    for place, member in enumerate(members):
        finding = member.finding
        groups[finding.method, place if finding.method == "legendre" else finding.n].append(member)
    # The largest group comes last, and needs no list of its members.
    ordered = sorted(groups.values(), key=len)
    for group in ordered:
        worst = min(group, key=lambda member: member.finding.epsilon)
        if worst.finding.method == "legendre":
            proof = _by_legendre(reducer, worst)
        else:
            proof = (_by_denominator if worst.finding.method == "rational" else _by_lemma)(worst.finding)
        if len(members) == 1:
            opening = "Now"
        elif group is ordered[-1] and len(group) > 1:
            opening = "In all other cases," if len(ordered) > 1 else "In all cases,"
        else:
            opening = f"In {_labels(group)},"
        yield rf"{opening} {proof} \le {decimal(inequality.limit(worst.finding), 'RNDU')}$."


def _exceptions(members: list[Member]) -> Iterator[str]:
    """Yield what holds at the points that are nearer than c."""
    points = [(member, point) for member in members if (point := member.finding.point) is not None]
    values = [point.value for _, point in points if point.value]
    zeros = [member for member, point in points if point.value == 0]
    if any(point.value is None for _, point in points):
        yield "some $|u_i|$ is above $M$"
    if values:
        yield rf"$|\Lambda| \ge {_below(min(values))}$"
    if zeros:
        yield r"$\Lambda = 0$" + f" (in {_labels(zeros)})" * (len(members) > 1)


def _of_lattice(lattice: Lattice, inequality: Inequality, members: list[Member]) -> Iterator[str]:
    n, scale = len(lattice.thetas), f"10^{{{lattice.exponent}}}"
    yield rf"We follow de Weger (1989), with the scale $C = {scale}$. Write $[x]$ for an integer within"
    yield rf"$\rho = {ERROR}/{1 << ERROR_BITS}$ of $x$. Each $u$ gives a point of a lattice,"
    yield rf"whose coordinates are the $u_i$ with $i \ne {lattice.last + 1}$, and $\sum u_i [C \theta_i]$."
    if lattice.relations:
        relations = ", ".join(f"${vector(relation)}$" for relation in lattice.relations)
        yield rf"As $\sum u_i \theta_i = 0$ for $u$ = {relations}, we project the lattice orthogonally to"
        yield "the points of these relations."
    distance = min(member.finding.distance for member in members)
    yield r"A basis that is reduced by the LLL algorithm shows that the points are at a distance of at least"
    least = rounded_down(sage.Integer(distance << 64).isqrt(), 32)
    opening = rf"$c = {_below(least)}$ from $(0, \dots, 0, -[C \mu])$"
    if exceptions := list(_exceptions(members)):
        point = members[0].finding.point if len(members) == 1 else None
        which = f"that of $u = {vector(point.u)}$" if point else r"at most one for each $\mu$"
        yield f"{opening}, except for {which}, where {' or '.join(exceptions)}. At the others,"
    else:
        yield f"{opening}. So"
    yield rf"\[ C |\Lambda| \ge \sqrt{{c^2 - {n - 1} M^2}} - ({n} M + 1) \rho. \]"
    worst = min((member.finding for member in members), key=lambda finding: finding.epsilon)
    yield rf"Hence $|\Lambda| \ge \delta = {_below(_least_form(worst))}$, and"
    yield rf"$w < \log(A/\delta)/\log B \le {decimal(inequality.limit(worst), 'RNDU')}$."


def _sentences(
    reducer: Convergents | Lattice, inequality: Inequality, members: list[Member]
) -> Iterator[str]:
    notation = Notation()
    if isinstance(reducer, Lattice):
        form = rf"\sum_{{i=1}}^{{{len(reducer.thetas)}}} u_i \theta_i + \mu"
        unknowns = r"$u_i$ and $w$ are integers with $|u_i| \le M$"
        values = [rf"\theta_{{{i}}} {notation.equals(x)}" for i, x in enumerate(reducer.thetas, 1)]
        proof = _of_lattice(reducer, inequality, members)
    else:
        form, unknowns = r"u \gamma - v + \mu", r"$u$, $v$ and $w$ are integers with $0 < u \le M$"
        values = [rf"\gamma {notation.equals(reducer.gamma)}"]
        proof = _of_convergents(reducer, inequality, members)
    ranges = inequality.factor, inequality.base, inequality.size
    values += [f"{name} {notation.of_range(x)}" for name, x in zip("ABM", ranges)]
    worst = max(members, key=lambda member: inequality.bound(member.finding))
    mu = rf"$\mu {notation.equals(worst.mu.real)}$"
    if len(members) > 1:
        mu = rf"$\mu$ has one of {len(members)} values, of which {_labels([worst])} is {mu}"
    yield rf"Suppose that {unknowns}, and that"
    yield rf"\[ 0 < |\Lambda| < A B^{{-w}}, \qquad \Lambda = {form}, \]"
    yield "where " + ", ".join(f"${value}$" for value in values) + f", and {mu}."
    yield from notation.definitions().splitlines()
    yield from proof
    yield rf"Therefore $w \le {integer(inequality.bound(worst.finding))}$."


@job("writing")
def paragraph(reducer: Convergents | Lattice, inequality: Inequality, members: list[Member]) -> str:
    return with_pari(lambda: "\n".join(_sentences(reducer, inequality, members)))
