// The methods of Cantor, Galyean and Zimmer (1972): the expansion of a root from an isolating interval, and
// the sign of an element of a number field.
//
// At first each partial quotient is found by binary search in the interval, which is carried from one
// polynomial to the next (bracket.hpp) until it is (1, infinity).
//
// Eventually the polynomial b_0 x^n + b_1 x^(n-1) + ... is *reduced* (reduction.hpp), so that its other roots
// are small. The sum of all its roots, -b_1 / b_0, is then close to the wanted root. That gives a guess for
// the next partial quotient, and a narrow range to search if the guess fails.
//
// The paper proves that the reduced state is reached, but not when. So the guess and the narrow range are
// each used only after signs of the polynomial have confirmed them.
#pragma once

#include <memory>

#include "classical/method.hpp"

namespace sage_cf::classical {

/// Section 2. Requires that `interval` is open and isolates a root of the square-free f.
std::unique_ptr<Method> cantor_galyean_zimmer(const Polynomial& f, const RootInterval& interval);

/// Section 3: the sign of g at the root of f that `interval` isolates. f may be reducible.
int sign_by_convergents(const Polynomial& f, const RootInterval& interval, const Polynomial& g);

}  // namespace sage_cf::classical
