// Tuning constants of the towers. They choose between proofs, and never change an answer.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::tuning {

/// The work of a product of two terms, beside that of their coefficients.
inline constexpr double term_work = 100;

/// A product goes through an array if it has so many pairs of terms, and the array has at most so many cells
/// for each pair, and in all.
inline constexpr double dense_pairs = 64, cells_per_pair = 6, most_cells = 1 << 21;

/// The work of one cell of that array, and of a product that goes there, beside that of its coefficients.
inline constexpr double cell_work = 10;

/// Integers of up to this length are scaled in place by GMP, which needs no checkpoint for them.
inline constexpr Int64 in_place_bits = 1 << 12;

/// The work of an operation on balls, beside that of their midpoints.
inline constexpr double ball_work = 200;

/// Precision of the first enclosure that guides a choice. It grows until one does.
inline constexpr Int64 first_tower_bits = 128;

/// The most work for an inverse. Past it the divisor gets a generator, which is cheap until the end.
inline constexpr double inverse_work = 2e6;

/// In a tower of low dimension, products soon have all terms anyway, and such generators would multiply their
/// number. There an inverse may also have this work for each pair of terms.
inline constexpr double low_dimension = 1024, inverse_work_per_pair = 2000;

/// The most work for finding that a radicand is a square. Each one found halves the dimension.
inline constexpr double square_root_work = 2e6;

/// The terms from which an element is searched for a generator that has no part in its being zero.
inline constexpr std::size_t split_terms = 8;

/// The least prime p for which powers of a p-th root of unity are reduced only modulo p. That keeps them
/// short, but some can then not be inverted.
inline constexpr Uint64 long_cyclotomic_prime = 32;

}  // namespace sage_cf::tuning
