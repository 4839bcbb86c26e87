// Evaluates an integer polynomial: on a ball, with a proved enclosure, or exactly at a rational.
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

/// The same for the derivative of f, without storing the derivative's coefficients.
Ball evaluate_derivative(const Polynomial& f, const Ball& x, Int64 precision);

struct ValueAndSlope {
    Ball value, slope;
};

/// The two values that an interval Newton step needs: f at the midpoint of x, and f' on all of x. The two
/// evaluations share the powers of the midpoint.
ValueAndSlope evaluate_for_newton(const Polynomial& f, const Ball& x, Int64 precision, Int64 slope_precision);

/// Exactly q^n f(p / q), for f of degree n.
Integer evaluate_homogeneous(const Polynomial& f, const Integer& p, const Integer& q);

/// Whether f(x) = 0. For x = p / q, this divides f(t) by q t - p, and stops as soon as a coefficient is not
/// an integer or is too large for an exact quotient. So the numbers stay about as short as the coefficients
/// of f. Requires f != 0.
bool is_root(const Polynomial& f, const Rational& x);

/// f(t) / (q t - p) up to sign, if x = p / q is a root of f. Otherwise nothing. Requires f != 0 and x != 0.
std::optional<Polynomial> without_root(const Polynomial& f, const Rational& x);

/// The exact sign of f(x).
int sign_at(const Polynomial& f, const Rational& x);

}  // namespace sage_cf
