"""What is used of Sage beyond its global names, imported once Sage has started."""

import sage_cf._sage  # noqa: F401 (it must come first)

# isort: split
from sage.misc.lazy_list import lazy_list
from sage.rings.continued_fraction import ContinuedFraction_base as SageBase
from sage.rings.continued_fraction import ContinuedFraction_periodic as SagePeriodic
from sage.rings.continued_fraction import ContinuedFraction_real as SageReal
from sage.rings.continued_fraction import continued_fraction as sage_continued_fraction
from sage.rings.continued_fraction import last_two_convergents
from sage.structure.element import Element

__all__ = [
    "Element",
    "SageBase",
    "SagePeriodic",
    "SageReal",
    "last_two_convergents",
    "lazy_list",
    "sage_continued_fraction",
]
