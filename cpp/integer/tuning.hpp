// Tuning constants of the multiplier. None affects a result.
#pragma once

#include <cstddef>

namespace sage_cf::tuning {

/// Operand size from which a GMP product or quotient may outlast the promised response to Ctrl-C,
/// and so runs on a spare thread. A gcd or a radix conversion is moved from a tenth of this.
inline constexpr std::size_t uninterruptible_limbs = 300'000;

/// Size from which an integer is announced to the watch on memory.
inline constexpr std::size_t announced_limbs = 1 << 12;

/// Limbs in one step of a linear pass. They stay in the second-level cache.
inline constexpr std::size_t pass_limbs = 1 << 15;

/// However short the memory, the shorter factor is cut into no more blocks than this.
inline constexpr std::size_t most_blocks = 128;

/// The transform beats GMP once the shorter factor, and the two together, have this many limbs.
inline constexpr std::size_t shortest_transform_limbs = 40;
inline constexpr std::size_t transform_limbs = 220;

/// The same for the entries of a matrix, whose transforms are each used twice.
inline constexpr std::size_t matrix_transform_limbs = 14;

/// The time of a product of integers by the complex transform, over that by the modular one of the same
/// length.
inline constexpr double fourier_cost = 0.65;

/// The length in limbs from which the complex transform is cut into rows, as it outgrows the first-level
/// cache.
inline constexpr std::size_t fourier_rows_length = 256;

/// Residues in a row of a transform. A row, its twiddles and its partners should share the
/// second-level cache; a longer row leaves fewer levels for the slower strips.
inline constexpr std::size_t row_length = 1 << 14;

/// Residues in a strip of columns, which should stay in the second-level cache, and its least width,
/// below which memory is read too much at random.
inline constexpr std::size_t strip_residues = 1 << 15;
inline constexpr std::size_t narrowest_strip = 128;

/// Operand size from which the portable path makes the products of a matrix on separate threads.
inline constexpr std::size_t parallel_gmp_limbs = 200;

/// Transform length above which a matrix product is made a column at a time: a little slower, in
/// three quarters of the memory.
inline constexpr std::size_t one_column_length = 1 << 17;

/// From this length on, a transform's rows are touched one by one first. A strip crosses every row, so it
/// would else wait for all their pages between two checkpoints.
inline constexpr std::size_t touched_length = 1 << 23;

}  // namespace sage_cf::tuning
