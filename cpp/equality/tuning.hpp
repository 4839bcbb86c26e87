// Tuning constants of the proofs of equality. They choose between proofs, and never change an answer.
#pragma once

#include "support/words.hpp"

namespace sage_cf::tuning {

/// The work of setting up algebra, for each node. A rival that needs less goes first.
inline constexpr double setting_up_work = 1000;

/// The algebra may spend this many times the work of an enclosure that can only find a difference.
inline constexpr double search_weight = 8;

/// The highest accuracy that is tried before any exact method.
inline constexpr Int64 telling_bits = 1 << 14;

/// The share of the work modulo primes that the other methods may have before it. They seldom beat it.
inline constexpr double modular_share = 0.25;

/// A node keeps an exact value only if finding it took this much work for each term. A longer one saves
/// little, and has worse bounds on its degree and height.
inline constexpr double work_per_cached_term = 8000;

/// The most work for each node, in a search for such values that no question needs.
inline constexpr double work_per_node = 1e6;

/// With so many nodes that may be asked about again, the algebra first gets this much work for each node.
inline constexpr Int64 many_shared_nodes = 4;
inline constexpr double short_work_per_node = 8000;

/// The most memory for such a value.
inline constexpr double cached_value_bytes = 1 << 20;

/// The highest order of a root of unity for work modulo primes, which keeps a table of its powers.
inline constexpr Uint64 cyclotomic_order = 1 << 22;

}  // namespace sage_cf::tuning
