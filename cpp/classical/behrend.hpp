// Behrend's method (2010): expands a real root of a polynomial using only additions, doublings and halvings.
//
// The polynomial F is stored by its *weighted coefficients* c_j, where F(x) is the sum of C(n, j) c_j x^j and
// C(n, j) is the binomial coefficient. Three operations are then cheap:
//
// - F(0) is c_0.
// - The weighted coefficients of F(x + 1) come from a triangle of additions, like Pascal's.
// - Those of F(2 x) come from doubling c_j j times, and those of F(x / 2) from halving.
//
// The next partial quotient is found by a binary search that moves the origin to each trial point, where the
// sign of F is that of c_0. When the search ends, the polynomial is already translated by that quotient.
#pragma once

#include <memory>

#include "classical/method.hpp"

namespace sage_cf::classical {

/// Requires that `interval` is open and isolates a root of the square-free f. Behrend's note selects a root
/// by giving its first terms. Here those terms are computed from the interval, and then applied as in the
/// note.
std::unique_ptr<Method> behrend(const Polynomial& f, const RootInterval& interval);

}  // namespace sage_cf::classical
