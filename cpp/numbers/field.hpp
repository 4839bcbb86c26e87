// Signs of the elements of a number field, at one real embedding.
//
// The powers of the generator's image are kept in fixed point, at the highest precision that was ever
// needed. A sign is then one sum of products with their leading limbs, and as many limbs are taken as
// it takes to outweigh the error, which is under 2 units for each unit of the coefficients.
#pragma once

#include <cstddef>
#include <vector>

#include "numbers/number.hpp"
#include "polynomial/polynomial.hpp"
#include "support/threads.hpp"

namespace sage_cf {

class FieldEmbedding {
  public:
    /// Requires that `generator` is a root of f, which need not be irreducible.
    FieldEmbedding(const Polynomial& f, NumberPtr generator);

    /// The exact sign of g(generator). Throws InvalidInput unless g has a lower degree than f.
    int sign(const Polynomial& g);

  private:
    /// Makes the powers known to that many limbs after the point.
    void refine(std::size_t limbs);
    /// The sum of g_i power_i with that many limbs after the point.
    Integer approximate(const Polynomial& g, std::size_t limbs) const;

    NumberPtr generator_;
    std::size_t degree_;
    double measure_bits_;  ///< at least log2 of the Mahler measure of f
    PatientMutex mutex_;
    std::size_t limbs_ = 0;
    std::vector<Integer> powers_;  ///< each within 1 of generator^i * 2^(64 limbs_)
};

}  // namespace sage_cf
