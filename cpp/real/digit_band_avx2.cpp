#include "real/digit_band.hpp"

#ifdef __AVX2__

#include <immintrin.h>

namespace sage_cf {

// A vector product takes every second digit. So the digits that give the odd places for one factor give the
// even places for the next, and are read once for both.
void add_to_band(DigitBand& band, const Digit* factors, const Digit* row, std::size_t count, int sign) {
    using Words [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = Uint64;
    constexpr std::size_t vectors = DigitBand::width / 8;
    const auto digits = [row](std::size_t i) {
        return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(row + i));
    };
    Words even[vectors] = {}, odd[vectors] = {};
    __m256i before = _mm256_setzero_si256();
    for (std::size_t j = 0; j <= count; ++j) {
        const __m256i factor =
            j < count ? _mm256_set1_epi32(static_cast<int>(factors[j])) : _mm256_setzero_si256();
#pragma GCC unroll 4
        for (std::size_t v = 0; v < vectors; ++v) {
            __m256i four = digits(j + 8 * v);
            asm("" : "+x"(four));  // else the compiler reads them twice
            even[v] += Words(_mm256_mul_epu32(four, factor));
            odd[v] += Words(_mm256_mul_epu32(four, before));
        }
        before = factor;
    }
    const auto add = [sign](Int64* to, Words term) {
        *reinterpret_cast<Words*>(to) += sign < 0 ? -term : term;
    };
#pragma GCC unroll 4
    for (std::size_t v = 0; v < vectors; ++v) {
        const __m256i first = _mm256_unpacklo_epi64(__m256i(even[v]), __m256i(odd[v]));
        const __m256i second = _mm256_unpackhi_epi64(__m256i(even[v]), __m256i(odd[v]));
        const Words sums[] = {Words(_mm256_permute2x128_si256(first, second, 0x20)),
                              Words(_mm256_permute2x128_si256(first, second, 0x31))};
        for (std::size_t half = 0; half < 2; ++half) {
            add(band.low + 8 * v + 4 * half, sums[half] & 0xFFFF'FFFF);
            add(band.high + 8 * v + 4 * half, sums[half] >> 32);
        }
    }
}

}  // namespace sage_cf

#endif
