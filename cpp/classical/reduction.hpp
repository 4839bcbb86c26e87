// Decides exactly whether a polynomial is *reduced*: one root is above 1, and every other root beta has
// |beta| < 1 and Re beta < 0. The notion is due to Zassenhaus, and is used by Cantor, Galyean and Zimmer
// (1972) and in Proposition 1 of Bombieri and van der Poorten (1995).
//
// Both conditions amount to counting roots in a half-plane, since a Moebius map takes the unit disc to one.
// The Routh-Hurwitz theorem expresses that count as a Cauchy index, which is read from a Sturm sequence.
#pragma once

#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf::classical {

/// The number of roots with Re z < 0 less the number with Re z > 0. Requires f != 0.
Int64 left_half_plane_excess(const Polynomial& f);

/// Requires that f has a real root above 1.
bool is_reduced(const Polynomial& f);

}  // namespace sage_cf::classical
