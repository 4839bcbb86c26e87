// Cantor, Galyean and Zimmer (1972): expansion from an isolating interval, and signs in a number field.
//
// The interval goes along with the successor polynomials (bracket.hpp) until it is (1, infinity). In
// the reduced state the conjugates are small, so the trace -b_1 / b_0 nearly gives the next term. The
// paper shows that this state comes, but not when; so the guess and the narrow range of the search
// are each used only after a sign test has confirmed them.
#pragma once

#include <memory>

#include "classical/method.hpp"

namespace sage_cf::classical {

/// Section 2. Requires that `interval` is open and isolates a root of the square-free f.
std::unique_ptr<Method> cantor_galyean_zimmer(const Polynomial& f, const RootInterval& interval);

/// Section 3: the sign of g at that root. f may be reducible.
int sign_by_convergents(const Polynomial& f, const RootInterval& interval, const Polynomial& g);

}  // namespace sage_cf::classical
