// The minimal polynomial of a sum x of real radicals, found with no factoring.
//
// Let K be the field that the terms of x generate. The monomials of their group (radical_group.hpp) are a
// basis of K, and all of them except 1 have trace 0, so traces are easy to compute.
//
// The sum x itself generates K, so its characteristic polynomial is already its minimal polynomial. To see
// this, let F = Q(x). Over a real field, a real radical m has a minimal polynomial t^k - m^k, so its trace
// from K to F is 0 unless m lies in F. Taking that trace of x shows that x is the sum of those of its terms
// that lie in F. The terms are linearly independent, so all of them lie in F.
//
// The sum is split into independent parts, which means that their degrees multiply to the degree d of x. The
// polynomials of the parts are combined by a resultant (polynomial/resultant.hpp), modulo many primes. For n
// independent terms, that costs about n products of power series of length d for each prime.
#pragma once

#include "polynomial/polynomial.hpp"
#include "radicals/form.hpp"

namespace sage_cf {

/// The minimal polynomial of coefficient * monomial. It has the shape a t^n - b.
Polynomial polynomial_of_term(const Monomial& monomial, const Rational& coefficient,
                              const FormAlgebra& algebra);

/// Requires algebra.is_radical(x), and a degree within limits::minimal_polynomial_degree.
Polynomial radical_polynomial(const Form& x, const FormAlgebra& algebra);

}  // namespace sage_cf
