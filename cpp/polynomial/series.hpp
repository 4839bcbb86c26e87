// Power series and polynomials modulo a prime, multiplied by the number-theoretic transform.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "polynomial/prime_field.hpp"

namespace sage_cf {

/// Coefficients, constant first.
using Series = std::vector<Residue>;
using SeriesView = std::span<const Residue>;

/// f divided by its leading coefficient, which the prime must not divide.
Series monic_image(const PrimeField& field, const Polynomial& f);

void scale(const PrimeField& field, Series& x, Residue factor);

/// The coefficients of x y with start <= index < stop.
Series product_slice(const PrimeField& field, SeriesView x, SeriesView y, std::size_t start,
                     std::size_t stop);

/// The first `count` coefficients of 1 / x. Requires x[0] = 1.
Series inverse_series(const PrimeField& field, SeriesView x, std::size_t count);

}  // namespace sage_cf
