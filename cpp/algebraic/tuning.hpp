// Tuning constants of the graph. They choose between proofs, and never change an answer.
#pragma once

#include "support/words.hpp"

namespace sage_cf::tuning {

/// Precision beyond what the last enclosure suggests, so that one more is seldom needed.
inline constexpr Int64 enclosure_guard_bits = 16;

/// The highest precision of work in the graph, where each shared node keeps its ball. Above it the number is
/// written as an expression, whose evaluation frees each ball as soon as it can.
inline constexpr Int64 graph_bits = 1 << 15;

/// The longest enclosure that an expression keeps. Longer ones would add to the peak memory.
inline constexpr Int64 cached_enclosure_bits = 1 << 20;

}  // namespace sage_cf::tuning
