// Tuning constants of real numbers. They choose between proofs, and never change an answer.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::tuning {

/// Precision of the first enclosure of an expression. It settles nearly every sign and floor.
inline constexpr Int64 rough_bits = 64;

/// An exact test of equality is tried once two numbers agree to this many bits. With a lower value, exact
/// tests would be wasted on numbers that are merely close.
inline constexpr Int64 exact_test_bits = 256;

/// The sign of a field element uses digit_powers.hpp if its longest coefficient has at least
/// least_band_digits digits. That method stores at most most_band_places digits of each power.
inline constexpr std::size_t least_band_digits = 6;
inline constexpr std::ptrdiff_t most_band_places = 1 << 13;

/// Roots are refined together if the polynomial has degree at least together_degree, and at least
/// together_roots of them are wanted. They are refined so to at most together_bits_per_degree * degree bits,
/// past which Newton's method on the polynomial is faster.
inline constexpr Int64 together_degree = 16;
inline constexpr std::size_t together_roots = 6;
inline constexpr Int64 together_bits_per_degree = 3;

}  // namespace sage_cf::tuning
