// The minimal polynomial of an expression by Yuan's elimination (yuan_elimination.hpp). This file rewrites
// the expression as an integer plus integer multiples of radicals, or reports that this is impossible.
//
// Yuan (2001) treats sums of products of radicals of integers, and notes that each product is a single
// radical. The same method covers rational coefficients and radicands, once denominators are cleared.
#pragma once

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf::classical {

/// The primitive minimal polynomial. Throws InvalidInput unless the normal form of x has radicals only.
Polynomial polynomial_by_yuan(const ExpressionNumber& x);

}  // namespace sage_cf::classical
