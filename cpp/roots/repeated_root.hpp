// Recognises a repeated rational root during isolation, so that gcd(f, f') need not be computed.
//
// This matters for sparse polynomials. Dividing by the gcd makes them dense, and most of their repeated real
// roots are rational.
//
// The candidate r is the rational of least denominator in a cell. Exact tests of f, f', f'', ... at r give
// its multiplicity m. If the m-th derivative has no zero in the cell, then by Rolle's theorem f has at most m
// roots there, counted with multiplicity. So r is the only one.
#pragma once

#include <optional>

#include "polynomial/polynomial.hpp"
#include "roots/cell.hpp"

namespace sage_cf {

/// The candidate r and its multiplicity, if r is proved to be a repeated root and the only root in the cell.
/// Gives up on a multiplicity above 16. Requires a cell of positive numbers.
std::optional<RepeatedRoot> lone_repeated_root(const Polynomial& f, const Cell& cell);

}  // namespace sage_cf
