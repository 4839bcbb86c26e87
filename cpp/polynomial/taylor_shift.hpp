// Exact changes of variable in an integer polynomial, such as the Taylor shift f(x) -> f(x + a). Also counts
// sign variations, for Descartes' rule of signs.
#pragma once

#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Replaces f(x) by f(x + shift), by Horner's rule: n^2 / 2 multiplications by `shift`.
void taylor_shift(Polynomial& f, const Integer& shift);

/// The integer polynomial q^n f((p + t) / q) in t, where centre = p / q and f has degree n. Each root x of f
/// gives the root t = q x - p.
Polynomial centred_at(Polynomial f, const Rational& centre);

/// Replaces f(x) by f(-x).
void negate_variable(Polynomial& f);

/// Whether f(-x) = f(x).
bool is_even(const Polynomial& f);

/// The number of sign changes in the nonzero coefficients. By Descartes' rule, it is the number of positive
/// roots (with multiplicity) plus an even number, which may be 0.
Int64 sign_variations(const Polynomial& f);

}  // namespace sage_cf
