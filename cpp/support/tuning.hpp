// Tuning constants of the threads, the multiplier and the expansion. None affects a result.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

namespace sage_cf::tuning {

/// How long an idle worker spins before it sleeps. It spans the serial leaves between two parallel
/// products, since waking a thread costs more than a small product; longer only burns a core.
inline constexpr std::chrono::microseconds worker_spin{400};

/// Operand size from which a GMP product or quotient may outlast the promised response to Ctrl-C,
/// and so runs on a spare thread. A gcd or a radix conversion is moved from a tenth of this.
inline constexpr std::size_t uninterruptible_limbs = 300'000;

/// Precision from which Newton's iteration on the tuned multiplier divides faster than GMP.
inline constexpr std::int64_t newton_division_bits = 60'000;

/// The size of the half-gcd's leaves. Its nodes have this size times a power of two, which just fills
/// transforms whose lengths are powers of two and leaves room for the limbs lost to error bounds.
inline constexpr std::size_t leaf_limbs = 59;

/// The largest column that the quadratic method still takes whole.
inline constexpr std::size_t largest_leaf_limbs = 100;

}  // namespace sage_cf::tuning
