// The group that monomials generate when exponents are taken modulo 1. For real radicals over a
// coprime base, its order is the degree of the field that they generate (Kneser 1975).
#pragma once

#include <optional>
#include <vector>

#include "radicals/form.hpp"

namespace sage_cf {

/// The exponents of x * y^times, not reduced.
Monomial add_exponents(const Monomial& x, const Monomial& y, const Integer& times = 1);

/// The exponents of x > 0, if its numerator and denominator are products of the base.
std::optional<Monomial> monomial_of(const Rational& x, const CoprimeBase& base);

std::vector<Monomial> monomials_of(const Form& x);

/// The order of one monomial.
Integer order_of(const Monomial& monomial);

/// The order of the group, from an echelon form: the elements are never listed.
Integer group_order(const std::vector<Monomial>& generators);

}  // namespace sage_cf
