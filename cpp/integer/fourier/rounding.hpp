// The roots of unity of the complex transform, and a bound on its rounding error (after Percival 2003). The
// true coefficients of a product are integers. So if the bound is under 1/2, rounding the computed
// coefficients to the nearest integers gives the exact product. kernel.hpp defines splits and joins.
//
// Let u = 2^-53. Terms in u^2 are ignored until the end. Each operation gives its exact result times 1 + e,
// for a complex e with
//
//     |e| <= u                 for a sum;
//     |e| <= 0.83 u            for reading a root of unity from the table;
//     |e| <= (1 + sqrt 2) u    for a product z w.
//
// The last line has two parts. Rounding the four real products in z w gives an error of at most
// u (|Re w| + |Im w|) |z| <= sqrt(2) u |z w|. Rounding their two sums adds at most u |z w|. A fused
// multiply-add only omits one of these roundings.
//
// A split in two reads a root, multiplies by it and adds once, so its relative error is at most
// (0.83 + 2.42 + 1) u = 4.25 u. A split in four adds twice, which gives 5.25 u. Let D be the sum of these
// errors over the splits from x^N - i down to a linear factor. For a sequence x, let |x| be its Euclidean
// norm.
//
// 1. Forward transform. Each split is a multiple of a unitary map. So the transform X of x has the norm
//    sqrt(N) |x|, and the error of the computed X has a norm of at most D sqrt(N) |x|.
// 2. Product at one point. An entry of a matrix product is A X + B Y, for the transforms of four sequences a,
//    x, b, y. Its real and imaginary parts are each a sum of four real products, and each of those is rounded
//    at most four times. So the error is at most P (|A| |X| + |B| |Y|), with P = 4 sqrt(2) u < 5.66 u. Put
//    S = |a| |x| + |b| |y|. In a product of cubics, each part of a coefficient has eight real products, and
//    there is also a product by a root. In that case P = (8 sqrt(2) + 3.25) u < 14.57 u, and S is the product
//    of the norms of the two operands, each taken over all four lanes.
// 3. Sum over the N points. By step 1 and the Cauchy-Schwarz inequality, the absolute values of the products
//    add up to at most N S. Their errors add up to at most (2 D + P) N S: each of the two transformed
//    operands contributes D N S, and step 2 contributes P N S.
// 4. Inverse transform. Exactly one path of joins leads from each point to each coefficient. So a computed
//    coefficient is a sum over the points, each multiplied by a root of unity and by some 1 + e with
//    |e| <= D. That adds an error of at most D N S. The final division by N is exact.
//
// So each coefficient is off by at most (3 D + P) S. A factor 1.001 covers the terms in u^2, any underflow,
// and the rounding of S itself.
#pragma once

#include <cstddef>

#include "integer/fourier/kernel.hpp"

namespace sage_cf::fourier {

/// A transform has at most 2^most_point_bits points. With more, the bound fails for nearly all operands.
inline constexpr int most_point_bits = 15;

/// The Twiddle of each factor at this depth. Requires depth <= most_point_bits - 2.
const Twiddle* twiddles_at(int depth);

/// The bound 1.001 (3 D + P) S on the error of a coefficient, for N = `points` and S = `norms`.
double rounding_bound(std::size_t points, Product kind, double norms);

}  // namespace sage_cf::fourier
