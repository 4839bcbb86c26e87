// Real ball arithmetic, as in Arb: a number is enclosed by an exact midpoint and a radius. The midpoints are
// multiplied by integer/integer.hpp, so long operations are fast and can be cancelled.
//
// Every operation returns a ball that contains the exact result for every choice of points in its operands.
// `precision` is about the number of bits to which the midpoint is rounded. It affects cost and accuracy, but
// never correctness. The caller must keep magnitudes within 2^(2^60).
//
// An overload that takes an operand by rvalue reference works on that operand in place, which saves a copy.
// Its two operands must be different objects.
#pragma once

#include "ball/bound.hpp"
#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The closed interval of points within `radius` of mid * 2^exponent.
struct Ball {
    Integer mid;
    Int64 exponent = 0;
    Bound radius{};

    /// The sign shared by all points. It is 0 if the ball contains zero, or comes too near zero to tell.
    int sign() const { return lower_magnitude().is_zero() ? 0 : sgn(mid); }
    /// At least |x| for every point x.
    Bound upper_magnitude() const { return Bound::above(mid, exponent) + radius; }
    /// At most |x| for every point x.
    Bound lower_magnitude() const { return difference_below(Bound::below(mid, exponent), radius); }
    /// Whether the radius is under 2^-bits.
    bool is_within(Int64 bits) const { return radius.exponent() <= -bits; }
    /// A rational lower bound and a rational upper bound on all points.
    Rational low() const;
    Rational high() const;
};

/// A ball around `x` with a relative radius of about 2^-precision.
Ball to_ball(const Rational& x, Int64 precision);

/// A ball that contains `x`, with a midpoint of about `precision` bits at most.
Ball rounded(const Ball& x, Int64 precision);
Ball rounded(Ball&& x, Int64 precision);
/// A ball that contains `x`, with a midpoint that is a multiple of 2^exponent.
Ball rounded_at(const Ball& x, Int64 exponent);

/// A ball that contains `x`, without the bits of the midpoint that are far below 2^-bits. Requires
/// x.is_within(bits), and the result satisfies that too.
Ball trimmed(const Ball& x, Int64 bits);

/// The midpoint of x, as a ball of radius zero.
Ball midpoint(Ball x);
Ball negate(Ball x);
/// Exactly x * 2^bits.
Ball shifted(Ball x, Int64 bits);
Ball add(const Ball& x, const Ball& y, Int64 precision);
Ball add(Ball&& x, const Ball& y, Int64 precision);
Ball subtract(const Ball& x, const Ball& y, Int64 precision);
Ball subtract(Ball&& x, const Ball& y, Int64 precision);
/// Passing one object twice makes it a square, which is cheaper.
Ball multiply(const Ball& x, const Ball& y, Int64 precision);
Ball power(const Ball& x, Uint64 exponent, Int64 precision);
/// Requires y.sign() != 0.
Ball divide(const Ball& x, const Ball& y, Int64 precision);
Ball divide(Ball&& x, Ball&& y, Int64 precision);
/// The positive n-th root. Requires x.sign() > 0 and 1 <= n <= 2^32.
Ball nth_root(const Ball& x, Uint64 n, Int64 precision);

}  // namespace sage_cf
