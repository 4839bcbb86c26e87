// Tuning constants of the papers' methods. None affects a result.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::classical::tuning {

/// A GMP product or quotient runs on a spare thread, so that it can be abandoned, if its longer and its
/// shorter operand have at least these sizes. Smaller ones take well under a second, so the copies and the
/// thread would only cost time.
inline constexpr std::size_t slow_long_limbs = 200'000;
inline constexpr std::size_t slow_short_limbs = 64;

/// Bits of accuracy that a leap (bombieri_van_der_poorten.hpp) leaves unused, to allow for the constant in
/// its error term. With fewer, leaps are rejected more often. With more, the first leap comes later.
inline constexpr Int64 leap_slack_bits = 16;

/// Accuracy in bits under which a leap would gain only a few terms, and is not tried.
inline constexpr Int64 least_leap_bits = 16;

/// The last leap of a request is limited to leap_bits_per_term for each term still wanted, plus
/// spare_leap_bits. That is a little over the mean of 3.42 bits a term; with less, one more leap is often
/// needed. A leap always uses at least a quarter of its full accuracy, so many small requests stay cheap.
inline constexpr double leap_bits_per_term = 3.6;
inline constexpr double spare_leap_bits = 256;

/// Size in bits under which Euclid's algorithm is run on whole integers, not on their leading halves.
inline constexpr Int64 plain_euclid_bits = 512;

/// Degree and coefficient bits up to which NTL's work ends in milliseconds, and needs no child process.
inline constexpr Int64 quick_ntl_degree = 32;
inline constexpr Int64 quick_ntl_bits = 1'024;

}  // namespace sage_cf::classical::tuning
