// Exact arithmetic on a small number with a few square roots, as a geometric predicate has. It works on the
// graph itself and allocates nothing, and so takes a tenth of the time that a general proof needs to get
// started.
//
// Each generator t is the positive square root of an element in the generators before it. An element is a sum
// of integers times products of distinct generators, and a product is reduced by the rules for t^2. Each step
// is an identity among real numbers. So a value in which no generator is left is the number. Any other proves
// nothing.
#pragma once

#include <optional>

#include "algebraic/algebraic.hpp"

namespace sage_cf {

/// The value of x, if a moment's work shows that it is rational. Requires x.has_only_square_roots().
std::optional<Rational> rational_by_square_roots(const Algebraic& x);

}  // namespace sage_cf
