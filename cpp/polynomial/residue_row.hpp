// The inner loop of Euclid's algorithm for polynomials modulo one prime, with which square_free.hpp proves a
// polynomial square-free. The loop is written so that the compiler can vectorise it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "support/words.hpp"

namespace sage_cf {

/// The largest prime under 2^30. A sum of three residues fits in 32 bits.
inline constexpr std::uint32_t residue_prime = 1'073'741'789;

/// target[i] += factor * source[i] modulo the prime, for i < size. Requires scaled = floor(2^32
/// factor / prime). Shoup's method estimates the quotient of each product from `scaled`, and the estimate is
/// too small by at most 1. So the sum is under three times the prime before it is reduced.
///
/// The function is static so that the file for each instruction set compiles its own copy.
static inline void add_multiple(std::uint32_t* __restrict target, const std::uint32_t* __restrict source,
                                std::size_t size, std::uint32_t factor, std::uint32_t scaled) {
    const auto lessened = [](std::uint32_t a, std::uint32_t by) { return a - by < a ? a - by : a; };
    for (std::size_t i = 0; i < size; ++i) {
        const auto quotient = static_cast<std::uint32_t>(Uint64{scaled} * source[i] >> 32);
        const std::uint32_t sum = target[i] + factor * source[i] - quotient * residue_prime;
        target[i] = lessened(lessened(sum, 2 * residue_prime), residue_prime);
    }
}

/// The same, compiled for AVX2 or NEON. Defined only on platforms that may have one of those.
void add_multiple_vector(std::uint32_t* target, const std::uint32_t* source, std::size_t size,
                         std::uint32_t factor, std::uint32_t scaled);

}  // namespace sage_cf
