// Constant folding: evaluates an operation at once, if its operands are rational and its value plainly is.
//
// These functions hold all the rules for that. They are applied when a number is built, and also by the
// plugin when it needs a value while reading input, such as an exponent. Each throws InvalidInput if a limit
// is exceeded.
#pragma once

#include <optional>
#include <vector>

#include "integer/matrix.hpp"

namespace sage_cf {

Rational fold_sum(std::vector<Rational> terms);
Rational fold_product(std::vector<Rational> factors);

/// x^exponent, if the exponent is an integer or x is 0 or 1. Throws DivisionByZero.
std::optional<Rational> fold_power(const Rational& x, const Rational& exponent);

/// `angle` reduced modulo 2 into (-1, 1]. Angles are in units of pi.
Rational reduced_angle(const Rational& angle);

/// cos(angle pi), if that is rational.
std::optional<Rational> fold_cosine(const Rational& angle);

/// (a x + b) / (c x + d). Throws DivisionByZero.
Rational fold_homography(const Matrix2& map, const Rational& x);

}  // namespace sage_cf
