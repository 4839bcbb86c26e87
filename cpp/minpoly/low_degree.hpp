// Decides whether a number is rational or quadratic, even if its formula suggests a far higher degree.
//
// For a sum of radicals, the normal form gives the degree (radicals/normal_form.hpp). For other numbers,
// lattice reduction finds the polynomial or proves that there is none (guess.hpp). If the lattice would be
// too large, the full minimal polynomial is computed instead.
#pragma once

#include <optional>

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The minimal polynomial of x if its degree is at most `most`, which must be 1 or 2. With `is_quick`, a long
/// search is abandoned, so an empty result proves nothing.
std::optional<Polynomial> low_degree_polynomial(const ExpressionNumber& x, int most, bool is_quick = false);

}  // namespace sage_cf
