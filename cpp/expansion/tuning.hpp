// Tuning constants of expansions. None affects a result.
#pragma once

#include <cstddef>

namespace sage_cf::tuning {

/// The size of the half-gcd's leaves, in limbs. The larger columns of the recursion have this size times a
/// power of two. Their products then nearly fill transforms whose lengths are powers of two, with a few limbs
/// to spare for the error bounds.
///
/// Leaves of half or twice this size are about 5% slower. The largest part of a leaf's time is the latency of
/// one division for each term, which vector instructions cannot shorten. Using them on half limbs for the
/// leaf's matrix saves under 3% of an expansion, which does not justify a second version of that code.
inline constexpr std::size_t leaf_limbs = 59;

/// However little memory there is, a part that is peeled off a column (round.hpp) has at least about
/// 1 / most_parts of its limbs.
inline constexpr std::size_t most_parts = 128;

/// The most limbs in a column that goes straight to Lehmer's quadratic method (lehmer.hpp).
inline constexpr std::size_t largest_leaf_limbs = 100;

/// Terms that a loop over a long list handles between two checkpoints. That takes some milliseconds.
inline constexpr std::size_t pass_terms = 1 << 22;

}  // namespace sage_cf::tuning
