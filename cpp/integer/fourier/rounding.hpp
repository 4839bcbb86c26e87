// The roots of unity of the complex transform, and the bound on its rounding (after Percival 2003).
//
// Let u = 2^-53. Each operation gives its exact result times 1 + e, for a complex e with
//
//     |e| <= u                   for a sum;
//     |e| <= 0.83 u              for reading a root of unity from the table;
//     |e| <= (1 + sqrt 2) u      for a product z w. Its real products are off by u (|Re w| + |Im w|) |z| in
//     all,
//                                and their sums by u |z w|. A fused operation only leaves a rounding out.
//
// A split in two is a product by a root and one sum, which makes 4.25 u. A split in four has one more sum,
// which makes 5.25 u. Let D be the total over the splits from x^N - i down. Terms in u^2 come last.
//
// 1. Each split is a multiple of a unitary map. So the transform of a sequence x has the Euclidean norm
//    sqrt(N) |x|, and the computed one is off by D times that.
// 2. Point by point, a matrix product a x + b y has four real products in each part, and each is rounded at
// most
//    four times. So it is off by P (|a| |x| + |b| |y|), with P = 4 sqrt(2) u < 5.66 u. Let S be that bracket
//    for the norms of the whole sequences. A coefficient of a product of cubics has eight, and a product by a
//    root. There P = (8 sqrt(2) + 3.25) u < 14.57 u, and S is the product of the two norms, each over all
//    four lanes. By Cauchy and Schwarz the sizes of the N points add up to at most N S, and their errors to
//    (2 D + P) N S.
// 3. On the way back, one path leads from each point to each coefficient. So a computed coefficient is a sum
// of
//    the points, each times a root of unity and 1 + e with |e| <= D. Then it is divided by N, which is exact.
//
// So each coefficient is off by at most (3 D + P) S. A factor 1.001 covers the terms in u^2, any
// underflow, and the rounding of S itself. If the whole is under 1/2, the nearest integers are the true
// coefficients.
#pragma once

#include <cstddef>

#include "integer/fourier/kernel.hpp"

namespace sage_cf::fourier {

/// The most points. With more, the bound fails for nearly all operands.
inline constexpr int most_point_bits = 15;

/// The table of the factors at this depth, which is at most most_point_bits - 2.
const Twiddle* twiddles_at(int depth);

/// The most by which a coefficient can be off, in a transform of `points` with S = `norms`.
double rounding_bound(std::size_t points, Product kind, double norms);

}  // namespace sage_cf::fourier
