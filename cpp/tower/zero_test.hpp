// Proves that an element x of a tower stands for the number zero (after de Moura and Passmore 2013). Reducing
// x is not enough, because the polynomials of the generators may be reducible.
//
// Regard x as a polynomial in its last generator t, and let f be the polynomial of t.
//
// 1. Euclid's algorithm computes g = gcd(x, f).
// 2. An enclosure shows that f / g does not vanish at t. Since f(t) = 0, it follows that g(t) = 0.
// 3. Since g divides x, x vanishes at t too. For the rest of the proof, g replaces f.
//
// Euclid's algorithm must know whether each leading coefficient stands for zero. If an enclosure of the
// coefficient excludes zero, it does not. Otherwise the coefficient is assumed to be zero, and becomes a
// *proof obligation*: an element that the same method must prove zero later. An obligation lacks one of the
// generators of x, and has none after t, so the process ends.
//
// A wrong assumption cannot give a false proof. It leads to an obligation that is a nonzero constant, or to
// an enclosure that fails in step 2, and the test then returns false.
#pragma once

#include "support/words.hpp"
#include "tower/traces.hpp"

namespace sage_cf::tower {

/// True is a proof that x stands for zero, and false proves nothing. `bits` sets the precision of the
/// enclosures. If x does stand for zero, the result is true for all large enough `bits`.
bool proves_zero(Tower& tower, Traces& traces, Element x, Int64 bits);

}  // namespace sage_cf::tower
