// Deciding equality from a normal form, by eliminating the unknowns that are powers or quotients.
//
// An unknown u = R^(p / q) obeys u^q = R^p, which lowers its exponents below q. If then only
// A + B u^k is left, with terms of opposite signs, that is zero exactly when A^q = (-B)^q R^(p k).
// Each step keeps whether the form is zero, and a form in radicals alone shows whether it is. So does
// one in roots of unity alone, once it is written in a basis of their field.
// The cost depends on the number of terms, and not on the degree.
#pragma once

#include <optional>

#include "numbers/normal_form.hpp"

namespace sage_cf {

/// Whether the expression equals x, if elimination shows that.
std::optional<bool> equals_by_elimination(const NormalForm& forms, const Rational& x);

}  // namespace sage_cf
