// Tuning constants of expansions. None affects a result.
#pragma once

#include <cstddef>

namespace sage_cf::tuning {

/// The size of the half-gcd's leaves. Its nodes have this size times a power of two, which just fills
/// transforms whose lengths are powers of two and leaves room for the limbs lost to error bounds.
///
/// Leaves of half or twice this size are about 5% slower. The largest part of a leaf's time is the wait for
/// one division for each term, which no width shortens. Vector instructions on half limbs for the leaf's
/// matrix gained under 3% of an expansion, which did not pay for a second form of that code.
inline constexpr std::size_t leaf_limbs = 59;

/// However short the memory, a part that is peeled off a column is at least this share of it.
inline constexpr std::size_t most_parts = 128;

/// The largest column that the quadratic method still takes whole.
inline constexpr std::size_t largest_leaf_limbs = 100;

/// Terms in one step of a pass over a long list of them: some milliseconds.
inline constexpr std::size_t pass_terms = 1 << 22;

}  // namespace sage_cf::tuning
