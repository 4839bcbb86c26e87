// Tuning constants of the threads and the scratch memory. None affects a result.
#pragma once

#include <chrono>
#include <cstddef>

namespace sage_cf::tuning {

/// How long an idle worker spins before it sleeps. Waking a thread costs more than a small product, so the
/// spin should outlast the serial work between two parallel products of the half-gcd. A longer spin only
/// wastes a core.
inline constexpr std::chrono::microseconds worker_spin{400};

/// A batch of transforms is shared among threads if it has at least this many coefficients. For fewer, moving
/// the data between the cores' caches costs more than a second thread gains.
inline constexpr std::size_t shared_residues = 4096;

/// If the half-gcd's reduced column (expansion/half_gcd.hpp) has about this many limbs or more, its low limbs
/// are deferred to another thread.
inline constexpr std::size_t deferred_limbs = 200;

/// Freed scratch memory that stays mapped between computations. It is enough to expand some 10^6 terms.
inline constexpr std::size_t idle_scratch_bytes = 16 << 20;

}  // namespace sage_cf::tuning
