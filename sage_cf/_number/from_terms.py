"""The number that given terms stand for, by product trees."""

from __future__ import annotations

from typing import NamedTuple

from sage_cf._core import folding
from sage_cf._core.definition import Definition
from sage_cf._core.expansion import Expansion, of_terms
from sage_cf._core.integers import lowest_terms
from sage_cf._number.nodes import rational_definition, root_definition


def _shortest(period: list[int]) -> list[int]:
    """Return the shortest block that a period repeats. A repeated one is a power with a prime exponent."""
    rest, prime = len(period), 2
    while rest > 1:
        prime = prime if prime * prime <= rest else rest
        while rest % prime == 0:
            rest //= prime
            if period[(step := len(period) // prime) :] == period[:-step]:
                period = period[:step]
        prime += 1
    return period


class GivenTerms(NamedTuple):
    """A canonical expansion: ``terms`` has the least preperiod, and then the least period if there is one."""

    terms: Expansion
    preperiod: int
    period: int

    @classmethod
    def of(cls, head: list[int], period: list[int]) -> GivenTerms:
        """As in Sage, a last term 1 is absorbed."""
        if not head and not period:
            raise ValueError("continued fraction can not represent infinity: it needs at least one term")
        if min(period, default=1) < 1:
            raise ValueError("the terms of a period must be positive")
        while not period and len(head) > 1 and head[-1] == 1:
            head = [*head[:-2], head[-2] + 1]
        if min(head[1:], default=1) < 1:
            index = next(index for index, term in enumerate(head) if index and term < 1)
            raise ValueError(f"all terms but the first must be positive, and term {index} is not")
        if not period:
            return cls(of_terms(head), len(head), 0)
        period, start = _shortest(period), len(head)
        terms = head + period
        while start and terms[start - 1] == terms[start - 1 + len(period)]:
            start -= 1
        return cls(of_terms(terms[: start + len(period)]), start, len(period))

    def definition(self) -> Definition:
        start, stop = self.preperiod, self.preperiod + self.period
        if not self.period:
            return rational_definition(self.terms.convergent(start - 1))
        # The tail is a fixed point of the period's matrix, and the other fixed point is negative.
        p, previous_p, q, previous_q = self.terms.matrix(start, stop)
        _, coefficients = folding.cleared(
            [lowest_terms(-previous_p, q), lowest_terms(previous_q - p, q), (1, 1)]
        )
        floor = self.terms.matrix(start, start + 1)[0]
        tail = root_definition(coefficients, (floor, 1), (floor + 1, 1))
        return tail.mapped(self.terms.matrix(0, start))
