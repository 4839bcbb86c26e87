"""Replaces methods of Sage's classes for AA and QQbar by those of ``methods.py``, and restores them."""

from __future__ import annotations

import functools
import inspect
import threading

from sage_cf._core import task
from sage_cf._support import sage
from sage_cf._switch import methods
from sage_cf._switch.values import value_of

#: The class and the name of the method that each of ours stands in for.
_PLACES = {
    "is_nonzero": ("AlgebraicNumber_base", "__bool__"),
    "minimal_polynomial": ("AlgebraicNumber_base", "minpoly"),
    "more_precision": ("AlgebraicNumber_base", "_more_precision"),
    "compare_complex": ("AlgebraicNumber", "_richcmp_"),
    "compare_reals": ("AlgebraicReal", "_richcmp_"),
    "sign": ("AlgebraicReal", "sign"),
    "rounded": ("AlgebraicReal", "_floor_ceil"),
    "as_integer": ("AlgebraicReal", "_integer_"),
    "as_rational": ("AlgebraicReal", "_rational_"),
    "least_interval": ("AlgebraicReal", "interval_exact"),
}

_is_on = False


def _check_methods() -> None:
    for ours, (owner, name) in _PLACES.items():
        method = vars(getattr(sage.qqbar, owner)).get(name)
        if not inspect.isfunction(method):
            raise TypeError(f"{owner} has no method {name} in Python")
        ours_takes, it_takes = (
            len(inspect.signature(f).parameters) for f in (getattr(methods, ours), method)
        )
        if ours_takes != it_takes:
            raise TypeError(f"{owner}.{name} takes other arguments")
    for name in ("_set_descr", "exactify", "interval_diameter"):
        getattr(sage.AlgebraicNumber_base, name)


def _check_descriptions() -> None:
    """Read a number that has each kind of description, and each operation."""
    a = sage.AA(2).sqrt()
    z = (sage.QQbar.gen() + 1) / a
    sample = abs(z) + 2 * z.norm() + 4 * a * z.real() - 8 * z.conjugate().imag() * ~a + 16 * -a * a
    if not (value_of(sample).equals((-21, 1)) and -22 < sample._value < -20):
        raise TypeError("a number is read wrongly from its description")


def turn(on: bool) -> bool:
    """Return the state before."""
    global _is_on
    if on == _is_on:
        return on
    if on:
        try:
            _check_methods()
            _check_descriptions()
        except (AttributeError, KeyError, TypeError, ValueError) as fault:
            raise RuntimeError(
                f"AA and QQbar are left as they are, since this Sage's internals are not as expected: {fault}"
            ) from None
        if capsule := getattr(sage.signals, "__pyx_capi__", {}).get("cysigs"):
            task.suspend_sig_on(capsule, threading.main_thread().ident or 0)
        for ours, (owner, name) in _PLACES.items():
            original = getattr(getattr(sage.qqbar, owner), name)
            setattr(methods.sages, ours, original)
            functools.update_wrapper(getattr(methods, ours), original)  # for help, and for pickles
    _is_on = True  # for as long as any of ours may be in place, as an interrupt can come between two
    for ours, (owner, name) in _PLACES.items():
        setattr(getattr(sage.qqbar, owner), name, getattr(methods if on else methods.sages, ours))
    _is_on = on
    return not on
