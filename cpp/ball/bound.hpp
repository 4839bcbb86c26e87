// Nonnegative floating-point numbers for upper and lower bounds, such as the radii of balls. A Bound has the
// precision of a double, but a 64-bit exponent, so in practice it neither overflows nor underflows.
//
// Each operation rounds in a stated direction, whatever the processor's rounding mode. It computes its result
// with at most one rounding, whose relative error is under 2^-52. It then multiplies by 1 + 2^-50 for an
// upper bound, or by 1 - 2^-50 for a lower bound. That factor outweighs both the first rounding and its own.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <limits>

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The exact value mantissa * 2^exponent, with the mantissa 0 or in [1/2, 1).
class Bound {
  public:
    Bound() = default;
    /// Exactly value * 2^exponent. Requires a finite value >= 0.
    explicit Bound(double value, Int64 exponent = 0);

    static Bound power_of_two(Int64 exponent) { return Bound(1, exponent); }
    /// At least |a| * 2^exponent.
    static Bound above(const Integer& a, Int64 exponent = 0);
    /// At most |a| * 2^exponent.
    static Bound below(const Integer& a, Int64 exponent = 0);

    bool is_zero() const { return mantissa_ == 0; }
    double mantissa() const { return mantissa_; }
    /// The least e with value < 2^e; for zero, a number below every other exponent.
    Int64 exponent() const { return exponent_; }
    /// Exactly value * 2^bits.
    Bound shifted(Int64 bits) const { return Bound(mantissa_, exponent_ + bits); }

    friend bool operator<(const Bound& a, const Bound& b) {
        return a.exponent_ != b.exponent_ ? a.exponent_ < b.exponent_ : a.mantissa_ < b.mantissa_;
    }

    friend Bound operator+(const Bound& a, const Bound& b);
    friend Bound operator*(const Bound& a, const Bound& b);
    friend Bound operator/(const Bound& a, const Bound& b);
    friend Bound difference_below(const Bound& a, const Bound& b);

  private:
    static constexpr double up = 1 + 0x1p-50;
    static constexpr double down = 1 - 0x1p-50;

    /// This value divided by 2^exponent. Requires that `exponent` is at least this value's own. If the
    /// exponents differ by more than 64, the result is too large. That is safe both for an upper bound on a
    /// sum, and for the subtrahend in a lower bound on a difference.
    double aligned(Int64 exponent) const {
        const Int64 gap = std::min<Int64>(exponent - exponent_, 64);
        return mantissa_ * std::bit_cast<double>((1023 - gap) << 52);
    }

    double mantissa_ = 0;
    Int64 exponent_ = -(Int64{1} << 61);
};

inline Bound::Bound(double value, Int64 exponent) {
    assert(value >= 0 && value <= std::numeric_limits<double>::max());
    if (value == 0) return;
    if (value < 0x1p-1000) {
        value *= 0x1p100;
        exponent -= 100;
    }
    // This is frexp, without the cost of a call.
    const auto bits = std::bit_cast<Uint64>(value);
    mantissa_ = std::bit_cast<double>((bits & ((Uint64{1} << 52) - 1)) | std::bit_cast<Uint64>(0.5));
    exponent_ = exponent + static_cast<Int64>(bits >> 52) - 1022;
}

inline Bound Bound::below(const Integer& a, Int64 exponent) {
    const Limbs limbs = limbs_of(a);
    if (limbs.empty()) return {};
    const DoubleLimb top =
        DoubleLimb{limbs.back()} << limb_bits | (limbs.size() > 1 ? limbs[limbs.size() - 2] : 0);
    const auto leading = static_cast<Int64>((top << std::countl_zero(limbs.back())) >> (128 - 53));
    return Bound(static_cast<double>(leading), exponent + bit_length(a) - 53);
}

inline Bound Bound::above(const Integer& a, Int64 exponent) {
    const Bound low = below(a, exponent);
    return Bound(low.mantissa_ * up, low.exponent_);
}

/// The three operators round up.
inline Bound operator+(const Bound& a, const Bound& b) {
    const auto& [small, large] = std::minmax(a, b);
    if (small.is_zero()) return large;
    return Bound((large.mantissa() + small.aligned(large.exponent())) * Bound::up, large.exponent());
}

inline Bound operator*(const Bound& a, const Bound& b) {
    return Bound(a.mantissa() * b.mantissa() * Bound::up, a.exponent() + b.exponent());
}

/// Requires b > 0.
inline Bound operator/(const Bound& a, const Bound& b) {
    assert(!b.is_zero());
    return Bound(a.mantissa() / b.mantissa() * Bound::up, a.exponent() - b.exponent());
}

/// At most max(a - b, 0).
inline Bound difference_below(const Bound& a, const Bound& b) {
    if (b.is_zero()) return a;
    if (!(b < a)) return {};
    return Bound((a.mantissa() - b.aligned(a.exponent())) * Bound::down, a.exponent());
}

}  // namespace sage_cf
