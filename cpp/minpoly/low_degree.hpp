// Whether a number is rational or quadratic, however high the degree that it seems to have.
//
// The method is that of Kannan, Lenstra and Lovasz (1988). Let n <= 2, and let a_i be an integer within 2
// of 2^p x^i for i = 0, ..., n. The lattice is that of the vectors (c_0, ..., c_n, c_0 a_0 + ... + c_n a_n).
//
// 1. Suppose that x has degree at most n, and height at most H. Then its minimal polynomial has
//    coefficients c_i of at most B = (2 H)^n (height.hpp).
// 2. The sum of the c_i x^i is 0, so the last entry of their vector is at most 3 * 2 B, whatever p is. The
//    vector's length is at most sqrt(3 + 36) B < 8 B.
// 3. Reduction finds a vector at most 2^(n / 2) <= 2 times as long as the shortest (lattice.hpp), and so
//    one shorter than 16 B.
//
// So an entry above 16 B in the vector found proves that the degree is above n. Any other vector is only a
// guess. It is tested exactly, and if it fails then p is doubled.
#pragma once

#include <optional>

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The minimal polynomial of x if its degree is at most `most`, which must be 1 or 2. If `is_quick`, a long
/// search is given up, and then no value proves nothing.
std::optional<Polynomial> low_degree_polynomial(const ExpressionNumber& x, int most, bool is_quick = false);

}  // namespace sage_cf
