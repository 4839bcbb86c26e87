// The degree of the field that some real radicals generate over Q.
//
// Write the radicals as monomials over a coprime base (form.hpp). With their exponents taken modulo 1, the
// monomials generate a finite abelian group, and the degree of the field is the order of that group (Kneser
// 1975). For example, sqrt(2), sqrt(3) and sqrt(6) generate a group of order 4.
#pragma once

#include <optional>
#include <vector>

#include "radicals/form.hpp"

namespace sage_cf {

/// The monomial x * y^times. Its exponents are not reduced modulo 1.
Monomial add_exponents(const Monomial& x, const Monomial& y, const Integer& times = 1);

/// x > 0 as a monomial with integer exponents, if its numerator and denominator factor over the base.
std::optional<Monomial> monomial_of(const Rational& x, const CoprimeBase& base);

std::vector<Monomial> monomials_of(const Form& x);

/// The order of one monomial in the group: the least common denominator of its exponents.
Integer order_of(const Monomial& monomial);

/// The order of the group. It is read from an echelon form, so the elements are never listed.
Integer group_order(const std::vector<Monomial>& generators);

}  // namespace sage_cf
