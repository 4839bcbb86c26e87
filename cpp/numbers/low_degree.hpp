// Whether a number is rational or quadratic, however high the degree that it seems to have.
//
// The height bounds the coefficients of such a minimal polynomial, so it is a short vector in a
// lattice made from an enclosure (Kannan, Lenstra and Lovasz 1988). Reduction either proves that there
// is no such vector, or offers one, which is then tested exactly.
#pragma once

#include <optional>

#include "numbers/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The minimal polynomial of x if its degree is at most `most`, which must be 1 or 2. If `is_quick`, a long
/// search is given up, and then no value proves nothing.
std::optional<Polynomial> low_degree_polynomial(const ExpressionNumber& x, int most, bool is_quick = false);

}  // namespace sage_cf
