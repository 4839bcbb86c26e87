// Tuning constants of minimal polynomials. They choose between methods of proof, and never change an answer.
// Work is in the units of a Meter (support/meter.hpp): estimated nanoseconds.
#pragma once

#include "support/words.hpp"

namespace sage_cf::tuning {

/// The highest degree of the polynomials tried in the hope that a number is simpler than it looks.
inline constexpr Int64 speculative_degree = 256;

/// Making a polynomial of degree d and factoring it is counted as this times d^2.5.
inline constexpr double factoring_work = 10;

/// The most work for finding whether a tower is smaller than a resultant.
inline constexpr double trial_tower_work = 2e7;

/// A formula with at least operations_per_root operations for each root or radical is first tried in a single
/// tower, which may spend tower_work_per_operation for each operation.
inline constexpr double operations_per_root = 3, tower_work_per_operation = 3e6;

/// Before a resultant of a higher degree than this, a node is tried as a rational function of one other node.
inline constexpr Int64 small_resultant_degree = 16;

/// The limits of such a function: its degree, the bits of a coefficient, and the work of one product.
inline constexpr Uint64 function_degree = 1 << 12, function_products = 1 << 16;
inline constexpr Int64 function_bits = 1 << 13;

/// The work of the guesses that are made before a minimal polynomial is refused.
inline constexpr double last_guess_work = 3e8;

}  // namespace sage_cf::tuning
