// Tuning constants of integer multiplication. None affects a result. Sizes are in limbs.
#pragma once

#include <cstddef>

namespace sage_cf::tuning {

/// From this operand size on, a GMP product or quotient may take longer than the promised response to Ctrl-C,
/// and so runs on another thread (support/abandon.hpp). For a gcd or a radix conversion the threshold is a
/// tenth of this.
inline constexpr std::size_t uninterruptible_limbs = 300'000;

/// From this size on, an integer is checked against the memory limits before it is allocated.
inline constexpr std::size_t announced_limbs = 1 << 12;

/// Limbs in one step of an operation in passes.hpp. This many fit in the second-level cache.
inline constexpr std::size_t pass_limbs = 1 << 15;

/// However little memory there is, blocks.hpp cuts the shorter factor into at most about this many blocks.
inline constexpr std::size_t most_blocks = 128;

/// A transform beats GMP once the shorter factor has `shortest_transform_limbs`, and the two factors together
/// have `transform_limbs`.
inline constexpr std::size_t shortest_transform_limbs = 40;
inline constexpr std::size_t transform_limbs = 220;

/// The corresponding size for the entries of a matrix. It is lower because each of their transforms is used
/// twice.
inline constexpr std::size_t matrix_transform_limbs = 14;

/// The time of an integer product by the complex transform, divided by its time by the modular transform of
/// the same length.
inline constexpr double fourier_cost = 0.65;

/// The length in limbs from which the complex transform is cut into rows, as it outgrows the first-level
/// cache.
inline constexpr std::size_t fourier_rows_length = 256;

/// Residues in a row of the modular transform (transform/spectra.hpp). A row, its twiddles and the rows that
/// it is multiplied by should fit in the second-level cache together. A longer row leaves fewer levels of the
/// transform to the strips, which are slower.
inline constexpr std::size_t row_length = 1 << 14;

/// Residues in a strip of columns, which should fit in the second-level cache. Also the least width of a
/// strip: a narrower one would make the memory accesses too scattered.
inline constexpr std::size_t strip_residues = 1 << 15;
inline constexpr std::size_t narrowest_strip = 128;

/// From this operand size on, the portable kernel computes the entries of a matrix product on separate
/// threads.
inline constexpr std::size_t parallel_gmp_limbs = 200;

/// Transform length above which a matrix product is made a column at a time: a little slower, in
/// three quarters of the memory.
inline constexpr std::size_t one_column_length = 1 << 17;

/// From this length on, each row of a transform is written to once before the work starts, so that the page
/// faults come one row at a time. A strip crosses every row, so the first strip would otherwise wait for all
/// those faults between two checkpoints.
inline constexpr std::size_t touched_length = 1 << 23;

}  // namespace sage_cf::tuning
