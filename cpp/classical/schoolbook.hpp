// The arithmetic on integers and polynomials that the papers take for granted, by schoolbook algorithms.
//
// The papers' methods serve as an independent check on the fast methods. So they use only GMP and the loops
// declared here, and not the backend's own multiplier, balls or fast Taylor shift. Every function here can be
// cancelled.
#pragma once

#include <cstddef>

#include "integer/matrix.hpp"
#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf::classical {

/// Not necessarily in lowest terms. The denominator is positive, or zero for +infinity.
struct Fraction {
    Integer numerator, denominator;
};

Integer product(const Integer& a, const Integer& b);
Matrix2 product(const Matrix2& left, const Matrix2& right);
/// floor(a / b). Requires b != 0.
Integer quotient(const Integer& a, const Integer& b);
Integer schoolbook_power(const Integer& base, Int64 exponent);

/// matrix * (term 1; 1 0).
Matrix2 followed_by(const Matrix2& matrix, const Integer& term);

/// f(x), by Horner's rule.
Integer value_at(const Polynomial& f, const Integer& x);
/// q^n f(p / q), for f of degree n and x = p / q.
Integer cleared_value_at(const Polynomial& f, const Fraction& x);
/// The sign of the square-free f just above x (side = 1) or just below it (side = -1).
int sign_beside(const Polynomial& f, const Fraction& x, int side);
/// At least |f'(x)| for all |x| <= radius.
Integer slope_bound(const Polynomial& f, const Integer& radius);
/// Cauchy's bound 1 + max |f_i / f_n|, rounded up: greater than the modulus of every root.
Integer cauchy_bound(const Polynomial& f);

/// The number of sign variations in the coefficients.
std::size_t count_variations(const Polynomial& f);

/// Throws OutOfMemory unless f fits in memory with `growth_bits` more in each coefficient.
void require_room(const Polynomial& f, double growth_bits);

/// f(x + a), by n (n + 1) / 2 steps of Horner's rule. For a = 1 each step is an addition, and the
/// bits of its longer operand are added to `bit_operations` if that is given.
Polynomial translated(Polynomial f, const Integer& a, Uint64* bit_operations = nullptr);
/// x^n f(1 / x). A root at 0 goes to infinity, and the degree drops.
Polynomial reversed(Polynomial f);
/// x^n f(a + 1 / x): the polynomial of the next complete quotient, after the term a.
Polynomial successor(const Polynomial& f, const Integer& a);
/// (c x + d)^n f((a x + b) / (c x + d)).
Polynomial substituted(const Polynomial& f, const Matrix2& matrix);

}  // namespace sage_cf::classical
