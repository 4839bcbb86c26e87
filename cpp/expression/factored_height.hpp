// A second upper bound on the height H of an expression. It is sharper than that of height.hpp when
// denominators are shared or cancel.
//
// For a sum, the rules of height.hpp multiply the denominators of the terms, so a/p + b/p gets the
// denominator p^2. That is wasteful in Gaussian elimination, for example, where the same pivots divide most
// terms.
//
// Here each node is written as a product of integer powers of *atoms*. An atom is an algebraic integer, with
// an upper bound on the absolute values of its conjugates. An atom with a negative exponent is not zero.
//
// - A product adds the exponents of its factors, and an integer power scales them.
// - A sum factors out the lowest power of each atom. What remains is an algebraic integer, and becomes a new
//   atom. So a/p + b/p is p^-1 times the new atom a + b.
// - Any other node gets new atoms for its numerator and denominator, by the rules of height.hpp.
//
// Then H <= max(u, l), where u bounds the product of the powers with positive exponents, and l bounds the
// denominator that the other powers make.
#pragma once

#include "expression/expression.hpp"

namespace sage_cf {

/// An upper bound on log2 H. It may be infinite.
double factored_height(const Expression& expression);

/// The smaller of factored_height and the bound of height.hpp. If the latter finds a small denominator L,
/// there is little to gain, and it is returned alone.
double logarithmic_height(const Expression& expression);

}  // namespace sage_cf
