// Ball arithmetic in doubles. Every node of the graph has such a *rough ball*. It costs a few nanoseconds and
// no allocation, and it decides nearly every sign.
//
// The bounds hold in any rounding mode, so they need no Task. Let u = 2^-52, which bounds the relative error
// of one floating-point operation.
//
// 1. The radius of a result must cover the effect of the operands' radii, plus u |mid| for the rounding of
//    the midpoint.
// 2. Computing that radius takes at most eight roundings. Multiplying it by 1 + 16 u makes up for them, and
//    leaves a relative margin of 7 u.
// 3. A result is marked unknown unless 2^-400 <= |mid| + radius <= 2^400. So nothing overflows. Since the
//    radius is at least u |mid|, it is over 2^-453, and the margin of step 2 is over 2^-503.
// 4. Underflow loses at most 2^-1022 in each of a few operations, and a division magnifies that loss by under
//    2^403. So the margin covers underflow too.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>

#include "ball/ball.hpp"

namespace sage_cf {

/// The points within `radius` of `mid`. If the radius is NaN, nothing is known.
struct RoughBall {
    double mid = 0, radius = NAN;

    bool is_known() const { return radius >= 0; }
    /// The sign shared by all points, or 0.
    int sign() const { return static_cast<int>(mid > radius) - static_cast<int>(-mid > radius); }

    static RoughBall of(Int64 x) {
        const auto mid = static_cast<double>(x);
        return {mid, std::abs(mid) * 0x1p-52};
    }

    /// The ball of a result. `mid` may have been rounded once, and `spread` bounds the effect of the
    /// operands' radii.
    static RoughBall around(double mid, double spread) {
        const double radius = (spread + std::abs(mid) * 0x1p-52) * (1 + 0x1p-48);
        const double size = std::abs(mid) + radius;
        return size >= 0x1p-400 && size <= 0x1p400 ? RoughBall{mid, radius} : RoughBall{};
    }
};

inline RoughBall operator-(const RoughBall& x) { return {-x.mid, x.radius}; }

inline RoughBall operator+(const RoughBall& x, const RoughBall& y) {
    return RoughBall::around(x.mid + y.mid, x.radius + y.radius);
}

inline RoughBall operator*(const RoughBall& x, const RoughBall& y) {
    return RoughBall::around(x.mid * y.mid,
                             std::abs(x.mid) * y.radius + (std::abs(y.mid) + y.radius) * x.radius);
}

/// With midpoints m and n, |(m + e) / (n + f) - m / n| <= (|e| + |m / n| |f|) / |n + f|. The two divisions
/// are independent, so the processor can overlap them. So are the division and the root in square_root.
inline RoughBall operator/(const RoughBall& x, const RoughBall& y) {
    if (!(2 * y.radius < std::abs(y.mid))) return {};
    const double mid = x.mid / y.mid;
    return RoughBall::around(mid, (x.radius + std::abs(mid) * y.radius) * (1 / (std::abs(y.mid) - y.radius)));
}

inline RoughBall inverse(const RoughBall& x) { return RoughBall{1, 0} / x; }

/// For a point t of x, |sqrt(t) - sqrt(m)| = |t - m| / (sqrt(t) + sqrt(m)) <= sqrt(m) |t - m| / m.
inline RoughBall square_root(const RoughBall& x) {
    if (!(2 * x.radius < x.mid)) return {};
    const double root = std::sqrt(x.mid);
    return RoughBall::around(root, root * (x.radius / x.mid));
}

/// Requires n >= 1.
inline RoughBall power(const RoughBall& x, Uint64 n) {
    RoughBall result = x;
    for (int bit = static_cast<int>(std::bit_width(n)) - 2; bit >= 0; --bit)
        result = ((n >> bit) & 1) != 0 ? result * result * x : result * result;
    return result;
}

/// For a guess r, let t = r^n (1 + e). If |e| < 1, the root is r (1 + e)^(1/n), and so is within r |e| of r.
inline RoughBall nth_root(const RoughBall& x, Uint64 n) {
    if (n <= 2) return n == 1 ? x : square_root(x);
    if (x.sign() <= 0) return {};
    const double guess = std::pow(x.mid, 1 / static_cast<double>(n));
    const RoughBall e = x / power(RoughBall::around(guess, 0), n) + RoughBall::of(-1);
    const double size = std::abs(e.mid) + e.radius;
    return size < 0x1p-30 ? RoughBall::around(guess, guess * size) : RoughBall{};
}

/// Truncating the midpoint to 53 bits counts as one rounding. A midpoint or radius under 2^-800 is replaced
/// by a value of about that size.
inline RoughBall to_rough(const Ball& x) {
    const auto as_double = [](const Bound& a) {
        return std::ldexp(a.mantissa(), static_cast<int>(std::clamp<Int64>(a.exponent(), -800, 800)));
    };
    return RoughBall::around(sgn(x.mid) * as_double(Bound::below(x.mid, x.exponent)), as_double(x.radius));
}

/// Requires x.is_known().
inline Ball to_ball(const RoughBall& x) {
    const Bound size(std::abs(x.mid));
    if (size.is_zero()) return {0, 0, Bound(x.radius)};
    return {static_cast<Int64>(std::copysign(size.mantissa() * 0x1p53, x.mid)), size.exponent() - 53,
            Bound(x.radius)};
}

}  // namespace sage_cf
