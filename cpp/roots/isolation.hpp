// Isolating intervals for the real roots of a square-free integer polynomial.
//
// Subdivision (subdivision.hpp) leaves cells on which f is monotonic. Where the sign at an end of one is
// not proved, a root lies on or very near that end. If the next cell goes on in the same direction the
// two are joined, as the sign of f still changes at most once; otherwise the sign is found exactly.
#pragma once

#include <vector>

#include "polynomial/polynomial.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

/// An interval for each real root, in increasing order. They do not overlap. An open one has dyadic ends
/// of one sign, neither of which is a root. Requires a nonzero square-free f.
std::vector<RootInterval> isolate_square_free(const Polynomial& f);

}  // namespace sage_cf
