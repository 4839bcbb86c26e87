// Tuning constants of the forms of radicals. They choose between proofs, and never change an answer.
#pragma once

#include "support/words.hpp"

namespace sage_cf::tuning {

/// The budgets for one product of forms, and for all the products of one expression together. The unit is a
/// product of two terms, about a microsecond. A node that would exceed a budget becomes an unknown.
inline constexpr double form_product_work = 1 << 20;
inline constexpr double form_total_work = 1 << 22;

/// The highest degree at which a denominator is rationalised. The cost grows as its cube.
inline constexpr Int64 rationalised_degree = 256;

}  // namespace sage_cf::tuning
