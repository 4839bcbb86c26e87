// The partial quotients that all numbers of an interval share, in nearly linear time. This is a short and
// slower counterpart of the half-gcd in expansion/, for the papers' methods.
//
// Euclid's algorithm runs on both ends of the interval, as long as their quotients agree. Lehmer's idea is
// applied recursively: cutting the ends to their leading halves, rounded outwards, gives a wider interval
// with shorter ends. The quotients that the wider interval shares are shared by the original one too. The
// depth of the recursion is logarithmic in the length of the ends.
#pragma once

#include "classical/schoolbook.hpp"
#include "expansion/terms.hpp"

namespace sage_cf::classical {

/// Appends the terms shared by all of [low, high] to `out`, and returns the product of their matrices
/// (a 1; 1 0). Requires finite ends with 0 <= low < high.
Matrix2 shared_terms(Fraction low, Fraction high, Terms& out);

}  // namespace sage_cf::classical
