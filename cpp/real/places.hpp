// Selects roots among those that root isolation has found, by an interval or by an approximation. The *place*
// of a real root is its index among the distinct real roots in increasing order, counted from 0.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "roots/real_roots.hpp"

namespace sage_cf {

/// The range [first, second) of the places of the roots in the closed interval [low, high].
std::pair<std::size_t, std::size_t> places_between(const RealRoots& roots, const Rational& low,
                                                   const Rational& high);

/// The place of the root that an approximation singles out among all complex roots (roots/approximation.hpp).
std::optional<std::size_t> place_near(const RealRoots& roots, const Rational& centre, const Rational& error);

/// Each place, repeated according to the multiplicity of its root. Other systems number roots in this way.
std::vector<std::size_t> places_with_repeats(const RealRoots& roots);

}  // namespace sage_cf
