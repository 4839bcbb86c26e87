// The sign of a sum of g_i x^i that nearly cancels, by vector products of short digits.
//
// The sum is made place by place from the top, and stops as soon as it outweighs what the lower places can
// add. For coefficients of up to a hundred limbs, that is about twice as quick as GMP's products.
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
    /// Each power must be within 1 of x^i times one common unit.
    explicit DigitPowers(const std::vector<Integer>& powers);

    bool empty() const { return rows_.empty(); }

    /// The sign of g(x), or 0 if the powers are too short to show it. Requires suits(g), and enough powers.
    int sign(const Polynomial& g) const;

  private:
    /// The digits of a magnitude from the highest place down, between two margins of zeros.
    struct Row {
        std::vector<Digit> digits;
        int sign;
        std::ptrdiff_t first, last;  ///< the places outside which all are zero
    };

    std::vector<Row> rows_;
    std::ptrdiff_t places_ = 0;
};

}  // namespace sage_cf
