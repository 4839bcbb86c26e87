// A fast path for proving that a small formula with a few square roots is rational, and in particular zero.
// Geometric predicates are the typical case. It works directly on the graph and reuses its storage, so it
// takes a tenth of the time that the general method (equality/equality.hpp) needs just to start.
//
// Each square root becomes a *generator* t: the positive square root of an element in the earlier generators.
// An *element* is an integer combination of products of distinct generators. Elements are multiplied by
// expanding, and replacing each t^2 by its radicand.
//
// Every step is an identity between real numbers. So if no generator is left in the result, the result is the
// value of the formula. If a generator is left, nothing is proved, because the generators may be dependent.
#pragma once

#include <optional>

#include "algebraic/algebraic.hpp"

namespace sage_cf {

/// The value of x, if a small fixed amount of work proves it rational. Requires x.has_only_square_roots().
std::optional<Rational> rational_by_square_roots(const Algebraic& x);

}  // namespace sage_cf
