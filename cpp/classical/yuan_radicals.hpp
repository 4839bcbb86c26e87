// Brings a number to the form that Yuan's elimination takes, or finds that it is not of that class.
//
// Yuan (2001) treats sums of products of radicals of integers, and notes that each product is a single
// radical. Rational coefficients and radicands come under the same method once denominators are cleared.
#pragma once

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf::classical {

/// The primitive minimal polynomial. Throws InvalidInput unless the normal form of x has radicals only.
Polynomial polynomial_by_yuan(const ExpressionNumber& x);

}  // namespace sage_cf::classical
