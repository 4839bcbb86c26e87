"""Runs computations with Arb's balls so that they can be interrupted, and an interrupt cannot corrupt them.

Arb caches pi and other constants for each thread, and updates that cache in place. Sage interrupts Arb by
jumping out of it, which can leave a wrong value in the cache. The user may have done that at any time, so the
cache of the user's thread cannot be trusted.

So all our calls of Arb run on a private thread, which is never interrupted. A computation that is too long to
wait for runs on such a thread in a child process. The child can be killed, and if Arb aborts for lack of
memory, only the child dies.
"""

from __future__ import annotations

import pickle
from collections.abc import Callable
from functools import lru_cache, partial
from typing import TypeVar

from sage_cf._core import limits, outside, task
from sage_cf._support import sage
from sage_cf._support.aliases import SageBall, SageRing
from sage_cf._support.cached import cached

_T = TypeVar("_T")

#: Up to this precision one call takes microseconds, and Sage does not set up a jump out of it.
_UNSTOPPED_BITS = 1000

#: What takes under half a second: so many calls of up to that precision, or above it the calls times
#: their precision. The second of each pair is for special functions.
_SHORT_CALLS, _SHORT_WORK = (1 << 14, 16), (1 << 17, 1 << 11)

#: Balls that one call holds at its peak, as pi does.
_WORKING_BALLS = 24

#: The type of a real ball. Asking for it computes nothing.
RealBall = sage.RealBallField.Element


class Fields:
    """The real and complex balls of one precision. Make them on Arb's thread, as Sage's look-ups can race."""

    def __init__(self, precision: int) -> None:
        self.precision = precision
        self.real = sage.RealBallField(precision)
        self.zero, self.one = self.real.zero(), self.real.one()
        #: The sizes that the limit on integers allows.
        self.huge, self.tiny = self.one << limits.MAX_BITS, self.one >> limits.MAX_BITS

    @cached
    def complex(self) -> SageRing:
        return self.real.complex_field()


#: Each costs a millisecond to make.
_fields = lru_cache(maxsize=64)(Fields)


class MayBeLong(Exception):
    """Raised by work that finds, in this process, that it could take long."""


#: It is given the fields, and whether it may take long. It changes nothing that matters if it is lost, and
#: its result or exception is plain data.
Work = Callable[[Fields, bool], _T]


def _outcome(work: Work[_T], precision: int) -> bytes:
    def long_work() -> _T:
        sage.allow_all_exponents()  # in a new thread, MPFR's end at 2^30
        return work(_fields(precision), True)

    try:
        return pickle.dumps((outside.on_private_thread(long_work, False), None))
    except BaseException as error:
        return pickle.dumps((None, error))


def run(work: Work[_T], precision: int, calls: int, special_calls: int) -> _T:
    """Return the result of work at this precision, or a little more."""
    precision = -(-precision // 64) * 64
    if precision <= _UNSTOPPED_BITS:
        is_short = calls <= _SHORT_CALLS[0] and special_calls <= _SHORT_CALLS[1]
    else:  # only the main thread can hold back the interrupt that would make Sage jump
        is_short = precision * calls <= _SHORT_WORK[0] and precision * special_calls <= _SHORT_WORK[1]
        is_short = is_short and outside.is_main_thread()
    if is_short:
        try:
            return outside.on_private_thread(lambda: work(_fields(precision), False), True)
        except MayBeLong:
            pass
    task.require_memory(precision * (calls + _WORKING_BALLS) / 8, "enclosing a constant")
    result, error = pickle.loads(outside.in_child(partial(_outcome, work, precision), "enclosing a constant"))
    if error is not None:
        raise error
    return result


def sign_of(ball: SageBall) -> int | None:
    """Return the sign that all points of a real ball have, if there is one."""
    if ball.contains_zero():
        return 0 if ball.is_zero() else None
    return 1 if ball > ball.parent().zero() else -1


def size_in_bits(ball: SageBall) -> float:
    """Return about ``|log2 |x||``, for a ball without zero. Sage aborts on converting too large a ball."""
    bits = abs(abs(ball).above_abs().log(2))
    return float(bits.mid()) if bits < 1 << 1000 else 1e300


def radius_bits(ball: SageBall, fields: Fields) -> int:
    """Return an e >= -MAX_BITS with the radius of a finite real ball under 2^e; a rough one if huge."""
    radius = (ball - ball.squash()).above_abs()
    if radius < fields.tiny:
        return -limits.MAX_BITS
    if radius > fields.huge:
        return int(size_in_bits(radius))
    _, mantissa, exponent = ball.rad().sign_mantissa_exponent()
    return int(exponent + mantissa.nbits())


def scaled(ball: SageBall, bits: int) -> int | None:
    """Return an integer within 3/4 of every point times 2^bits, or None if the ball is too wide."""
    ball, half = ball << bits, ball.parent().one() >> 1
    if abs(ball) < half:
        return 0
    return int(ball.mid().round()) if abs(ball - ball.squash()) < half >> 1 else None
