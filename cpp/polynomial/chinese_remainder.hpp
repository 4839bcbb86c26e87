// Integers from their residues modulo many primes, by a product tree.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "polynomial/prime_field.hpp"

namespace sage_cf {

class ChineseRemainder {
  public:
    /// Requires at least one field, all distinct. They must outlive this object.
    explicit ChineseRemainder(std::span<const PrimeField> fields);

    /// The integer of least absolute value with these residues, one for each field.
    Integer combine(std::span<const Residue> residues) const;

  private:
    std::span<const PrimeField> fields_;
    std::vector<std::vector<Integer>> products_;  ///< of the blocks of primes, of pairs of blocks, ...
    Integer half_;                                ///< of the product of all
    std::vector<Integer> cofactors_;              ///< for each prime, the product of the rest of its block
    std::vector<Residue> weights_;  ///< for each prime, the inverse of the product of all others
};

/// The same for each coefficient of a polynomial, from its images of one length.
Polynomial combine_polynomials(std::span<const PrimeField> fields,
                               const std::vector<std::vector<Residue>>& images, bool in_parallel);

}  // namespace sage_cf
