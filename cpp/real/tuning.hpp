// Tuning constants of real numbers. They choose between proofs, and never change an answer.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::tuning {

/// Precision of the first enclosure of an expression. It settles nearly every sign and floor.
inline constexpr Int64 rough_bits = 64;

/// Bits of agreement after which exact methods are tried. Less would waste them on near misses.
inline constexpr Int64 suspicious_bits = 256;

/// The digits of a field element's coefficients from which its sign is sought by vectors (digit_powers.hpp),
/// and the most places of each power that are kept for that.
inline constexpr std::size_t least_band_digits = 6;
inline constexpr std::ptrdiff_t most_band_places = 1 << 13;

/// The least degree and number of roots for which refining them together pays, and the accuracy, for each
/// degree, past which Newton's method on the polynomial is quicker.
inline constexpr Int64 together_degree = 16;
inline constexpr std::size_t together_roots = 6;
inline constexpr Int64 together_bits_per_degree = 3;

}  // namespace sage_cf::tuning
