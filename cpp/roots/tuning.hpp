// Tuning constants of root isolation. None affects which roots are found, only the time and the ends
// of their intervals. Measured with benchmarks/isolation.py.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::tuning {

/// The largest Window::spread of a cell that is modelled in doubles. A wider cell needs a model of higher
/// degree, and f may vary on it by more than a double can resolve. A lower value makes more cells.
inline constexpr double float_spread = 10;

/// A Taylor model is tried in doubles if its smallest sample (precision.hpp) is less than this many bits
/// below its largest coefficient. A failed attempt is wasted, but costs far less than one halving in
/// integers.
inline constexpr double float_range_bits = 38;

/// If this many bits cancel in f on a wide cell, the cell gets a Taylor model at once, so that its parts
/// share the work.
inline constexpr double cancellation_bits = 24;

/// The error of a Taylor model is set below its smallest sample by
/// guard_bits_in_model + guard_share * SampledModel::range() bits, because f may be smaller between the
/// samples. A larger guard slows every halving. A smaller one makes more models be recomputed from f.
inline constexpr double guard_bits_in_model = 56;
inline constexpr double guard_share = 0.08;

/// A model with fewer correct bits than this at some sample is recomputed from f.
inline constexpr double least_model_bits = 20;

/// Roots are treated as a crowd (crowd.hpp) only if they number at least `least_crowd`, and at least
/// `crowd_share` times the degree. For fewer, bisection is cheaper. The centre must be located
/// `least_crowd_depth` bits more finely than the cell. Crowds within crowds are followed to a depth of
/// `crowd_nesting`.
inline constexpr Int64 least_crowd = 8;
inline constexpr double crowd_share = 0.12;
inline constexpr Int64 least_crowd_depth = 6;
inline constexpr int crowd_nesting = 4;

/// From this degree on, the test for repeated roots costs more than isolation, so isolation is tried first.
inline constexpr Int64 skip_gcd_degree = 2000;
/// That first attempt assumes a repeated root, and gives up, once a cell's reserve (precision.hpp) or the
/// length of its centre exceeds this many bits.
inline constexpr double skip_gcd_bits = 600;

/// If half of a cell is outside the search range and its centre has at most this many bits, the cell is
/// halved without building a model.
inline constexpr Int64 blind_halving_bits = 30;

/// In together.hpp, a group of at most this many roots is split straight into single roots, as further
/// halving would cost more.
inline constexpr std::size_t last_group_roots = 8;

/// From this degree on, refinement checks whether a root is very near a short fraction (near_rational.hpp).
inline constexpr Int64 series_degree = 16;

/// From this many terms on, DigitRow is faster than IntegerRow (horner_rows.hpp).
inline constexpr std::size_t digit_row_terms = 20;

/// Cells are searched in parallel if the degree times the bit length of the coefficients is at least this.
inline constexpr double parallel_isolation_size = 40'000;

/// If the degree times the bit length is at most this, an exact sign at the end of a cell is cheap. It is
/// then preferred to merging cells (isolation.hpp), because it may reveal a rational root.
inline constexpr double cheap_sign_size = 10'000;

}  // namespace sage_cf::tuning
