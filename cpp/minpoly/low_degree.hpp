// Whether a number is rational or quadratic, however high the degree that it seems to have.
//
// A sum of radicals shows its degree. For any other number a lattice finds the polynomial, or proves that
// there is none (guess.hpp).
#pragma once

#include <optional>

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The minimal polynomial of x if its degree is at most `most`, which must be 1 or 2. If `is_quick`, a long
/// search is given up, and then no value proves nothing.
std::optional<Polynomial> low_degree_polynomial(const ExpressionNumber& x, int most, bool is_quick = false);

}  // namespace sage_cf
