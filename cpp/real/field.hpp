// Exact signs, floors and ceilings of the elements of a number field, under one real embedding.
//
// An element is g(x), for an integer polynomial g and the image x of the field's generator. The powers of x
// are computed once, so evaluating g(x) is a single dot product. There are two tables of powers:
//
// - One is in doubles, and settles nearly every question (rough_value).
// - The other is in fixed point, cached at the highest precision needed so far. A sign starts with the
//   leading limbs of the powers, and takes in more limbs until the sum exceeds its error. Each truncated
//   power is off by under 2 units of its last limb, so that error is under 2 (|g_0| + |g_1| + ...) units.
//
// If the sum is still within its error at the precision that Liouville's inequality gives, g(x) is zero.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "real/digit_powers.hpp"
#include "real/number.hpp"
#include "support/threads.hpp"

namespace sage_cf {

/// A closed interval. Its ends may be NaN, so a comparison proves something only when it is true.
struct RoughValue {
    double low = 0, high = 0;
};

/// An interval that contains the sum of c_i x^i. `powers` comes from rough_powers, and coefficients[i] is c_i
/// rounded up or down to a double. The bound holds in any rounding mode, so no Task is needed.
RoughValue rough_value(const std::vector<double>& powers, const std::vector<double>& coefficients);

class FieldEmbedding {
  public:
    /// Requires that `generator` is a root of f, which need not be irreducible.
    FieldEmbedding(const Polynomial& f, NumberPtr generator);

    /// The powers 1, x, x^2, ... of the generator below the degree of f, each within a relative 2^-51. The
    /// list ends early at a power whose size is outside 2^-400 to 2^400.
    std::vector<double> rough_powers() const;

    /// The exact sign of g(generator). Throws InvalidInput unless g has a lower degree than f.
    int sign(const Polynomial& g);
    /// The floor of g(generator) / q for direction -1, and the ceiling for 1. Requires q > 0. Throws as
    /// `sign` does.
    Integer round_towards(Polynomial g, const Integer& q, int direction);

  private:
    void require_element(const Polynomial& g) const;
    /// Makes the powers known to at least that many limbs after the point.
    void refine(std::size_t limbs);
    /// On entry, `sum` is the sum of the g_i x^i with the powers truncated to `known` limbs after the point,
    /// or zero if `known` is 0. Updates it to the same sum with `limbs` limbs after the point.
    void extend(Integer& sum, const Polynomial& g, std::size_t known, std::size_t limbs) const;

    NumberPtr generator_;
    std::size_t degree_;
    double measure_bits_;  ///< at least log2 of the Mahler measure of f
    CancellableMutex mutex_{[this] {
        limbs_ = 0;
        reconstruct_in_place(powers_);
        reconstruct_in_place(digits_);
    }};
    std::size_t limbs_ = 0;
    std::vector<Integer> powers_;  ///< each within 1 of generator^i * 2^(64 limbs_)
    DigitPowers digits_;           ///< the same powers as digits; empty until first use
};

}  // namespace sage_cf
