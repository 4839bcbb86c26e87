// Tuning constants of the forms of radicals. They choose between proofs, and never change an answer.
#pragma once

#include "support/words.hpp"

namespace sage_cf::tuning {

/// Products of terms, each about a microsecond, that one product of normal forms may take, and that
/// all of them together may. Past that a part is left as an unknown.
inline constexpr double form_product_work = 1 << 20;
inline constexpr double form_total_work = 1 << 22;

/// The highest degree at which a denominator is rationalised. The cost grows as its cube.
inline constexpr Int64 rationalised_degree = 256;

}  // namespace sage_cf::tuning
