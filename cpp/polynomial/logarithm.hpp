// Upper bounds on logarithms to base 2, in doubles. They are used to bound the heights of numbers and the
// coefficients of polynomials. No result is negative.
#pragma once

#include <algorithm>
#include <cmath>

#include "ball/bound.hpp"

namespace sage_cf {

/// An upper bound on the true value of x. Requires that x >= 0 is the result of a few floating-point
/// operations, each with a relative error under 2^-50.
inline double rounded_up(double x) { return x * (1 + 0x1p-40) + 0x1p-40; }

/// At least log2 max(x, 1).
inline double log_size(const Bound& x) {
    if (x.exponent() < 1) return 0;
    return rounded_up(std::log2(2 * x.mantissa()) + static_cast<double>(x.exponent() - 1));
}

inline double log_size(const Integer& a) { return log_size(Bound::above(a)); }

/// At least log2(2^a + 2^b).
inline double log_sum(double a, double b) {
    const auto [small, large] = std::minmax(a, b);
    return std::isinf(large) ? large : rounded_up(large + std::log2(1 + std::exp2(small - large)));
}

}  // namespace sage_cf
