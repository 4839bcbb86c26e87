// Tuning constants of the proofs of equality. They choose between methods of proof, and never change an
// answer. Work is in the units of a Meter (support/meter.hpp): estimated nanoseconds.
#pragma once

#include "support/words.hpp"

namespace sage_cf::tuning {

/// The work of setting up the algebra, for each node. A step of another method that costs less runs first.
inline constexpr double setting_up_work = 1000;

/// Before an enclosure that could show a difference but not prove equality, the algebra may spend this many
/// times the work of that enclosure.
inline constexpr double search_weight = 8;

/// The highest accuracy that is tried before any exact method.
inline constexpr Int64 max_pretest_bits = 1 << 14;

/// The proof modulo primes starts once the algebra has spent this fraction of its cost. The fraction is small
/// because the other methods are seldom faster.
inline constexpr double modular_share = 0.25;

/// A node caches its exact value only if finding the value took at least this much work for each of its
/// terms. A longer value saves little, and has worse bounds on its degree and height.
inline constexpr double work_per_cached_term = 8000;

/// The most work for each node in exact_values, which looks for such values outside any test of equality.
inline constexpr double work_per_node = 1e6;

/// If at least many_shared_nodes nodes are tagged, and so may appear in later tests, the algebra runs before
/// any other method, with short_work_per_node for each node. Only the algebra leaves values to cache.
inline constexpr Int64 many_shared_nodes = 4;
inline constexpr double short_work_per_node = 8000;

/// The most memory for one cached exact value.
inline constexpr double cached_value_bytes = 1 << 20;

/// The highest order of a root of unity for work modulo primes, which keeps a table of its powers.
inline constexpr Uint64 cyclotomic_order = 1 << 22;

}  // namespace sage_cf::tuning
