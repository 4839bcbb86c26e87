// Complex ball arithmetic. A complex ball is a rectangle: a real ball for each of the two parts.
//
// As in ball.hpp, every result contains the exact result for every choice of points in the operands. If the
// operands are real, an operation costs only as much as it does on real balls.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "ball/ball.hpp"
#include "support/words.hpp"

namespace sage_cf {

struct ComplexBall {
    Ball real{}, imaginary{};

    /// Whether every point is real.
    bool is_real() const { return imaginary.mid == 0 && imaginary.radius.is_zero(); }
    bool is_zero() const { return is_real() && real.mid == 0 && real.radius.is_zero(); }
    bool excludes_zero() const { return real.sign() != 0 || imaginary.sign() != 0; }
    /// Whether no point is zero or negative, so that the principal branch of a root is smooth.
    bool avoids_cut() const { return real.sign() > 0 || imaginary.sign() != 0; }
    /// At least |z| for every point z.
    Bound upper_magnitude() const { return real.upper_magnitude() + imaginary.upper_magnitude(); }
    /// At most |z| for every point z.
    Bound lower_magnitude() const { return std::max(real.lower_magnitude(), imaginary.lower_magnitude()); }
    Bound radius() const { return std::max(real.radius, imaginary.radius); }
    bool is_within(Int64 bits) const { return radius().exponent() <= -bits; }
};

ComplexBall midpoint(ComplexBall z);
ComplexBall conjugate(ComplexBall z);
ComplexBall rounded(const ComplexBall& z, Int64 precision);
ComplexBall add(const ComplexBall& z, const ComplexBall& w, Int64 precision);
ComplexBall add(ComplexBall&& z, const ComplexBall& w, Int64 precision);
ComplexBall subtract(const ComplexBall& z, const ComplexBall& w, Int64 precision);
ComplexBall multiply(const ComplexBall& z, const ComplexBall& w, Int64 precision);
ComplexBall scaled(ComplexBall z, const Rational& factor, Int64 precision);
ComplexBall power(const ComplexBall& z, Uint64 exponent, Int64 precision);

/// z / w, or nothing if w comes too near zero.
std::optional<ComplexBall> divide(const ComplexBall& z, const ComplexBall& w, Int64 precision);

/// The principal n-th root, for 1 <= n <= 2^24. Returns nothing if z is too wide, or comes too near the
/// branch cut along the negative real axis.
std::optional<ComplexBall> principal_root(const ComplexBall& z, Uint64 n, Int64 precision);

std::vector<ComplexBall> derivative(const std::vector<ComplexBall>& f, Int64 precision);

/// The value at z of the polynomial with these coefficients, constant first.
ComplexBall evaluate(std::vector<ComplexBall> coefficients, ComplexBall z, Int64 precision);

/// The integer `a`, as a ball of radius zero.
inline ComplexBall exactly(const Integer& a) { return {Ball{a}}; }

}  // namespace sage_cf
