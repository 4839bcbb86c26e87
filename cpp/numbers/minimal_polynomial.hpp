// The minimal polynomial of an expression: primitive, with a positive leading coefficient, and proved.
//
// A node whose form is a sum of radicals, of cosines, or of powers of one other node has its polynomial
// from the form, with no factoring. Any other is a root of a resultant of its operands' polynomials,
// and enclosures tell which factor it belongs to.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "numbers/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// Throws InvalidInput, naming the degree, if that is or may be past the limit.
Polynomial minimal_polynomial(const ExpressionNumber& x);

/// The same, or nothing if a polynomial on the way would have a degree above `degree_limit`.
std::optional<Polynomial> try_minimal_polynomial(const ExpressionNumber& x, std::int64_t degree_limit);

/// The minimal polynomial of g(a) / q, where a is any root of the irreducible f, real or not.
Polynomial minimal_polynomial_in_field(const Polynomial& f, const Polynomial& g, const Integer& q);

/// The irreducible factor of f that vanishes at x. Requires f != 0 and f(x) = 0.
Polynomial factor_vanishing_at(const Polynomial& f, const Number& x);

/// A degree as an error message shows it.
std::string degree_text(const Integer& degree);

}  // namespace sage_cf
