// The driver of the complex transform. It converts four integers from limbs to sequences of digits,
// transforms or convolves the sequences side by side, and converts a convolution back to limbs. kernel.hpp
// defines lanes, splits and joins.
//
// A limb is cut into four signed digits of absolute value at most 2^15, so L limbs give 4L digits. With
// N = 2L, digits j and j + N become the real and imaginary parts of point j. That is reduction modulo
// x^N - i. So the convolution is negacyclic: it wraps around with x^(2N) = -1.
//
// Except in a short transform, the first split is done together with the conversion from limbs, on a strip of
// a few columns at a time. It leaves two or four *rows*, which are independent remainders. Two threads may
// take half of the rows each. Both threads then convert all the limbs, because that is faster than reading
// digits from the other core's cache. The threads exchange data only for the last join.
#pragma once

#include <array>
#include <cstddef>

#include "integer/fourier/rounding.hpp"
#include "integer/integer.hpp"
#include "support/scratch.hpp"

namespace sage_cf::fourier {

/// The shortest length of a transform, in limbs, that is at least `limbs`. Returns 0 if that would be too
/// long, or if there is no vector kernel.
std::size_t length_for(std::size_t limbs);

constexpr std::size_t points_in(std::size_t length) { return length * digits_per_limb / 2; }

/// The input of one lane: the digits of sign * limbs, from the limb `start` on. A negative `start` puts zeros
/// in front. A number of n limbs has 4n + 1 digits, because its top limb may carry.
struct Window {
    Limbs limbs;
    double sign = 1;
    std::ptrdiff_t start = 0;
};
using Windows = std::array<Window, lanes>;

/// The output of one lane. Its limbs with an index under `end` are written to `limbs`. A carry out of those
/// may propagate into the `room` limbs that follow.
struct Target {
    Limb* limbs = nullptr;
    std::size_t end = 0, room = 0;
};
using Targets = std::array<Target, lanes>;

class Sequences {
  public:
    /// Transforms `length` limbs of each window. If `are_quarters`, the windows are the four quarters of one
    /// number, in order. They are then regrouped for Product::cubics, so that the lanes of a point are the
    /// four digits of one limb.
    Sequences(const Windows& windows, std::size_t length, bool are_quarters);

    /// The convolution of the windows with a transformed factor, or with themselves if `factor` is null.
    Sequences(const Windows& windows, std::size_t length, const Sequences* factor, Product kind);

    std::size_t length() const { return length_; }

    /// Writes the limbs of a convolution from index `first` on, and returns true. If the bound of
    /// rounding.hpp does not prove the result, writes nothing and returns false.
    bool write(std::size_t first, const Targets& targets) const;

  private:
    static constexpr std::size_t most_rows = 4;
    static constexpr std::size_t most_shares = 2;
    using Norms = std::array<double, lanes>;

    Sequences(std::size_t length, bool are_quarters);

    /// Loads the windows, and calls `finish(i)` for each row. Returns their norms.
    template <class Finish>
    Norms load(const Windows& windows, const Finish& finish) const;
    Block row(std::size_t index) const;
    std::array<Point*, most_rows> rows_at(std::size_t limb) const;

    const Kernel& kernel_;
    std::size_t length_;
    bool are_quarters_;
    std::size_t shares_;
    int row_bits_;
    std::size_t rows_;
    std::size_t limb_rows_;  ///< the rows into which the limbs are cut: 1 for quarters, else rows_
    std::array<const Twiddle*, most_point_bits - 1> levels_{};
    Scratch scratch_;
    Norms norms_{};
    bool is_proved_ = false;
};

}  // namespace sage_cf::fourier
