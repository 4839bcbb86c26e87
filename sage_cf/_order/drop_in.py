"""The sign, floor or ceiling of whatever a drop-in is given. No answer is ever guessed from floats."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from sage_cf._constant.symbolic import to_symbolic
from sage_cf._core import outside
from sage_cf._core.errors import NotAlgebraic, NotReal
from sage_cf._core.nodes import Pair
from sage_cf._input.number import read_real
from sage_cf._input.sage import foreign
from sage_cf._input.sage.transcendental import is_exact_constant
from sage_cf._input.text import parse_number
from sage_cf._number.real import HoldsReal, Real, real_of
from sage_cf._support import sage
from sage_cf._support.aliases import NumberLike, SageExpression, SageInteger, SageObject
from sage_cf._support.errors import Undecided, UnprovedWarning, warn
from sage_cf._support.pari import is_usable, with_pari


class Question(NamedTuple):
    name: str
    #: Sage's own function.
    original: SageObject
    of_number: Callable[[Real], int]

    def hand_over(self, x: NumberLike, *others: object, **options: object) -> SageObject:
        if is_usable() or not isinstance(x, sage.Expression) or x.is_symbol():
            return self.original(x, *others, **options)

        def number() -> SageObject:
            """Unpickling a call that was left as it is would evaluate it again."""
            value = self.original(x, *others, **options)
            return value if not isinstance(value, sage.Expression) or value.is_numeric() else None

        value = with_pari(number)
        return self.unevaluated(x) if value is None else value

    def unevaluated(self, x: SageExpression) -> SageExpression:
        return sage.BuiltinFunction.__call__(self.original, x, hold=True)


SIGN = Question("sign", sage.sign, lambda x: x.sign())
FLOOR = Question("floor", sage.floor, lambda x: x.rounded(-1))
CEILING = Question("ceiling", sage.ceil, lambda x: x.rounded(1))


def warn_if_exact(x: NumberLike, cause: NotAlgebraic, result: str) -> None:
    """Say that a constant is left to Sage. Of a float or a variable, nobody expects a proof."""
    if is_exact_constant(x):
        warn(f"{cause}, so the {result} is Sage's, and is not proved", UnprovedWarning)


def _simplifies_to_zero(x: SageExpression) -> bool:
    if not x.is_trivial_zero() and outside.is_main_thread():  # Maxima can run on no other
        with suppress(ImportError, RuntimeError, TypeError, ValueError, ArithmeticError):
            x = x.simplify_full()
    return bool(x.is_trivial_zero())


def _undecided(x: NumberLike, question: Question, cause: Undecided, point: Pair | None) -> SageObject:
    """``point`` is the integer that x may be, which is then the answer."""
    if isinstance(x, str | HoldsReal):
        x = to_symbolic(
            parse_number(x, admits_constants=True) if isinstance(x, str) else real_of(x).definition
        )
    x = foreign.as_sage(x)
    if point is not None and _simplifies_to_zero(x - sage.Integer(point[0])):
        warn(f"{cause}; Sage's simplifier finds that it is, which is not proved", UnprovedWarning)
        return sage.SR(0) if question is SIGN else sage.Integer(point[0])
    warn(f"{cause}; so the {question.name} is not proved, and is left unevaluated", UnprovedWarning)
    return question.unevaluated(x)


def answer(x: NumberLike, question: Question, bits: int = 0) -> SageInteger | SageExpression | None:
    """Return the answer, or None for what Sage's own function should have.

    ``bits`` is a precision that the search among balls is to reach.
    """
    try:
        real = read_real(x)
    except Undecided as cause:
        return _undecided(x, question, cause, None)
    except (NotAlgebraic, NotReal) as cause:
        if isinstance(x, str):
            raise
        if isinstance(cause, NotAlgebraic):
            warn_if_exact(x, cause, question.name)
        return None
    real.search_to(bits)
    try:
        value = sage.Integer(question.of_number(real))
    except Undecided as cause:
        return _undecided(x, question, cause, cause.point)
    is_symbolic = question is SIGN and not real.is_algebraic and isinstance(x, sage.Expression)
    return sage.SR(value) if is_symbolic else value  # as from Sage's own function
