"""The package's own exceptions and warnings."""

import sys
import warnings


class Undecided(ValueError):
    """A constant agrees with a rational up to the limit on the precision, and is not proved to be it."""

    #: That rational, as numerator and denominator.
    point: tuple[int, int] | None = None


class UnprovedWarning(UserWarning):
    r"""
    The warning that a result about a real constant is not proved.

    It is given in three cases. If a constant involves a function that this package does not support, its
    expansion, sign, floor or ceiling is Sage's own. If a sign, floor or ceiling cannot be decided, it is left
    unevaluated, unless Sage's simplifier finds the value. If a constant is not proved to be irrational, the
    ``length`` of its expansion is assumed to be infinite. To make the warning an error, call
    ``warnings.simplefilter('error', UnprovedWarning)``.

    EXAMPLES::

        sage: import warnings
        sage: from sage_cf import UnprovedWarning, continued_fraction
        sage: with warnings.catch_warnings():
        ....:     warnings.simplefilter('error', UnprovedWarning)
        ....:     continued_fraction(khinchin)
        Traceback (most recent call last):
        ...
        sage_cf.UnprovedWarning: ...khinchin... so the expansion is Sage's, and is not proved
    """

    __module__ = "sage_cf"


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Give a warning, at the line that called this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "sage_cf":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
