"""Statistics of partial quotients. The backend gathers them; these modules name, print and draw them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage_cf._runs import read_stop, run_of
from sage_cf._statistics.report import Statistics

if TYPE_CHECKING:
    from sage_cf.expansion import AlgebraicContinuedFraction


def statistics(expansion: AlgebraicContinuedFraction, stop: Any) -> Statistics:
    """Return the statistics of the terms 1 to ``stop - 1``."""
    tally = run_of(expansion).tally(read_stop(stop))
    return Statistics(tally.summary(), tally.counts(), tally.classes(), tally.history())
