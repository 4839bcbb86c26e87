// Values of a polynomial: enclosed on a ball, or exact at a rational.
#pragma once

#include <optional>

#include "ball/complex.hpp"
#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// A ball that holds f(t) for every t in x. Its rounding error is about 2^-precision times the
/// largest term of f.
///
/// Uses rectangular splitting (Paterson and Stockmeyer 1973): t nonzero coefficients cost about
/// 2 sqrt(t) long products, and a gap of g zero coefficients about log g.
Ball evaluate(std::span<const Integer> f, const Ball& x, Int64 precision);
ComplexBall evaluate(const Polynomial& f, const ComplexBall& z, Int64 precision);

/// The same for the derivative of f, which is never written out.
Ball evaluate_derivative(const Polynomial& f, const Ball& x, Int64 precision);

struct ValueAndSlope {
    Ball value, slope;
};

/// f at the midpoint of x, and its derivative on all of x, sharing the powers of the midpoint.
ValueAndSlope evaluate_for_newton(const Polynomial& f, const Ball& x, Int64 precision, Int64 slope_precision);

/// Exactly q^n f(p / q), for f of degree n.
Integer evaluate_homogeneous(const Polynomial& f, const Integer& p, const Integer& q);

/// Whether f(x) = 0, by an exact division whose quotient is never longer than f. Requires f != 0.
bool is_root(const Polynomial& f, const Rational& x);

/// That quotient or its negative, if f(x) = 0. Requires x != 0 too.
std::optional<Polynomial> without_root(const Polynomial& f, const Rational& x);

/// The exact sign of f(x).
int sign_at(const Polynomial& f, const Rational& x);

}  // namespace sage_cf
