// The minimal polynomial of an expression: primitive, with a positive leading coefficient, and proved.
//
// A sum of radicals, a cyclotomic number and a polynomial in one other node have their polynomials with no
// factoring. Any other node is a root of a resultant of its operands' polynomials, or of a polynomial from a
// tower, and enclosures tell which factor it belongs to. Guesses (guess.hpp) take turns with that work, as
// the number may be far simpler than its parts.
#pragma once

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// x need not be real. Throws PastLimit, naming the degree, if that is or may be past the limit.
Polynomial minimal_polynomial(const ExpressionNumber& x);

/// The same by guesses alone, for a real x. Throws PastLimit if none within the limits is right.
Polynomial minimal_polynomial_by_lattice(const ExpressionNumber& x);

/// The minimal polynomial of g(a) / q, where a is any root of the irreducible f, real or not.
Polynomial minimal_polynomial_in_field(const Polynomial& f, const Polynomial& g, const Integer& q);

}  // namespace sage_cf
