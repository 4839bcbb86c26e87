// Factors a polynomial over the integers, using NTL. Unless the polynomial is small, NTL runs in a child
// process (ntl.hpp), so that the work can be cancelled.
#pragma once

#include <vector>

#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The distinct irreducible factors, each primitive with a positive leading coefficient. Requires f != 0.
std::vector<Polynomial> irreducible_factors(const Polynomial& f);

}  // namespace sage_cf
