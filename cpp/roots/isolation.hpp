// Isolating intervals for the real roots of a square-free integer polynomial.
#pragma once

#include <vector>

#include "polynomial/polynomial.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

/// An interval for each real root, in increasing order. They have dyadic ends and do not overlap, and
/// no open one holds zero. Requires a nonzero square-free f.
std::vector<RootInterval> isolate_square_free(const Polynomial& f);

}  // namespace sage_cf
