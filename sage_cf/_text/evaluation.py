"""Runs the steps of a parsed text. No name is looked up anywhere but in the fixed tables of ``names``."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sage_cf._text import rationals
from sage_cf._text.constants import Constant, Constants
from sage_cf._text.names import CONSTANTS
from sage_cf._text.polynomials import Polynomial, Polynomials
from sage_cf._text.rationals import MINUS_ONE, ONE, ZERO, LargePower, Rational
from sage_cf._text.syntax import Step
from sage_cf._text.tokens import Mistake


@dataclass(frozen=True)
class _Angle:
    """A rational multiple of pi, or of i pi."""

    multiple: Rational
    imaginary: bool = False


class _Euler:
    """The number e, which is of use only as the base of a root of unity."""


_Value = Constant | LargePower | Polynomial | _Angle | _Euler

#: Each function of an angle as (exponent of the sine, exponent of the cosine).
_TRIGONOMETRY = {"sin": (1, 0), "cos": (0, 1), "tan": (1, -1), "cot": (-1, 1), "sec": (0, -1), "csc": (-1, 0)}
_PI = "pi is not algebraic; it can stand only in an angle, as in cos(2*pi/7)"
_E = "e is not algebraic; it can stand only in a root of unity, as in e^(2*pi*I/7)"


def _constant(value: _Value) -> Constant:
    if isinstance(value, Polynomial):
        raise ValueError(
            "not a polynomial: the variable can only be added, multiplied and raised to 0, 1, 2, ..."
        )
    if isinstance(value, _Angle | _Euler):
        raise ValueError(_PI if isinstance(value, _Angle) else _E)
    return value.compute() if isinstance(value, LargePower) else value


def _polynomial(value: _Value) -> Polynomial:
    if isinstance(value, Polynomial):
        return value
    return Polynomial({} if value == ZERO else {0: _constant(value)}, 0)


def _simplest(f: Polynomial) -> _Value:
    return f if f.degree else f.coefficient(0)


def _multiple_of_pi(value: _Value, imaginary: bool, problem: str) -> Rational:
    if isinstance(value, _Angle) and value.imaginary == imaginary:
        return value.multiple
    if value != ZERO:
        raise ValueError(problem)
    return ZERO


class Evaluator:
    def __init__(self, variable: str | None) -> None:
        self.constants = Constants()
        self._polynomials = Polynomials(self.constants)
        self._variable = variable

    def run(self, steps: Sequence[Step]) -> Polynomial:
        stack: list[_Value] = []
        for step in steps:
            start = len(stack) - step.arity
            try:
                stack[start:] = [_OPERATIONS[step.operation](self, step, *stack[start:])]
                if step is steps[-1]:
                    result = _polynomial(stack[0])
            except (ValueError, ZeroDivisionError) as error:
                raise Mistake(str(error), step.position) from error
        return result

    def _name(self, step: Step) -> _Value:
        if step.text == self._variable:
            return Polynomial({1: ONE}, 1)
        match CONSTANTS[step.text]:
            case "pi":
                return _Angle(ONE)
            case "degree":
                return _Angle((1, 180))
            case "e":
                return _Euler()
            case "I":
                return self.constants.imaginary_unit()
            case _:
                return self.constants.golden_ratio()

    def _sum(self, step: Step, *terms: _Value) -> _Value:
        for term in terms:
            if isinstance(term, _Angle):
                multiples = [_multiple_of_pi(other, term.imaginary, _PI) for other in terms]
                return _Angle(rationals.fold(rationals.add, multiples), term.imaginary)
        if any(isinstance(term, Polynomial) for term in terms):
            return _simplest(self._polynomials.sum([_polynomial(term) for term in terms]))
        return self.constants.sum([_constant(term) for term in terms])

    def _product(self, step: Step, *factors: _Value) -> _Value:
        rationals.check_product([a for a in factors if isinstance(a, LargePower)])
        polynomials = [f for f in factors if isinstance(f, Polynomial)]
        angles = [a for a in factors if isinstance(a, _Angle)]
        rest = [_constant(a) for a in factors if not isinstance(a, Polynomial | _Angle)]
        if angles:
            if polynomials or len(angles) > 1:
                raise ValueError(_PI)
            return self._scale_angle(angles[0], rest)
        constant = self.constants.product(rest)
        if not polynomials:
            return constant
        return _simplest(self._polynomials.scale(self._polynomials.product(polynomials), constant))

    def _scale_angle(self, angle: _Angle, factors: list[Constant]) -> _Angle:
        imaginary, unit = angle.imaginary, self.constants.imaginary_unit()
        if not imaginary and unit in factors:
            factors.remove(unit)
            imaginary = True
        multiple = self.constants.product([angle.multiple, *factors])
        if isinstance(multiple, int):
            raise ValueError(_PI)
        return _Angle(multiple, imaginary)

    def _negate(self, step: Step, a: _Value) -> _Value:
        return self.constants.negate(a) if isinstance(a, tuple) else self._product(step, MINUS_ONE, a)

    def _invert(self, step: Step, a: _Value) -> _Value:
        return self._power(step, a, MINUS_ONE)

    def _power(self, step: Step, base: _Value, exponent: _Value) -> _Value:
        if isinstance(base, _Euler):
            return self.constants.root_of_unity(_multiple_of_pi(exponent, True, _E))
        if isinstance(exponent, LargePower) and base not in (ZERO, ONE, MINUS_ONE):
            raise ValueError("this exponent is far past the limit on degrees, roots and sizes")
        exponent = _constant(exponent)
        if isinstance(exponent, int):
            raise ValueError("an exponent must be rational, and written without roots")
        if isinstance(base, Polynomial) and exponent[0] >= 0 and exponent[1] == 1:
            return _simplest(self._polynomials.power(base, exponent[0]))
        if isinstance(base, tuple | LargePower) and exponent[1] == 1:
            return rationals.deferred_power(base, exponent[0])
        return self.constants.power(_constant(base), exponent)

    def _real_root(self, step: Step, radicand: _Value, index: _Value) -> _Value:
        index = _constant(index)
        if isinstance(index, int) or index[1] != 1:
            raise ValueError("the index of a root must be an integer")
        return self.constants.real_root(_constant(radicand), index[0])

    def _root_sign(self, step: Step, radicand: _Value) -> _Value:
        if step.text == "2":
            return self._power(step, radicand, (1, 2))
        return self._real_root(step, radicand, rationals.from_decimal(step.text))

    def _trigonometry(self, step: Step, argument: _Value) -> _Value:
        problem = f"the argument of {step.operation} must be a rational multiple of pi"
        angle = _multiple_of_pi(argument, False, problem)
        parts = zip((self.constants.sine, self.constants.cosine), _TRIGONOMETRY[step.operation])
        return self.constants.product([self.constants.power(part(angle), (n, 1)) for part, n in parts if n])


_OPERATIONS: dict[str, Callable[..., _Value]] = {
    "number": lambda self, step: rationals.from_decimal(step.text),
    "fraction": lambda self, step: rationals.from_fraction(step.text),
    "name": Evaluator._name,
    "name_before_bracket": Evaluator._name,
    "sum": Evaluator._sum,
    "product": Evaluator._product,
    "negate": Evaluator._negate,
    "invert": Evaluator._invert,
    "power": Evaluator._power,
    "root": Evaluator._root_sign,
    "real_nth_root": Evaluator._real_root,
    "equation": lambda self, step, left, right: self._sum(step, left, self._negate(step, right)),
    "frac": lambda self, step, a, b: self._product(step, a, self._invert(step, b)),
    "sqrt": lambda self, step, a: self._power(step, a, (1, 2)),
    "cbrt": lambda self, step, a: self._real_root(step, a, (3, 1)),
    "exp": lambda self, step, a: self._power(step, _Euler(), a),
    "abs": lambda self, step, a: self.constants.absolute(_constant(a)),
    **dict.fromkeys(_TRIGONOMETRY, Evaluator._trigonometry),
}
