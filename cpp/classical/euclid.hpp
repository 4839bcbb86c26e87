// The partial quotients that all numbers of an interval share, in nearly linear time.
//
// Euclid's algorithm on both ends, with Lehmer's remark applied recursively: the leading halves of
// the ends give a wider interval, and what its numbers share, ours do. This is the short, slow twin
// of the half-gcd. The recursion is as deep as the logarithm of the length.
#pragma once

#include "classical/schoolbook.hpp"
#include "expansion/terms.hpp"

namespace sage_cf::classical {

/// Appends the terms shared by all of [low, high] to `out`, and returns the product of their matrices
/// (a 1; 1 0). Requires finite ends with 0 <= low < high.
Matrix2 shared_terms(Fraction low, Fraction high, Terms& out);

}  // namespace sage_cf::classical
