"""What the expansion benchmark compares with. Each function returns the work to be timed."""

from __future__ import annotations

import ctypes
import ctypes.util
import math
from collections.abc import Callable
from ctypes import c_long, c_void_p
from typing import Any

import numpy

from sage_cf._support.sage import namespace as sage


def bits_for(terms: int) -> int:
    """Return the precision that gives this many terms of almost every number, with a small margin."""
    return int(3.4238 * terms + 14 * math.sqrt(terms)) + 128


def gmp_gcd(terms: int) -> Callable[[], object]:
    """One ``mpz_gcd`` of two random integers as long as the last convergent."""
    gmp = ctypes.CDLL(ctypes.util.find_library("gmp"))
    state, a, b, divisor = (ctypes.create_string_buffer(64) for _ in range(4))
    gmp.__gmp_randinit_default(state)
    for integer in (a, b, divisor):
        gmp.__gmpz_init(integer)
    for integer in (a, b):
        gmp.__gmpz_urandomb(integer, state, c_long(int(1.712 * terms)))
    return lambda: gmp.__gmpz_gcd(divisor, a, b)


def flint_terms(flint: Any, terms: int) -> Callable[[], Any]:
    """The cube root of 2 by ``arb_root_ui``, then ``fmpq_get_cfrac`` of its midpoint (not proved)."""
    flint._fmpz_vec_init.restype = c_void_p

    def work() -> Any:
        root, fraction, rest = (ctypes.create_string_buffer(64) for _ in range(3))
        flint.arb_init(root)
        flint.fmpq_init(fraction)
        flint.fmpq_init(rest)
        flint.arb_set_ui(root, c_long(2))
        flint.arb_root_ui(root, root, c_long(3), c_long(bits_for(terms)))
        flint.arf_get_fmpq(fraction, root)  # a ball begins with its midpoint
        flint.arb_clear(root)
        quotients = numpy.zeros(terms, dtype=numpy.int64)  # small fmpz are plain words
        flint.fmpq_get_cfrac(c_void_p(quotients.ctypes.data), rest, fraction, c_long(terms))
        flint.fmpq_clear(fraction)
        flint.fmpq_clear(rest)
        return quotients

    return work


def flint_gcd(flint: Any, terms: int) -> Callable[[], object]:
    """``fmpz_gcd`` of integers like those of ``gmp_gcd``. It uses FLINT's best half-gcd."""
    state = ctypes.create_string_buffer(256)
    a, b, divisor = (ctypes.pointer(c_long(0)) for _ in range(3))
    (flint.flint_rand_init if hasattr(flint, "flint_rand_init") else flint.flint_randinit)(state)
    for integer in (a, b):
        flint.fmpz_randbits(integer, state, c_long(int(1.712 * terms)))
    return lambda: flint.fmpz_gcd(divisor, a, b)


def pari_terms(terms: int) -> Callable[[], object]:
    """``contfrac`` of a fraction near the cube root, which is quicker than of a float (not proved)."""
    sage.pari.allocatemem(2**28, silent=True)
    bits = bits_for(terms)
    return sage.pari(f"() -> contfrac(sqrtnint(2 << {3 * bits}, 3) / 2^{bits}, , {terms})")


def sage_terms(terms: int) -> Callable[[], object]:
    """Sage's expansion of such a fraction, which is quicker than of an interval or in ``AA`` (not proved)."""
    reals = sage.RealField(bits_for(terms))
    return lambda: reals(2).nth_root(3).exact_rational().continued_fraction_list()
