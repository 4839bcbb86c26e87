// Writing conjugates and real parts in algebraic operations, which is what exact methods work on.
//
// Conjugation commutes with those, so it moves down to the generators. It takes a root of unity to its
// inverse, and a root in a disc to that of the conjugate polynomial in the mirrored disc. It takes a radical
// x^v to |x^2|^v / x^v, whose new radicand is real and often rational, as in Cardano's formula.
#pragma once

#include <optional>

#include "expression/expression.hpp"

namespace sage_cf {

/// The same number with no conjugate and no real part, or nothing if the expression has none.
std::optional<Expression> without_conjugates(const Expression& expression);

}  // namespace sage_cf
