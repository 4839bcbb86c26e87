#include "ball/bound.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace sage_cf {
namespace {

constexpr double up = 1 + 0x1p-50;
constexpr double down = 1 - 0x1p-50;

/// The mantissa of `small` in units of 2^exponent. Past a gap of 64 bits it is overstated, which is
/// the safe side both for a sum and for what a difference takes away.
double aligned(const Bound& small, std::int64_t exponent) {
    const std::int64_t gap = std::min<std::int64_t>(exponent - small.exponent(), 64);
    return small.mantissa() * std::bit_cast<double>((1023 - gap) << 52);
}

}  // namespace

Bound::Bound(double value, std::int64_t exponent) {
    if (value == 0) return;
    int shift = 0;
    mantissa_ = std::frexp(value, &shift);
    exponent_ = exponent + shift;
}

Bound Bound::below(const Integer& a, std::int64_t exponent) {
    long shift = 0;
    const double leading = mpz_get_d_2exp(&shift, a.get_mpz_t());  // truncated to 53 bits
    return Bound(std::abs(leading), exponent + shift);
}

Bound Bound::above(const Integer& a, std::int64_t exponent) {
    const Bound low = below(a, exponent);
    return Bound(low.mantissa_ * up, low.exponent_);
}

Bound operator+(const Bound& a, const Bound& b) {
    const auto& [small, large] = std::minmax(a, b);
    if (small.is_zero()) return large;
    return Bound((large.mantissa() + aligned(small, large.exponent())) * up, large.exponent());
}

Bound operator*(const Bound& a, const Bound& b) {
    return Bound(a.mantissa() * b.mantissa() * up, a.exponent() + b.exponent());
}

Bound operator/(const Bound& a, const Bound& b) {
    return Bound(a.mantissa() / b.mantissa() * up, a.exponent() - b.exponent());
}

Bound difference_below(const Bound& a, const Bound& b) {
    if (b.is_zero()) return a;
    if (!(b < a)) return {};
    return Bound((a.mantissa() - aligned(b, a.exponent())) * down, a.exponent());
}

}  // namespace sage_cf
