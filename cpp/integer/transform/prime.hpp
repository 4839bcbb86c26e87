// The primes of the modular transform, with their tables of roots of unity and the constants for Chinese
// remaindering. kernel.hpp defines twiddle tables.
#pragma once

#include <array>
#include <cstddef>

#include "integer/transform/kernel.hpp"
#include "integer/tuning.hpp"
#include "support/words.hpp"

namespace sage_cf::transform {

enum Direction { forward, inverse };

/// A prime just under 2^50 that is 1 modulo 3 * 2^32.
class Prime {
  public:
    /// The prime with this index, counted from the largest. Its tables are built at the first call and
    /// cached.
    static const Prime& at(int index, const Kernel& kernel);

    Modulus modulus() const { return modulus_; }

    /// The twiddle table for x^n - 1, for every n up to tuning::row_length.
    const double* twiddles(Direction direction) const { return tables_[direction].data(); }

    /// Writes the twiddle table for the `row`-th factor of degree `length` of x^n - 1, for any n.
    void write_twiddles(double* out, std::size_t row, std::size_t length, Direction direction,
                        const Kernel& kernel) const;

    /// The constants for a split into thirds of length m, starting at the coefficient `position` of each
    /// third.
    CubeRoots cube_roots(std::size_t m, std::size_t position) const;

    Prime(Uint64 p, Uint64 generator, const Kernel& kernel);

  private:
    static constexpr int two_adicity = 32;

    /// The twiddle of factor j, which is the same at every level of the tree: the product of
    /// roots_[direction][b] over the set bits b of j.
    Uint64 root(std::size_t j, Direction direction) const;
    void write_level(double* out, const double* in, std::size_t count, Uint64 factor,
                     const Kernel& kernel) const;

    Uint64 p_;
    Modulus modulus_;
    std::array<std::array<Uint64, two_adicity - 1>, 2> roots_{};  ///< of order 2^(b + 2), and inverses
    std::array<std::array<double, 16>, 2> cube_root_powers_{};    ///< r^i and r^(2i)
    alignas(64) std::array<std::array<double, tuning::row_length>, 2> tables_;
};

/// The constants that recombine the residues of a transform of this length, 2^k or 3 * 2^k.
const Garner& garner_constants(int primes, std::size_t length);

/// The number of primes, 3 or 4, that determine a coefficient which is a sum of `products` signed products of
/// two limbs.
int primes_for(std::size_t products);

}  // namespace sage_cf::transform
