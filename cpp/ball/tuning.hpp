// Tuning constants of ball arithmetic. None affects a result.
#pragma once

#include "support/words.hpp"

namespace sage_cf::tuning {

/// From this precision on, Newton's iteration with the backend's products divides faster than GMP does.
inline constexpr Int64 newton_division_bits = 60'000;

/// Newton's iteration beats GMP for a square root from a precision of `newton_square_root_bits`. For any
/// other n-th root it does so once n times the precision reaches `newton_root_bits`.
inline constexpr Int64 newton_square_root_bits = 1 << 15;
inline constexpr Int64 newton_root_bits = 1 << 13;

}  // namespace sage_cf::tuning
