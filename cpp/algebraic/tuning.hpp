// Tuning constants of the graph. They choose between proofs, and never change an answer.
#pragma once

#include "support/words.hpp"

namespace sage_cf::tuning {

/// Bits added to the precision that the last enclosure predicts, so that a retry is seldom needed.
inline constexpr Int64 enclosure_guard_bits = 16;

/// The highest precision at which a number is evaluated in the graph, where each shared node caches its ball.
/// Above it the number is written as an expression, whose evaluation frees each ball as soon as it can.
inline constexpr Int64 graph_bits = 1 << 15;

/// The longest enclosure that a node or an expression caches. Longer ones would add to the peak memory.
inline constexpr Int64 cached_enclosure_bits = 1 << 20;

}  // namespace sage_cf::tuning
