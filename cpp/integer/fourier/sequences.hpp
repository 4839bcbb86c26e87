// Four sequences of digits on their way through the complex transform: from limbs, and back to them.
//
// A limb is cut into four digits of at most 2^15 in size, so L limbs give 2N = 4L digits. They are folded
// into N complex numbers by x^N = i, so products wrap around with x^(2N) = -1.
//
// The first split goes with the conversion from limbs, a strip at a time, and leaves two or four rows. Two
// threads may take half of the rows each. Both then convert all limbs, as that is quicker than to read from
// each other's cache. They meet only for the last join.
#pragma once

#include <array>
#include <cstddef>

#include "integer/fourier/rounding.hpp"
#include "integer/integer.hpp"
#include "support/scratch.hpp"

namespace sage_cf::fourier {

/// The least length in limbs that is at least `limbs`, or 0 if it is too long or there is no vector kernel.
std::size_t length_for(std::size_t limbs);

constexpr std::size_t points_in(std::size_t length) { return length * digits_per_limb / 2; }

/// The digits of sign * limbs from the limb `start` on, which may be negative. A number of n limbs has 4n
/// + 1.
struct Window {
    Limbs limbs;
    double sign = 1;
    std::ptrdiff_t start = 0;
};
using Windows = std::array<Window, lanes>;

/// Where the limbs of a lane go, up to its limb `end`, and how many more limbs there take the carry.
struct Target {
    Limb* limbs = nullptr;
    std::size_t end = 0, room = 0;
};
using Targets = std::array<Target, lanes>;

class Sequences {
  public:
    /// Transforms `length` limbs of each window. With `are_quarters`, the windows are the quarters of one
    /// number, in order. They are then regrouped, so that a point has the four digits of a limb as a cubic.
    Sequences(const Windows& windows, std::size_t length, bool are_quarters);

    /// The convolution of the windows with a transformed factor, or with themselves if that is null.
    Sequences(const Windows& windows, std::size_t length, const Sequences* factor, Product kind);

    std::size_t length() const { return length_; }

    /// Writes a convolution from its limb `first` on. Does nothing and returns false, unless it is proved.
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
    std::size_t limb_rows_;  ///< the rows as the limbs see them: 1 for quarters
    std::array<const Twiddle*, most_point_bits - 1> levels_{};
    Scratch scratch_;
    Norms norms_{};
    bool is_proved_ = false;
};

}  // namespace sage_cf::fourier
