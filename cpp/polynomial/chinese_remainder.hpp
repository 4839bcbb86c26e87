// Recovers integers from their residues modulo many primes, by the Chinese remainder theorem.
//
// The constructor builds a product tree of the primes, whose leaves are blocks of consecutive primes. Every
// integer is then assembled up that same tree, so the setup is paid only once for a whole polynomial.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "polynomial/prime_field.hpp"

namespace sage_cf {

class ChineseRemainder {
  public:
    /// Requires at least one field, and distinct primes. The fields must outlive this object.
    explicit ChineseRemainder(std::span<const PrimeField> fields);

    /// The integer of least absolute value with these residues, one for each field.
    Integer combine(std::span<const Residue> residues) const;

  private:
    std::span<const PrimeField> fields_;
    std::vector<std::vector<Integer>> products_;  ///< the levels of the product tree, leaves first
    Integer half_;                                ///< half the product of all the primes
    std::vector<Integer> cofactors_;              ///< for each prime, the product of the rest of its block
    std::vector<Residue> weights_;  ///< for each prime, the inverse of the product of all others
};

/// Applies ChineseRemainder::combine to each coefficient. images[i] is the polynomial modulo the prime of
/// fields[i], and all images must have the same length.
Polynomial combine_polynomials(std::span<const PrimeField> fields,
                               const std::vector<std::vector<Residue>>& images, bool in_parallel);

}  // namespace sage_cf
