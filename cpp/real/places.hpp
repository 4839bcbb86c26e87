// Finding a root among those that isolation has found. Its *place* is its index in increasing order.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "roots/real_roots.hpp"

namespace sage_cf {

/// The first place of a root in a closed interval, and the place after the last.
std::pair<std::size_t, std::size_t> places_between(const RealRoots& roots, const Rational& low,
                                                   const Rational& high);

/// The place of the root that an approximation singles out among all complex roots (roots/approximation.hpp).
std::optional<std::size_t> place_near(const RealRoots& roots, const Rational& centre, const Rational& error);

/// Each place as often as its root is repeated, as other systems count roots.
std::vector<std::size_t> places_with_repeats(const RealRoots& roots);

}  // namespace sage_cf
