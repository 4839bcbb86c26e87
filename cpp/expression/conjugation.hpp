// Rewrites an expression so that it has no complex conjugates and no real parts. The exact methods need this,
// as they handle only algebraic operations.
//
// The real part of x becomes (x + conj(x)) / 2. Conjugation commutes with rational functions, so it is pushed
// down through them, and leaves real nodes unchanged. Three cases remain:
//
// - The conjugate of a root of unity is its inverse.
// - The conjugate of a root in a disc is the root of the conjugate polynomial in the mirror image of the
//   disc.
// - The conjugate of a radical x^v is (x conj(x))^v / x^v. The new radicand x conj(x) is real, and is often
//   rational, as in Cardano's formula.
#pragma once

#include <optional>

#include "expression/expression.hpp"

namespace sage_cf {

/// The same number with no conjugates and no real parts. Returns nothing if the expression has none already.
std::optional<Expression> without_conjugates(const Expression& expression);

}  // namespace sage_cf
