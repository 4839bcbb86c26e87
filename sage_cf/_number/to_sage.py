"""The element of QQ or AA that a definition stands for."""

from __future__ import annotations

import operator
from collections.abc import Sequence

from sage_cf._core import algebraic
from sage_cf._core.definition import Builder, Definition
from sage_cf._core.nodes import PARTS, Node, as_algebraic, no_rule
from sage_cf._core.number import Number
from sage_cf._number.nodes import sign_of
from sage_cf._support import pari, sage
from sage_cf._support.aliases import SageAlgebraic, SageFieldElement, SageRational
from sage_cf._support.pairwise import in_pairs
from sage_cf._support.rationals import pair

#: A discriminant of up to these bits is factored, in a second or so. From a longer one, only small squares
#: go.
_FACTORED_BITS, _TRIED_PRIMES = 200, 10_000

#: For these, Sage asks whether an operand is zero or on a cut. That of a homography is its denominator.
_SENSITIVE = ("power", "real_root", "abs", "homography", "disc_root")


def _root(f: Sequence[int], x: Number) -> SageAlgebraic:
    """Return the root ``x`` of a square-free polynomial."""
    bits = 64
    while True:
        low, high = map(sage.QQ, x.enclose(bits))
        if low == high:
            return sage.AA(low)
        size = max(low.height().nbits(), high.height().nbits())
        box = sage.RealIntervalField(size + 2)(2 * low - high, 2 * high - low)
        ends = [end.exact_rational() for end in box.endpoints()]
        if algebraic.isolates(f, *map(pair, ends)):
            return sage.AA.polynomial_root(sage.QQ["x"](list(f)), box)
        bits *= 2


def _disc_root(coefficients: list[SageAlgebraic], a: int, b: int, r: int, e: int) -> SageAlgebraic:
    # The root is within r/3 of the centre, so a square in the disc isolates it.
    field = sage.RealIntervalField(max(a.bit_length(), b.bit_length()) + 64)
    real, imaginary = (field(2 * c - r, 2 * c + r) * sage.QQ(2) ** (e - 1) for c in (a, b))
    if b == 0 and all(c.parent() is sage.AA for c in coefficients):
        return sage.AA.polynomial_root(sage.AA["x"](coefficients), real)
    box = sage.ComplexIntervalField(field.prec())(real, imaginary)
    return sage.QQbar.polynomial_root(sage.QQbar["x"](coefficients), box)


def _is_clear(x: SageAlgebraic, bits: int) -> bool:
    """Return whether Sage's interval avoids zero, and the cut of a complex root."""
    box = x.interval_fast(sage.ComplexIntervalField(bits))
    if x.parent() is sage.AA:
        return not box.contains_zero()
    return bool(box.real() > 0) or not box.imag().contains_zero()


def _settled(x: SageAlgebraic, builder: Builder, node: int) -> SageAlgebraic:
    """Return x in a form that Sage can invert, or take a root of, without its exact arithmetic.

    That can take hours, and needs PARI. The backend says which parts are zero, and the others are narrowed.
    """
    bits = 64
    if _is_clear(x, bits):
        return x
    real, imaginary = (sign_of(builder, builder.add(part, [node])) for part in PARTS)
    if not imaginary and not real:
        return sage.AA(0)
    x = x if imaginary else x.real()
    while not _is_clear(x, bits):
        bits *= 2
    return x


def _power(x: SageAlgebraic, exponent: SageRational) -> SageAlgebraic:
    """Return the principal power. Sage would take the real root in AA."""
    if x.parent() is not sage.AA or exponent.denominator() == 1 or x >= 0:
        return x**exponent
    if pari.is_usable():  # for a cyclotomic field
        return sage.QQbar(x) ** exponent
    cosine, sine = (_value(Node("cos", (), pair(t)), []) for t in (exponent, sage.QQ((1, 2)) - exponent))
    return (-x) ** exponent * (cosine + sage.QQbar.gen() * sine)


def _value(node: Node, operands: list[SageAlgebraic]) -> SageAlgebraic:
    operation, _, parameters = node
    v = list(map(sage.ZZ, parameters))
    match operation := as_algebraic(operation):
        case "rational":
            return sage.AA(v[0] / v[1])
        case "root":
            return _root(parameters[4:], Definition.of_node(operation, parameters).number())
        case "cos":
            cosine = Definition.of_node(operation, parameters).number()
            return _root(algebraic.minimal_polynomial(cosine), cosine)
        case "sum":  # in pairs, since Sage recurses over the depth of its tree
            return in_pairs(operator.add, operands or [sage.AA(0)])
        case "product":
            return in_pairs(operator.mul, operands or [sage.AA(1)])
        case "power":
            return _power(operands[0], v[0] / v[1])
        case "real_root":
            return operands[0].real() ** (1 / v[0])
        case "abs":
            return abs(operands[0])
        case "polynomial":
            terms = [c / v[0] * operands[0] ** k for k, c in enumerate(v[1:]) if c]
            return in_pairs(operator.add, terms or [sage.AA(0)])
        case "homography":
            return (v[0] * operands[0] + v[1]) / operands[1]
        case "conjugate":
            return operands[0].conjugate()
        case "real_part":
            return operands[0].real()
        case "imaginary_part":
            return operands[0].imag()
        case "disc_root":
            return _disc_root(operands, *parameters)
    no_rule(operation)


def to_sage(definition: Definition, x: Number, quadratic: list[int] | None) -> SageRational | SageAlgebraic:
    """Return the number ``x``, whose minimal polynomial is ``quadratic`` if its degree is at most 2."""
    if quadratic is not None:
        return sage.QQ((-quadratic[0], quadratic[1])) if len(quadratic) == 2 else _root(quadratic, x)
    values: list[SageAlgebraic] = []
    builder = Builder(definition)
    for node in definition.nodes:
        operands = [values[operand] for operand in node.operands]
        if node.operation in _SENSITIVE:  # in the last operand
            last = node.operands[-1]
            if node.operation == "homography":
                c, d = node.parameters[2:]
                operands.append(sage.ZZ(c) * operands[0] + sage.ZZ(d))
                last = builder.add("polynomial", [last], (1, d, c))
            operands[-1] = _settled(operands[-1], builder, last)
        values.append(_value(node, operands))
    return values[-1].real()


def in_quadratic_field(f: Sequence[int]) -> SageFieldElement:
    """Return (-b + sqrt(b^2 - 4ac))/2a, in the field that Sage's own periodic expansions would choose."""
    c, b, a = map(sage.ZZ, f)
    discriminant = b * b - 4 * a * c
    is_short = discriminant.nbits() <= _FACTORED_BITS
    radicand = discriminant.squarefree_part(bound=-1 if is_short else _TRIED_PRIMES)
    root = sage.number_field.QuadraticField(
        radicand, f"sqrt{radicand}" if radicand.nbits() <= _FACTORED_BITS else "sqrtD"
    ).gen()
    return ((discriminant // radicand).isqrt() * root - b) / (2 * a)
