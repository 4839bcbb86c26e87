"""The package's own exceptions and warnings."""

import sys
import warnings


class Undecided(ValueError):
    """A constant agrees with a rational up to the limit on the precision, and is not proved to be it."""

    #: That rational, as numerator and denominator.
    point: tuple[int, int] | None = None


class UnprovedWarning(UserWarning):
    r"""
    Given with each result about a real constant that is not proved.

    There are three kinds. A constant with a function that this package lacks gets Sage's own expansion, sign,
    floor or ceiling. A sign, floor or ceiling that cannot be decided is left unevaluated, unless Sage's
    simplifier finds the value. And the ``length`` of an expansion may be taken to be infinite. To make the
    warning an error, call ``warnings.simplefilter('error', UnprovedWarning)``.

    EXAMPLES::

        sage: import warnings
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
