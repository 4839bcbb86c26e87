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

/// The power sums of all x + y + ..., from those of the x, of the y and so on.
class BinomialConvolution {
  public:
    BinomialConvolution(const PrimeField& field, std::size_t count);

    /// Requires `count` power sums.
    void include(Series sums);
    Series result() const;

  private:
    const PrimeField& field_;
    Series factorials_, inverse_factorials_;
    Series product_;  ///< of the exponential generating functions
};

/// The integer polynomial of the given degree and leading coefficient, with coefficients of at most
/// 2^bits, whose roots have the power sums 0 to `degree` that `sums_modulo` gives. That is called on
/// several threads, and never for a prime that divides `leading`.
Polynomial reconstruct_polynomial(std::size_t degree, double bits, const Integer& leading,
                                  const std::function<Series(const PrimeField&)>& sums_modulo);

}  // namespace sage_cf
