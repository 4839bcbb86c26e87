// The minimal polynomial of a sum of real radicals.
//
// The monomials that the terms generate are a basis of their field, in which every one but 1 has
// trace 0. The sum generates that field, so its characteristic polynomial is already minimal.
// It is the resultant of the polynomials of its independent parts (polynomial/resultant.hpp), so n
// independent terms of total degree d cost about n products of series of length d for each prime.
#pragma once

#include "polynomial/polynomial.hpp"
#include "radicals/form.hpp"

namespace sage_cf {

/// The polynomial of one term, which is a pure power less a constant.
Polynomial polynomial_of_term(const Monomial& monomial, const Rational& coefficient,
                              const FormAlgebra& algebra);

/// Requires algebra.is_radical(x), and a degree within limits::minimal_polynomial_degree.
Polynomial radical_polynomial(const Form& x, const FormAlgebra& algebra);

}  // namespace sage_cf
