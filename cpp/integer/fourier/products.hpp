// Products of integers and of 2x2 matrices, by a fast Fourier transform in complex floating point. This is
// the method for operands that fit the cache.
//
// For matrices it takes a little over half the time of the modular transform (transform/spectra.hpp). But
// floating point rounds. So each function bounds its rounding error from the norms of the operands
// (rounding.hpp), and returns a product only if that bound *proves* it exact. Otherwise the function returns
// nothing, and the caller uses the modular transform.
//
// Longer products would pass the bound only with shorter digits. They would then take more memory than the
// modular transform does, and memory is what limits a long run.
#pragma once

#include <cstddef>
#include <optional>

#include "integer/fourier/sequences.hpp"
#include "integer/matrix.hpp"

namespace sage_cf::fourier {

/// The length in limbs of the transform for a product of m by n limbs. Returns 0 if the transform is not
/// available at that length, or if random operands of those sizes would fail the bound.
std::size_t product_length(std::size_t m, std::size_t n);

/// The product a b, if it can be proved. Requires product_length(a.size(), b.size()) != 0.
std::optional<Integer> product(Limbs a, Limbs b);

/// The best length of transform for `count` limbs of a middle product (Spectrum::middle) by a matrix of
/// `size` limbs. The length also suffices for a product with a matrix of `partner_limbs`. Returns 0 if the
/// result is unlikely to be proved at any length.
std::size_t middle_length(std::size_t size, std::size_t count, std::size_t partner_limbs);

/// A transformed matrix M.
class Spectrum {
  public:
    /// Requires a length from length_for that is more than the size of the matrix.
    Spectrum(const Matrix2& m, std::size_t length);

    /// M * right, or nothing if the product is too long for this transform or cannot be proved.
    std::optional<Matrix2> times(const Matrix2& right) const;

    /// The middle product: limbs `first` to `high` of sign adj(M) v. Each entry is reduced modulo 2^(64 high)
    /// to a signed number and divided by 2^(64 first), with an error under 2^31. Returns nothing if that
    /// cannot be proved.
    std::optional<Column> middle(const Column& v, int sign, std::size_t first, std::size_t high) const;

  private:
    Sequences entries_;
    std::size_t size_;
};

}  // namespace sage_cf::fourier
