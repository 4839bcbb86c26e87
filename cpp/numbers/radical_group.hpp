// The group that monomials generate when exponents are taken modulo 1. For real radicals over a
// coprime base, its order is the degree of the field that they generate (Kneser 1975).
#pragma once

#include <vector>

#include "numbers/form.hpp"

namespace sage_cf {

/// The exponents of x * y^times, not reduced.
Monomial add_exponents(const Monomial& x, const Monomial& y, const Integer& times = 1);

std::vector<Monomial> monomials_of(const Form& x);

/// The order of the group, from an echelon form: the elements are never listed.
Integer group_order(const std::vector<Monomial>& generators);

}  // namespace sage_cf
