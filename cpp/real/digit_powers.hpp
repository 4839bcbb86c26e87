// Finds the sign of g(x) = sum of g_i x^i when the terms nearly cancel, from a table of the powers of x. This
// is a fast path for signs in a number field (field.hpp).
//
// The coefficients and the powers are cut into digits of 28 bits, which AVX2 multiplies several at a time.
// The sum is computed from its most significant digit down, and stops as soon as it exceeds all that the
// lower digits could add. For coefficients of up to a hundred limbs, this is about twice as fast as GMP's
// products.
#pragma once

#include <cstddef>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "real/digit_band.hpp"

namespace sage_cf {

class DigitPowers {
  public:
    /// Whether the processor and the coefficients suit this method.
    static bool suits(const Polynomial& g);

    DigitPowers() = default;
    /// Requires |powers[i] - c x^i| <= 1 for all i, with one common scale c > 0.
    explicit DigitPowers(const std::vector<Integer>& powers);

    bool empty() const { return rows_.empty(); }

    /// The sign of g(x), or 0 if the powers are not precise enough to show it. Requires suits(g), and a power
    /// for each coefficient of g.
    int sign(const Polynomial& g) const;

  private:
    /// The digits of the absolute value of one power, most significant first, padded with zeros at both ends.
    struct Row {
        std::vector<Digit> digits;
        int sign;
        std::ptrdiff_t first, last;  ///< the digits outside [first, last) are zero
    };

    std::vector<Row> rows_;
    std::ptrdiff_t places_ = 0;
};

}  // namespace sage_cf
