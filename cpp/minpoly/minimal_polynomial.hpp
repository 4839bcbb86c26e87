// The minimal polynomial of an expression over the integers. The result is proved, is primitive, and has a
// positive leading coefficient.
//
// The main method computes a polynomial for each node from those of its operands (elimination.hpp):
//
// - A sum of radicals, a cyclotomic number, and a polynomial in one other node each have a direct method,
//   which needs no factoring.
// - For any other node, a resultant or a characteristic polynomial in a tower gives some polynomial that
//   vanishes at the node. That polynomial is factored, and enclosures rule out all the factors but one.
//
// A number may be far simpler than its parts, and then that work is wasteful. So for a real number it is
// interleaved with guesses by lattice reduction (guess.hpp), and the first proved result is returned.
#pragma once

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// x need not be real. Throws PastLimit if the degree exceeds the limit, or may do so. The message states the
/// degree, or an upper bound on it.
Polynomial minimal_polynomial(const ExpressionNumber& x);

/// The same by lattice reduction alone, for a real x. Throws PastLimit if no lattice within the limits finds
/// it.
Polynomial minimal_polynomial_by_lattice(const ExpressionNumber& x);

/// The minimal polynomial of g(a) / q, where a is any root of the irreducible f, real or not.
Polynomial minimal_polynomial_in_field(const Polynomial& f, const Polynomial& g, const Integer& q);

}  // namespace sage_cf
