// Applies a Moebius map x -> (a x + b) / (c x + d) to the roots of a polynomial. This gives the minimal
// polynomial of the image of an algebraic number.
//
// The map is composed of scalings, Taylor shifts and at most one inversion, which reverses the coefficients.
#pragma once

#include "integer/matrix.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The primitive polynomial with the roots (a x + b) / (c x + d), for the roots x of f. It is irreducible if
/// f is. Requires that the determinant is not zero, and that c x + d is not zero at any root of f.
Polynomial moebius_image(Polynomial f, const Matrix2& map);

}  // namespace sage_cf
