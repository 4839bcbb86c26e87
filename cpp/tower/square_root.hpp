// Searches a tower for a square root of an element x, so that sqrt(x) needs no new generator. For example, a
// tower with sqrt(2) already contains sqrt(3 + 2 sqrt(2)) = 1 + sqrt(2).
//
// The search removes one generator at a time, by taking norms. Suppose that the last generator s of x is a
// square root, s^2 = r, and write x = a + b s.
//
// 1. If x = (u + v s)^2, then the norm a^2 - b^2 r is the square of n = u^2 - v^2 r, and u^2 = (a + n) / 2.
// 2. Conversely, suppose that n^2 is the norm, that u^2 = (a + n) / 2, and that u is invertible. Then u + v s
//    is a square root of x, for v = b / (2 u).
//
// So the search looks for n and then for u, among the generators before s.
//
// A square root of x may also involve a generator s = sqrt(r) that comes after those of x. So the search
// tries x r too: if y^2 = x r, then (y s / r)^2 = x.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "tower/traces.hpp"

namespace sage_cf::tower {

/// A callback that finds a square root of a rational in the tower, if it can. The callback is responsible for
/// the generators with first <= index < end, so the search does not try x r for those.
struct RationalRoots {
    std::function<std::optional<Fraction>(const Rational&)> find;
    std::size_t first = 0, end = 0;
};

/// An element y such that y^2 reduces to x. If none is found, x may still be a square. The search can be
/// long, so call it under a limit on the meter's work.
std::optional<Fraction> find_square_root(Tower& tower, Traces& traces, const RationalRoots& rational_roots,
                                         const Fraction& x);

}  // namespace sage_cf::tower
