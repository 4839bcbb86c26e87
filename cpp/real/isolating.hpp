// Checks that an interval which the backend did not compute itself really isolates a root.
#pragma once

#include "polynomial/polynomial.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

/// Whether f is square-free and has exactly one root in the open interval.
bool isolates(const Polynomial& f, const RootInterval& interval);

}  // namespace sage_cf
