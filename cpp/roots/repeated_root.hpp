// Settling a repeated rational root where it is, with no gcd.
//
// A gcd makes a sparse polynomial dense, and most repeated real roots of a sparse one are rational. If r is a
// root of multiplicity m, and derivative m has no zero on an interval around r, then there is no other root
// in that interval (Rolle).
#pragma once

#include <optional>

#include "polynomial/polynomial.hpp"
#include "roots/cell.hpp"

namespace sage_cf {

/// The simplest rational in a cell of positive numbers, if it is proved to be a repeated root of low
/// multiplicity and the only root there.
std::optional<RepeatedRoot> lone_repeated_root(const Polynomial& f, const Cell& cell);

}  // namespace sage_cf
