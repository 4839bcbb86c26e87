// Constant folding: the operations of a definition whose value is rational at sight.
//
// These are all the rules. The builder of expressions applies them, and so does the plugin where it needs
// a value while it reads, as for an exponent in text. Each throws InvalidInput past a limit.
#pragma once

#include <optional>
#include <vector>

#include "integer/matrix.hpp"

namespace sage_cf {

Rational fold_sum(std::vector<Rational> terms);
Rational fold_product(std::vector<Rational> factors);

/// x^exponent, if the exponent is an integer or x is 0 or 1. Throws DivisionByZero.
std::optional<Rational> fold_power(const Rational& x, const Rational& exponent);

/// The angle in (-1, 1] that points the same way, as multiples of pi.
Rational reduced_angle(const Rational& angle);

/// cos(angle pi), if that is rational.
std::optional<Rational> fold_cosine(const Rational& angle);

/// (a x + b) / (c x + d). Throws DivisionByZero.
Rational fold_homography(const Matrix2& map, const Rational& x);

}  // namespace sage_cf
