// Computes convergents p_n / q_n from partial quotients.
//
// The matrices (a_k 1; 1 0) are multiplied in a balanced product tree (binary splitting). A result of n bits
// takes O(M(n) log n) time and O(n) memory, where M(n) is the time of an n-bit product.
#pragma once

#include <cstddef>

#include "expansion/terms.hpp"
#include "integer/matrix.hpp"

namespace sage_cf {

/// The peak memory of either function below, in bytes for each term, if the terms have typical sizes.
inline constexpr double convergent_bytes_per_term = 8;

/// The product of (a_k 1; 1 0) for start <= k < stop. If start = 0, its columns are the convergents with the
/// indices stop - 1 and stop - 2. Requires start <= stop <= terms.size(). This shares no code with the
/// half-gcd except multiplication, so it can be used to check the half-gcd.
Matrix2 convergent_matrix(const Terms& terms, std::size_t start, std::size_t stop);

/// (p_n, q_n), at less cost than the matrix. Requires n < terms.size().
Column convergent(const Terms& terms, std::size_t n);

}  // namespace sage_cf
