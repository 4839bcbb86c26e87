"""Statistics of many numbers, in parallel."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping
from contextlib import ExitStack, closing

from sage_cf._core.task import Job
from sage_cf._files.appending import appending
from sage_cf._input.family import read_family
from sage_cf._support.aliases import DaskClient, EmbeddingLike, NumberLike
from sage_cf._support.counts import read_stop
from sage_cf._survey.cluster import Cluster
from sage_cf._survey.journal import Journal
from sage_cf._survey.rows import Survey
from sage_cf._survey.schedule import Schedule
from sage_cf._survey.workers import Threads

__all__ = ["survey"]


def survey(
    numbers: Iterable[NumberLike] | Mapping[Hashable, NumberLike],
    terms: int,
    *,
    embedding: EmbeddingLike = None,
    client: DaskClient = None,
    path: str | os.PathLike[str] | None = None,
) -> Survey:
    r"""
    Return a row of statistics for each number, in order, computed on all cores or on a Dask cluster.

    The result is a tuple that prints as a table, and ``csv()`` gives it as CSV. A row has ``number`` and
    ``error``, and these attributes of ``statistics(terms)``: ``count``, ``records``, ``geometric_mean``,
    ``levy_constant``, ``chi_square`` and ``degrees_of_freedom``. A number that cannot be expanded gets a row
    whose ``error`` says why, and the survey continues.

    INPUT:

    - ``numbers`` -- real algebraic numbers or constants, in any form that :func:`~sage_cf.continued_fraction`
      takes; or polynomials or number fields, which get a row for each real root, with its index as ``root``.
      If ``numbers`` is a dict, its values are expanded, and each row has its key as ``label``
    - ``terms`` -- how many terms of each to compute; term 0 is not counted in the statistics
    - ``embedding`` -- for the elements of number fields and the polynomials over them, as for
      :func:`~sage_cf.sign`
    - ``client`` -- (default: the cores of this machine) a ``distributed.Client``, whose scheduler and
      workers must have this release of the package; constants are always expanded in this process, one at a
      time
    - ``path`` -- (optional) a file in which finished rows are kept, so that an interrupted survey can be
      resumed by the same call

    ALGORITHM:

    Each number is expanded as in :func:`~sage_cf.continued_fraction`, and its terms are counted without being
    stored. The counts and records are exact. The means and the chi-square statistic are computed in floating
    point and are not proved.

    EXAMPLES::

        sage: from sage_cf import survey
        sage: rows = survey([2^(1/3), 'cbrt(5)', '1/0'], 1000)
        sage: [row.records[-1] for row in rows if row.error is None]
        [(571, 7451), (812, 49968)]
        sage: rows[2].error
        'division by zero...'
        sage: [(row.root, row.records[0]) for row in survey([x^3 - 7*x + 7], 10)]
        [(0, (1, 1)), (1, (1, 2)), (2, (1, 1))]
    """
    stop, family = read_stop(terms), read_family(numbers, "numbers")
    if family is None:
        raise TypeError("survey takes a list of numbers; put a single number or polynomial in a list")
    with ExitStack() as stack:
        workers = Threads(len(family.members), stop) if client is None else Cluster(client, stop)
        journal = None if path is None else Journal(stack.enter_context(appending(path)), stop)
        stack.enter_context(closing(workers))
        job = stack.enter_context(Job("surveying"))
        return Survey(Schedule(family, workers, journal, job.report).run(stop, embedding))
