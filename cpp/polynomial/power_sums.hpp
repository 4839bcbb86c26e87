// Computes a polynomial from the power sums of its roots (Bostan, Flajolet, Salvy and Schost 2006).
//
// The k-th power sum is the sum of x^k over the roots x. Power sums are easy to combine. For example, the
// k-th power sum of all products x y is that of the x times that of the y. Newton's identities then turn
// power sums into coefficients.
//
// The identities divide by integers up to the degree, so the work is done modulo primes that exceed the
// degree. The Chinese remainder theorem gives the integer coefficients. They are proved, because the product
// of the primes exceeds twice a proved bound on their absolute values.
#pragma once

#include <cstddef>
#include <functional>

#include "polynomial/series.hpp"

namespace sage_cf {

/// The sums of the k-th powers of the roots of a monic f, for k < count.
Series power_sums(const PrimeField& field, const Series& f, std::size_t count);

/// The monic polynomial of degree n whose roots have the power sums sums[0], ..., sums[n].
Series from_power_sums(const PrimeField& field, const Series& sums);

/// The power sums of all sums x + y + ..., where parts[0] holds the power sums of the x, parts[1] those of
/// the y, and so on. All parts must have the same length, which the result has too.
Series power_sums_of_sums(const PrimeField& field, std::vector<Series> parts);

/// Throws PastLimit or OutOfMemory if a polynomial of this degree, with coefficients of up to 2^bits, is too
/// large to compute.
void require_polynomial(std::size_t degree, double bits);

/// The integer polynomial with the given degree and leading coefficient, from the power sums of its roots.
/// Requires that its coefficients are at most 2^bits in absolute value. The callback `sums_modulo` must
/// return the power sums 0 to `degree` modulo the prime of a field. It may be called on several threads at
/// once, and is never called for a prime that divides `leading`.
Polynomial reconstruct_polynomial(std::size_t degree, double bits, const Integer& leading,
                                  const std::function<Series(const PrimeField&)>& sums_modulo);

}  // namespace sage_cf
