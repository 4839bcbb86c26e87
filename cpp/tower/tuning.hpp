// Tuning constants of the towers. They choose between methods of proof, and never change an answer. Work is
// in the units of a Meter (support/meter.hpp): estimated nanoseconds.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::tuning {

/// The work of multiplying two terms, apart from the product of their coefficients.
inline constexpr double term_work = 100;

/// A product uses the dense array (dense_product.hpp) if it has at least dense_pairs pairs of terms, and the
/// array has at most cells_per_pair cells for each pair and at most most_cells in all.
inline constexpr double dense_pairs = 64, cells_per_pair = 6, most_cells = 1 << 21;

/// The work of setting up one cell of that array. It is also the work of adding one product to a cell, apart
/// from the product of the coefficients.
inline constexpr double cell_work = 10;

/// Integers of up to this length are scaled in place by GMP, which needs no checkpoint for them.
inline constexpr Int64 in_place_bits = 1 << 12;

/// The work of an operation on balls, beside that of their midpoints.
inline constexpr double ball_work = 200;

/// The first precision of the enclosures that decide a choice, such as which root is meant. The precision
/// grows until they decide it.
inline constexpr Int64 first_tower_bits = 128;

/// The most work spent on computing an inverse. Past that, a reciprocal generator is adjoined instead, which
/// costs little until the zero test.
inline constexpr double inverse_work = 2e6;

/// In a tower of dimension D <= low_dimension, an inverse is allowed inverse_work_per_pair * D^2 more work.
/// There products soon have all D terms anyway, and each reciprocal would multiply their number.
inline constexpr double low_dimension = 1024, inverse_work_per_pair = 2000;

/// The most work for finding that a radicand is a square. Each one found halves the dimension.
inline constexpr double square_root_work = 2e6;

/// If an element has at least this many terms, the zero test first looks for a generator in which all its
/// coefficients seem to be zero. It then proves those coefficients zero instead.
inline constexpr std::size_t split_terms = 8;

/// From this prime p on, a p-th root of unity has the rule t^p = 1 in place of the cyclotomic polynomial. Its
/// powers then have one term each, but some nonzero numbers become zero divisors and have no inverse.
inline constexpr Uint64 long_cyclotomic_prime = 32;

}  // namespace sage_cf::tuning
