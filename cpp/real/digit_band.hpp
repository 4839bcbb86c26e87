// The inner loop of DigitPowers. A file for AVX2 reads this, so it uses nothing of the standard library.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf {

using Digit = unsigned;
inline constexpr int digit_bits = 28;
/// So many products of two digits fit a word.
inline constexpr std::size_t most_digits = 256;

/// A sum of products for each of `width` places, as low + 2^32 high.
struct DigitBand {
    static constexpr std::size_t width = 32;
    Int64 low[width], high[width];
};

/// Adds to each place k the sum of sign * factors[j] * row[j + k] over j < count <= most_digits.
/// May read one digit past those of the row. Defined on x86-64 only, and requires AVX2.
void add_to_band(DigitBand& band, const Digit* factors, const Digit* row, std::size_t count, int sign);

}  // namespace sage_cf
