// Products of integers and of 2x2 matrices that fit the cache, by a transform in complex floating point.
//
// For matrices it takes a little over half the time of the modular transform. But it rounds. So a product is
// given only if the norms of its operands prove it (rounding.hpp), and the caller takes another way if they
// do not.
//
// Longer products would need shorter digits. They would then take more memory than the modular transform, and
// memory is what limits a long run.
#pragma once

#include <cstddef>
#include <optional>

#include "integer/fourier/sequences.hpp"
#include "integer/matrix.hpp"

namespace sage_cf::fourier {

/// The limbs in the transform for a product of m by n limbs. It is 0 if that is unlikely to be proved.
std::size_t product_length(std::size_t m, std::size_t n);

/// The product of two magnitudes, if it can be proved. Requires that they have a product_length.
std::optional<Integer> product(Limbs a, Limbs b);

/// A length for `count` limbs of a middle product by a matrix of `size` limbs, which also holds a product
/// with one of `partner_limbs`. It is 0 if none is likely to be proved.
std::size_t middle_length(std::size_t size, std::size_t count, std::size_t partner_limbs);

/// A transformed matrix M.
class Spectrum {
  public:
    /// Requires a length from length_for that is more than the size of the matrix.
    Spectrum(const Matrix2& m, std::size_t length);

    /// M * right, unless it is too long or cannot be proved.
    std::optional<Matrix2> times(const Matrix2& right) const;

    /// sign adj(M) v modulo 2^(64 high), over 2^(64 first), as signed numbers that are off by under 2^31.
    /// None if it cannot be proved.
    std::optional<Column> middle(const Column& v, int sign, std::size_t first, std::size_t high) const;

  private:
    Sequences entries_;
    std::size_t size_;
};

}  // namespace sage_cf::fourier
