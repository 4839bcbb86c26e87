// The polynomial whose roots are the images of those of another under a Moebius map.
#pragma once

#include "integer/matrix.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The primitive polynomial with the roots (a x + b) / (c x + d), for the roots x of f. Requires a
/// nonzero determinant, and that no root of f is the pole. It is irreducible if f is.
Polynomial moebius_image(Polynomial f, const Matrix2& map);

}  // namespace sage_cf
