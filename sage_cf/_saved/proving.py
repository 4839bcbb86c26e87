"""The checks that stored terms must pass: that their number is the one meant, and that they are its terms."""

from __future__ import annotations

from sage_cf._constant.kinds import checked_real
from sage_cf._core.runs import Claim, Prefix
from sage_cf._number.real import Real
from sage_cf._saved.frames import Reader


class WrongTerm(ValueError):
    """Some terms are not those of their number. ``index`` is that of the first."""

    index: int

    @classmethod
    def at(cls, index: int, name: str, ended: bool) -> WrongTerm:
        cause = "the expansion ends before it" if ended else "all before it are right"
        error = cls(f"term {index} of {name} is wrong; {cause}")
        error.index = index
        return error


def prove(claim: Claim, real: Real, name: str, stop: int = 0) -> Prefix:
    """Prove that all claimed terms are the first of ``real``, or raise WrongTerm.

    The result is made ready for going on as far as ``stop``.
    """
    prefix = claim.verify(real.handle, max(stop - len(claim), 0))
    if prefix.count < len(claim):
        raise WrongTerm.at(prefix.count, name, prefix.ended)
    return prefix


def number_of(reader: Reader) -> Real:
    try:
        return checked_real(reader.nodes)
    except (ValueError, ZeroDivisionError) as error:
        raise ValueError(f"{reader.name} does not define a real number: {error}") from None


def check_number(reader: Reader, real: Real) -> None:
    """Refuse a file of another number. How the number is written does not matter."""
    if reader.nodes != real.definition.nodes and number_of(reader).compare(real) != 0:
        raise ValueError(f"{reader.name} holds the expansion of another number")
