// The values on the evaluator's stack (evaluation.hpp). A part of a text may stand for a number or a
// polynomial, but also for something that has meaning only inside a larger formula, such as the angle in
// cos(2*pi/7) or the `index = 1` of a RootOf.
#pragma once

#include <exception>
#include <string>
#include <variant>
#include <vector>

#include "support/errors.hpp"
#include "text/polynomials.hpp"

namespace sage_cf::text {

/// Thrown by a step that has no algebraic value. If transcendental constants are allowed, the evaluator
/// catches it and retries the step as such a constant.
struct Transcendental : InvalidInput {
    using InvalidInput::InvalidInput;
};

/// A large power whose computation is deferred. If a later step exceeds the limit on sizes, the text is then
/// refused without first waiting for this power.
struct LargePower {
    Rational base;
    Integer exponent;
};

/// A rational multiple of pi, or of i pi.
struct Angle {
    Rational multiple;
    bool is_imaginary = false;
};

/// The number e, which in an algebraic number is of use only as the base of a root of unity.
struct Euler {};

/// Constants in brackets, which can only be the coefficients of a polynomial.
using List = std::vector<Constant>;

/// Maple's index = k, or index = real[k].
struct Selector {
    Integer index;
    bool counts_real;
};

using Value = std::variant<NodeIndex, Rational, LargePower, SparseTerms, Angle, Euler, List, Selector>;

inline constexpr const char* misplaced_pi =
    "pi is not algebraic; it can stand only in an angle, as in cos(2*pi/7)";
inline constexpr const char* misplaced_e =
    "e is not algebraic; it can stand only in a root of unity, as in e^(2*pi*I/7)";

template <class T>
bool is(const Value& a) {
    return std::holds_alternative<T>(a);
}

inline bool is_exactly(const Value& a, int value) {
    return is<Rational>(a) && std::get<Rational>(a) == value;
}

Value as_value(Constant a);
/// The polynomial, or its constant term if it has degree 0.
Value as_value(SparseTerms f);

// Each of these throws InvalidInput if the value is of another kind, and Transcendental if a constant may
// have it. A value that is moved in is left whole if they throw.

Constant as_constant(const Value& a);
SparseTerms as_polynomial(Value&& a);
/// The polynomial of a list, which has the constant first or last.
SparseTerms with_coefficients(const Value& a, bool is_constant_first);
Rational as_rational(const Value& a, const char* what);
Integer as_integer(const Value& a, const char* what = "the index of a root");

/// base^exponent, for a base that is a Rational or a LargePower. A long result is returned as a LargePower.
Value deferred_power(const Value& base, Integer exponent);

}  // namespace sage_cf::text
