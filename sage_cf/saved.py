"""Saved runs: terms that come back from a file, and are proved again."""

from __future__ import annotations

import os

from sage_cf._saved import runs
from sage_cf.expansion import ProvedContinuedFraction, expansion_of
from sage_cf.expansion import _unpickle as _unpickle  # every pickle of an expansion names it here

__all__ = ["load_expansion"]


def load_expansion(path: str | os.PathLike[str]) -> ProvedContinuedFraction:
    r"""
    Return the expansion that was saved in a file. It can be continued past the saved terms.

    The terms are proved again as they are loaded, and nothing in the file is run. Terms are saved in blocks;
    if the writing was interrupted or is still going on, the complete blocks are loaded. A damaged file raises
    a ``ValueError`` that says where the damage is.

    INPUT:

    - ``path`` -- a file written by :meth:`~sage_cf.ProvedContinuedFraction.save`

    ALGORITHM:

    The number is rebuilt from the exact definition in the file, and the stored terms are checked against it
    as in :meth:`~sage_cf.ProvedContinuedFraction.verify`.

    EXAMPLES::

        sage: import os, tempfile
        sage: from sage_cf import continued_fraction, load_expansion
        sage: with tempfile.TemporaryDirectory() as folder:
        ....:     path = os.path.join(folder, 'cube-root.cf')
        ....:     continued_fraction(2^(1/3)).save(path, 1000)
        ....:     cf = load_expansion(path)
        sage: cf[571], cf[1990], cf.minimal_polynomial()
        (7451, 12737, x^3 - 2)
    """
    return expansion_of(runs.load(path))
