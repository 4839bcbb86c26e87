// Polynomials from the power sums of their roots (Bostan, Flajolet, Salvy and Schost 2006).
//
// The work is done modulo primes above the degree, where Newton's identities hold. The result is
// proved because the product of the primes exceeds twice a proved bound on the coefficients.
#pragma once

#include <cstddef>
#include <functional>

#include "polynomial/series.hpp"

namespace sage_cf {

/// The sums of the k-th powers of the roots of a monic f, for k < count.
Series power_sums(const PrimeField& field, const Series& f, std::size_t count);

/// The monic polynomial of degree n whose roots have the power sums 0 to n that are given.
Series from_power_sums(const PrimeField& field, const Series& sums);

/// The power sums of all x + y + ..., from as many of those of the x, of the y and so on.
Series power_sums_of_sums(const PrimeField& field, std::vector<Series> parts);

/// Throws if a polynomial of that degree, with coefficients of at most 2^bits, is past a limit.
void require_polynomial(std::size_t degree, double bits);

/// The integer polynomial of the given degree and leading coefficient, with coefficients of at most
/// 2^bits, whose roots have the power sums 0 to `degree` that `sums_modulo` gives. That is called on
/// several threads, and never for a prime that divides `leading`.
Polynomial reconstruct_polynomial(std::size_t degree, double bits, const Integer& leading,
                                  const std::function<Series(const PrimeField&)>& sums_modulo);

}  // namespace sage_cf
