// Decides whether an approximation c, such as a floating-point root that a user gives, identifies exactly one
// real root of a polynomial f.
//
// Write f(c + t) = a_0 + a_1 t + ... + a_n t^n, and suppose that
//
//     |a_1| R > |a_0| + |a_2| R^2 + ... + |a_n| R^n.
//
// By Rouche's theorem, f then has as many roots in the disc |t| < R as the term a_1 t has, namely one, and no
// root on the circle |t| = R. As c is real, the disc is symmetric under conjugation, so that root is real.
//
// The inequality is checked in exact arithmetic for two radii: R = 2 |a_0 / a_1| + error (rounded up), and 2
// R. If both checks pass, one root is within R of c, and every other root, real or not, is further than 2 R
// from c. Take any point within error / 2 <= R / 2 of c. Its distance to the first root is under 3 R / 2, and
// to every other root over 3 R / 2. So all such points have the same nearest root.
#pragma once

#include <optional>

#include "polynomial/polynomial.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

/// An isolating interval for the real root that `centre` identifies, or nothing if the test above fails.
/// Requires error >= 0.
std::optional<RootInterval> single_out(const Polynomial& f, const Rational& centre, const Rational& error);

}  // namespace sage_cf
