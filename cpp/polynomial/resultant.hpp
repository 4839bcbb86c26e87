// Given polynomials for algebraic numbers x and y, computes a polynomial for x + y, for x y, or for a
// rational function of x. These polynomials are resultants, and need not be irreducible.
//
// Each is computed from the power sums of its roots, modulo primes (power_sums.hpp). The number of primes
// comes from a bound on the coefficients, in three steps:
//
// 1. No coefficient exceeds |leading coefficient| times the product of 1 + |z| over the roots z of the
//    result.
// 2. Each 1 + |z| is bounded by a constant times powers of max(1, |x|) and max(1, |y|). For example,
//    1 + |x y| <= 2 max(1, |x|) max(1, |y|). So the product is bounded in terms of the Mahler measures of the
//    inputs.
// 3. The Mahler measure of f is at most the Euclidean norm of its coefficients (Landau 1905).
//
// Every input polynomial whose roots are used must have positive degree. The results are primitive, except
// that polynomial_of_sums returns a single part unchanged.
#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// A polynomial with rational coefficients.
struct SparsePolynomial {
    std::vector<std::pair<Uint64, Integer>> terms;  ///< (exponent, numerator), by increasing exponent
    Integer denominator = 1;
};

/// The polynomial with the roots x + y + ..., for all choices of one root of each part. If the parts are
/// monic and the caller knows that the result has coefficients of at most 2^known_bits, passing that bound
/// saves work.
Polynomial polynomial_of_sums(const std::vector<Polynomial>& parts, double known_bits = HUGE_VAL);

/// The polynomial with the roots x y, for all roots x of f and y of g.
Polynomial polynomial_of_products(const Polynomial& f, const Polynomial& g);

/// The polynomial with the roots g(x), for the roots x of f.
Polynomial polynomial_of_images(const Polynomial& f, const SparsePolynomial& g);

/// The polynomial with the roots g(x) / h(x), for the roots x of f. Requires that g and h have the
/// denominator 1, and that h vanishes at no root of f.
Polynomial polynomial_of_quotients(const Polynomial& f, const SparsePolynomial& g, const SparsePolynomial& h);

}  // namespace sage_cf
