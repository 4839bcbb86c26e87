// Simplifies an expression before it is evaluated in a tower. A subexpression that depends on only one root
// of a polynomial is evaluated first, in a small tower of its own, and is replaced by its value.
//
// The reason is that in a single tower, a second root of a polynomial is defined over the first root. Take an
// eigenvector of an n by n rational matrix, for the second eigenvalue. It lies in a field of degree n, but a
// single tower would compute it in a ring of dimension n (n - 1) or more.
#pragma once

#include <optional>

#include "equality/exact_value.hpp"
#include "support/meter.hpp"

namespace sage_cf {

/// The same number with those subexpressions replaced, or nothing if there are none to replace. The values of
/// tagged nodes are appended to `findings`. Requires an expression without conjugates.
std::optional<Expression> with_parts_evaluated(const Expression& expression, Meter& meter,
                                               Findings& findings);

}  // namespace sage_cf
