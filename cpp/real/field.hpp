// Signs and floors of the elements of a number field, at one real embedding.
//
// The powers of the generator's image are kept in doubles, which settle nearly everything, and in fixed point
// at the highest precision that was ever needed. A sign is then one sum of products with their leading limbs,
// and more limbs join it until it outweighs the error, which is under 2 units for each unit of the
// coefficients.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "real/digit_powers.hpp"
#include "real/number.hpp"
#include "support/threads.hpp"

namespace sage_cf {

/// A closed interval. Its ends may be NaN, so only a comparison that holds shows anything.
struct RoughValue {
    double low = 0, high = 0;
};

/// An interval around the sum of c_i x^i, from x's rough_powers and doubles that are next to the c_i.
/// It needs no Task, as it holds in any rounding mode.
RoughValue rough_value(const std::vector<double>& powers, const std::vector<double>& coefficients);

class FieldEmbedding {
  public:
    /// Requires that `generator` is a root of f, which need not be irreducible.
    FieldEmbedding(const Polynomial& f, NumberPtr generator);

    /// The first powers of the generator, each within a relative 2^-51, as far as they lie within 2^+-400.
    std::vector<double> rough_powers() const;

    /// The exact sign of g(generator). Throws InvalidInput unless g has a lower degree than f.
    int sign(const Polynomial& g);
    /// The floor of g(generator) / q for direction -1, and the ceiling for 1. Requires q > 0, and throws
    /// likewise.
    Integer round_towards(Polynomial g, const Integer& q, int direction);

  private:
    void require_element(const Polynomial& g) const;
    /// Makes the powers known to at least that many limbs after the point.
    void refine(std::size_t limbs);
    /// Takes `sum`, of the g_i power_i cut at `known` limbs after the point, to `limbs`. For known = 0 it is
    /// zero.
    void extend(Integer& sum, const Polynomial& g, std::size_t known, std::size_t limbs) const;

    NumberPtr generator_;
    std::size_t degree_;
    double measure_bits_;  ///< at least log2 of the Mahler measure of f
    PatientMutex mutex_{[this] {
        limbs_ = 0;
        start_afresh(powers_);
        start_afresh(digits_);
    }};
    std::size_t limbs_ = 0;
    std::vector<Integer> powers_;  ///< each within 1 of generator^i * 2^(64 limbs_)
    DigitPowers digits_;           ///< the same, or empty until it is wanted
};

}  // namespace sage_cf
