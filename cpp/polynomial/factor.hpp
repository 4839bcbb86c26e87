// Factoring over the integers, by NTL, in a place where it can be abandoned.
#pragma once

#include <vector>

#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The distinct irreducible factors, each primitive with a positive leading coefficient. Requires f != 0.
std::vector<Polynomial> irreducible_factors(const Polynomial& f);

}  // namespace sage_cf
