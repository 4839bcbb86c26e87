// Finding that a radicand already has a square root in a tower.
//
// Let the last generator s of x have s^2 = r, and let x = a + b s. If x = (u + v s)^2, then the norm
// a^2 - b^2 r is the square of n = u^2 - v^2 r, and u^2 = (a + n) / 2. Conversely, if n^2 is the norm and
// u^2 = (a + n) / 2 is invertible, then v = b / (2 u) gives a root. If x is without s, then x r may be a
// square.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "tower/traces.hpp"

namespace sage_cf::tower {

/// Finds a square root of a rational, if the caller has one. It stands for a range of generators.
struct RationalRoots {
    std::function<std::optional<Fraction>(const Rational&)> find;
    std::size_t first = 0, end = 0;
};

/// A y with y^2 = x by the rules. Finding none proves nothing. The search may be long, so limit its work.
std::optional<Fraction> find_square_root(Tower& tower, Traces& traces, const RationalRoots& rational_roots,
                                         const Fraction& x);

}  // namespace sage_cf::tower
