// Products of 2x2 matrices that fit the cache, by a transform in complex floating point.
//
// A limb is cut into four digits of at most 2^15 in size, so L limbs give 2N = 4L digits. They are folded
// into N complex numbers by x^N = i, so products wrap around with x^(2N) = -1. For each bit, this is about a
// third of the work of the modular transform. But it rounds. So a product is given only if the norms of its
// operands prove it (rounding.hpp), and the caller takes another way if they do not.
#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "integer/fourier/rounding.hpp"
#include "integer/matrix.hpp"
#include "support/scratch.hpp"

namespace sage_cf::fourier {

/// The least length in limbs that is at least `limbs`, or 0 if it is too long.
std::size_t length_for(std::size_t limbs);

/// A length for `count` limbs of a middle product by a matrix of `size` limbs, which also holds a product
/// with one of `partner_limbs`. It is 0 if none is likely to prove them.
std::size_t middle_length(std::size_t size, std::size_t count, std::size_t partner_limbs);

/// The digits of sign * limbs from the limb `start` on, which may be negative.
struct Window {
    Limbs limbs;
    double sign;
    std::ptrdiff_t start = 0;
};

/// Four sequences of digits, at some stage of their transform.
class Sequences {
  public:
    std::size_t length() const { return length_; }

  protected:
    /// Loads the windows, and splits the transform into its rows.
    Sequences(const std::array<Window, lanes>& windows, std::size_t length);

    std::size_t points() const { return length_ * digits_per_limb / 2; }
    std::size_t rows() const { return std::size_t{1} << row_bits_; }
    Block whole() const { return {scratch_.as<Point>(), points(), levels_.data(), 0}; }
    Block row(std::size_t index) const;
    /// The threads that may share the work.
    std::size_t shares() const;

    const Kernel& kernel_;
    std::size_t length_;
    int row_bits_;
    std::array<const Twiddle*, most_point_bits - 1> levels_{};
    Scratch scratch_;
    std::array<double, lanes> norms_{};

    friend class Convolution;
};

/// A transformed matrix M.
class Spectrum : public Sequences {
  public:
    /// Requires a length from length_for that is more than the size of the matrix.
    Spectrum(const Matrix2& m, std::size_t length);

    /// M * right, unless it is too long or cannot be proved.
    std::optional<Matrix2> times(const Matrix2& right) const;

    /// sign adj(M) v modulo 2^(64 high), over 2^(64 first), as signed numbers that are off by under 2^32.
    /// None if it cannot be proved.
    std::optional<Column> middle(const Column& v, int sign, std::size_t first, std::size_t high) const;

  private:
    std::size_t size_;
};

}  // namespace sage_cf::fourier
