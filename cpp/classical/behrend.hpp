// Behrend (2010): an expansion with additions, doublings and halvings only.
//
// Write F(x) as the sum of C(n, j) c_j x^j. Then F(x + 1) has the weighted coefficients given by a
// triangle of additions, F(2 x) those given by doubling c_j j times, and c_0 is the value at 0. So a
// binary search for the next term moves the origin itself, and leaves the polynomial translated.
#pragma once

#include <memory>

#include "classical/method.hpp"

namespace sage_cf::classical {

/// Requires that `interval` is open and isolates a root of the square-free f. The note chooses a root
/// by its first terms; here they are read from the interval, and then applied as given terms.
std::unique_ptr<Method> behrend(const Polynomial& f, const RootInterval& interval);

}  // namespace sage_cf::classical
