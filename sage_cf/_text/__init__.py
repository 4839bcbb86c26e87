"""Reads numbers and polynomials from text as people type it. Text is parsed, never evaluated as code.

A fault is a ValueError or ZeroDivisionError that shows its place. It is never ``NotAlgebraic``, since
text must not be handed to Sage. The stages are ``tokens``, ``syntax`` and ``evaluation``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from sage_cf._definition import Definition
from sage_cf._text.evaluation import Evaluator
from sage_cf._text.names import CONSTANTS, NOT_ALGEBRAIC, POSSIBLE_VARIABLES, is_reserved, shorten
from sage_cf._text.syntax import Step, parse
from sage_cf._text.tokens import Mistake, tokenize

__all__ = ["is_polynomial", "parse_number", "parse_polynomial"]

#: The head of ``f(x) = x^2 - 2``. In ``x(x) = 2`` the brackets are a factor.
_FUNCTION_HEAD = re.compile(r"\s*([fghpqFGHPQ])\((?!\1\))([^\W\d]\w*)\)\s*:?=(?!=)")
#: The lines of a survey are mostly these, and so many that the general parser would show in its time.
_PLAIN_RADICAL = re.compile(r"(sqrt|cbrt)\(([1-9][0-9]{0,99})\)|([1-9][0-9]{0,99})(?:\^|\*\*)\(1/([2-9])\)")
_CONTEXT = 24


@contextmanager
def _showing_places(text: str) -> Iterator[None]:
    try:
        yield
    except Mistake as mistake:
        at = mistake.position
        start, end = text.rfind("\n", 0, at) + 1, (text + "\n").index("\n", at)
        line = text.count("\n", 0, at) + 1
        place = (f"line {line}, " if "\n" in text.rstrip() else "") + f"column {at - start + 1}"
        before = text[start:at] if at - start <= _CONTEXT else "..." + text[at - _CONTEXT : at]
        after = text[at:end] if end - at <= _CONTEXT else text[at : at + _CONTEXT] + "..."
        excerpt = "".join(c if c.isprintable() else " " for c in f"{before}>>>{after}")
        kind = ZeroDivisionError if isinstance(mistake.__cause__, ZeroDivisionError) else ValueError
        raise kind(f"{mistake}, at {place}: {excerpt}") from None


def _unknown_names(steps: Sequence[Step]) -> list[Step]:
    """Return the first use of each name that can only be a variable."""
    uses = [step for step in steps if step.operation.startswith("name") and step.text not in CONSTANTS]
    bare = {step.text for step in uses if step.operation == "name"}
    first: dict[str, Step] = {}
    for step in uses:
        if step.text.lower() in NOT_ALGEBRAIC:
            raise Mistake(f"{step.text} is not an algebraic number", step.position)
        if len(step.text) > 1 and step.text not in bare:
            raise Mistake(f"unknown or not algebraic function {shorten(step.text)}", step.position)
        first.setdefault(step.text, step)
    return list(first.values())


def _variable(steps: Sequence[Step]) -> str | None:
    names = _unknown_names(steps)
    if len(names) > 1:
        both = " and ".join(shorten(step.text) for step in names[:2])
        raise Mistake(f"a polynomial must have one variable, but this has {both}", names[1].position)
    if names:
        return names[0].text
    candidates = {step.text for step in steps if step.text in POSSIBLE_VARIABLES}
    variable = candidates.pop() if len(candidates) == 1 else None
    if variable in ("e", "E"):
        for step in steps:
            if step.operation == "number" and variable in step.text:
                raise Mistake(
                    f"ambiguous: is {variable} the variable or a power of ten? Add *", step.position
                )
    return variable


def _plain_radical(text: str) -> Definition | None:
    """Return what the general parser would, if the text is a simple root of an integer above 1."""
    match = _PLAIN_RADICAL.fullmatch(text)
    if match is None or (radicand := int(match[2] or match[3])) == 1:
        return None
    root = ("real_root", (0,), (3,)) if match[1] == "cbrt" else ("power", (0,), (1, int(match[4] or 2)))
    return ("rational", (), (radicand, 1)), root


def parse_number(text: str) -> Definition:
    """Return the definition of a number. A rational that is written without roots is a single node."""
    if (radical := _plain_radical(text)) is not None:
        return radical
    with _showing_places(text):
        steps = parse(text)
        if steps[-1].operation == "equation":
            raise Mistake("expected a number, but this is an equation", steps[-1].position)
        for step in _unknown_names(steps):
            raise Mistake(f"expected a number, but {shorten(step.text)} is no known constant", step.position)
        evaluator = Evaluator(None)
        return evaluator.constants.definition(evaluator.run(steps).coefficient(0))


def parse_polynomial(text: str) -> list[Definition]:
    """Return the coefficients of a polynomial, or of ``left - right``, constant first.

    The zero polynomial has none. The last is no rational zero, but may be a hidden one.
    """
    with _showing_places(text):
        head = _FUNCTION_HEAD.match(text)
        is_named = head is not None and head[2] in text[head.end() :]
        steps = parse(re.sub(r"\S", " ", head[0]) + text[head.end() :] if head and is_named else text)
        evaluator = Evaluator(_variable(steps))
        f = evaluator.run(steps)
    coefficients = [evaluator.constants.definition((0, 1))] * (f.degree + 1 if f.terms else 0)
    for k, coefficient in f.terms.items():
        coefficients[k + f.shift] = evaluator.constants.definition(coefficient)
    return coefficients


def is_polynomial(text: str) -> bool:
    """Return whether the text has a variable or is an equation. A lone word is taken for neither."""
    if len(text.strip()) > 1 and text.strip().isidentifier():
        return False
    with _showing_places(text):
        return any(
            token.kind == "=" or (token.kind == "name" and not is_reserved(token.text))
            for token in tokenize(text)
        )
