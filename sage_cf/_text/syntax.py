"""Turns tokens into steps for a stack machine, in postfix order.

The grammar, in which ``*`` may be left out before anything but a number::

    text   = sum ["=" sum]
    sum    = term {("+" | "-") term}
    term   = factor {("*" | "/") factor}
    factor = {"+" | "-"} atom [superscript | "^" factor]
    atom   = {root sign} (number | name | "(" sum ")" | "|" sum "|" | function "(" sum {"," sum} ")")

Each open bracket has a record on a list, so nothing recurses. A sum or product is one step however
many operands it has, which lets the evaluator combine them in a balanced order.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from sage_cf._core.task import MAX_NESTING
from sage_cf._text.names import FUNCTIONS
from sage_cf._text.tokens import Mistake, Token, tokenize

_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_ROOT_FUNCTIONS = {"sqrt": "2", "cbrt": "3"}


class Step(NamedTuple):
    """Replaces the top ``arity`` values of the stack by the result of ``operation``."""

    operation: str
    arity: int
    position: int
    text: str = ""


@dataclass
class _Group:
    """What has been read since a bracket opened."""

    opener: Token
    function: Token | None = None
    arguments: int = 0
    depth: int = 0
    terms: int = 0
    factors: int = 0
    negative: bool = False
    #: Steps that wait for the end of the current atom, and of the current factor; innermost last.
    after_atom: list[Step] = field(default_factory=list)
    after_factor: list[Step] = field(default_factory=list)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.steps: list[Step] = []
        self.previous = Token("start", "", 0)
        self.group = _Group(self.previous)
        self.outer: list[_Group] = []
        #: The function whose bracket comes next, and the number of arguments that it already has.
        self.call: tuple[Token | None, int] = (None, 0)
        self.equals: Token | None = None
        self.wants_operand = True
        #: Whether the last atom was like ∛-8, of which a power would have two readings.
        self.signed_radicand = False

    def parse(self) -> list[Step]:
        for token, following in pairwise(tokenize(self.text)):
            if self.wants_operand or not self._read_operator(token, following):
                self._read_operand(token, following)
            self.previous, last = token, following
        if self.previous.kind == "start":
            raise ValueError("the text is empty")
        if self.wants_operand:
            raise Mistake("the text ends too soon", last.position)
        if self.outer:
            raise Mistake(f"this {self.group.opener.text} is never closed", self.group.opener.position)
        self._end_sum()
        if self.equals:
            self.steps.append(Step("equation", 2, self.equals.position))
        return self.steps

    def _read_operand(self, token: Token, following: Token) -> None:
        group = self.group
        if token.kind in ("number", "fraction"):
            self._end_atom(Step(token.kind, 0, token.position, token.text))
        elif token.kind == "name":
            self._read_name(token, following)
        elif token.kind in ("open", "|"):
            self.outer.append(group)
            self.group = _Group(token, *self.call, depth=self._deeper(token))
            self.call = (None, 0)
        elif token.kind == "root":
            self._deeper(token)
            group.after_atom.append(Step("root", 1, token.position, token.text))
        elif token.kind == "-":
            if group.after_atom or group.after_factor or group.factors:
                (group.after_atom or group.after_factor).append(Step("negate", 1, token.position))
            else:
                group.negative = not group.negative
        elif token.kind != "+":
            found = "an exponent" if token.kind == "superscript" else token.text
            raise Mistake(f"expected a number, a name or a bracket, but found {found}", token.position)

    def _deeper(self, token: Token) -> int:
        depth = self.group.depth + len(self.group.after_atom) + 1
        if depth > MAX_NESTING:
            raise Mistake(f"nesting is past the limit of {MAX_NESTING:,} levels", token.position)
        return depth

    def _read_name(self, token: Token, following: Token) -> None:
        word = token.text.lower()
        stem = word.rstrip("0123456789")
        if word in FUNCTIONS and following.kind == "open":
            self.call = (token, 0)
        elif word in _ROOT_FUNCTIONS:
            self._read_operand(Token("root", _ROOT_FUNCTIONS[word], token.position), following)
        elif stem in FUNCTIONS:
            raise Mistake(f"write the argument of {stem} in brackets", token.position + len(stem))
        else:
            operation = "name_before_bracket" if following.kind == "open" else "name"
            self._end_atom(Step(operation, 0, token.position, token.text))

    def _read_operator(self, token: Token, following: Token) -> bool:
        """Read what follows an operand. Return False if the token is left, as it starts the next."""
        group, kind = self.group, token.kind
        self.wants_operand = True
        if kind in ("+", "-"):
            self._end_term()
            group.negative = kind == "-"
        elif kind in ("*", "/"):
            self._end_factor()
            if kind == "/":
                group.after_factor.append(Step("invert", 1, token.position))
        elif kind in ("^", "superscript"):
            self._read_power(token)
        elif kind == "close" or (kind == "|" and group.opener.kind == "|"):
            self._close(token, following)
        elif kind == ",":
            if group.function is None:
                raise Mistake("unexpected comma (decimals take a point, digits no commas)", token.position)
            self._end_sum()
        elif kind == "=":
            if self.outer or self.equals:
                raise Mistake("an equation has one =, outside all brackets", token.position)
            self._end_sum()
            self.equals = token
        else:
            self._check_product(token)
            self._end_factor()
            return False
        return True

    def _read_power(self, token: Token) -> None:
        if self.previous.kind == "superscript" or self.signed_radicand:
            raise Mistake("ambiguous: add brackets to show what is raised to this power", token.position)
        self.group.after_factor.append(Step("power", 2, token.position))
        if token.kind == "superscript":
            self._end_atom(Step("fraction", 0, token.position, token.text))

    def _check_product(self, token: Token) -> None:
        """Allow a product without ``*`` only where it has one meaning."""
        if token.kind in ("number", "fraction") or "\n" in self.text[self.previous.position : token.position]:
            raise Mistake("an operator is missing", token.position)
        waiting = self.group.after_factor
        if waiting and waiting[0].operation == "invert":
            raise Mistake("ambiguous: a/bc may mean (a/b)*c or a/(b*c); add * or brackets", token.position)

    def _close(self, token: Token, following: Token) -> None:
        group = self.group
        if _CLOSERS.get(group.opener.text) != token.text:
            problem = f"does not match {group.opener.text}" if self.outer else "closes nothing"
            raise Mistake(f"this {token.text} {problem}", token.position)
        self._end_sum()
        self.group = self.outer.pop()
        if group.function is not None:
            name, arity = FUNCTIONS[group.function.text.lower()]
            if group.arguments < arity and token.text + following.text == "}{":  # as in \frac{1}{2}
                self.call = (group.function, group.arguments)
                return
            if group.arguments != arity:
                wanted = "one argument" if arity == 1 else "two arguments"
                raise Mistake(f"{group.function.text} takes {wanted}", group.function.position)
            self.steps.append(Step(name, arity, group.function.position))
        elif token.kind == "|":
            self.steps.append(Step("abs", 1, group.opener.position))
        self._end_atom()

    def _end_atom(self, *steps: Step) -> None:
        self.steps += steps
        waiting = self.group.after_atom
        self.signed_radicand = bool(waiting) and any(step.operation == "negate" for step in waiting)
        self._flush(waiting)
        self.wants_operand = False

    def _end_factor(self) -> None:
        self._flush(self.group.after_factor)
        self.group.factors += 1

    def _end_term(self) -> None:
        self._end_factor()
        group = self.group
        if group.factors > 1:
            self.steps.append(Step("product", group.factors, self.previous.position))
        if group.negative:
            self.steps.append(Step("negate", 1, self.previous.position))
        group.factors, group.negative = 0, False
        group.terms += 1

    def _end_sum(self) -> None:
        self._end_term()
        group = self.group
        if group.terms > 1:
            self.steps.append(Step("sum", group.terms, self.previous.position))
        group.terms = 0
        group.arguments += 1

    def _flush(self, waiting: list[Step]) -> None:
        while waiting:
            self.steps.append(waiting.pop())


def parse(text: str) -> list[Step]:
    """Return the steps that compute the text. Raises ``Mistake``."""
    return _Parser(text).parse()
