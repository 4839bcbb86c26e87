// The inner loop of DigitPowers (digit_powers.hpp): sums of products of digits, for a *band* of 32
// consecutive digit positions at once.
//
// A file that is compiled for AVX2 includes this header, so the header uses nothing of the standard library.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf {

using Digit = unsigned;
inline constexpr int digit_bits = 28;
/// The sum of this many products of two digits fits in 64 bits.
inline constexpr std::size_t most_digits = 256;

/// For each of `width` positions, a sum of products, stored as low + 2^32 high.
struct DigitBand {
    static constexpr std::size_t width = 32;
    Int64 low[width], high[width];
};

/// Adds to each position k the sum of sign * factors[j] * row[j + k] over j < count <= most_digits. May read
/// one digit past those of the row. Defined on x86-64 only, and requires AVX2.
void add_to_band(DigitBand& band, const Digit* factors, const Digit* row, std::size_t count, int sign);

}  // namespace sage_cf
