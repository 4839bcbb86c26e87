#include "real/places.hpp"

#include "real/found_root.hpp"
#include "real/order.hpp"
#include "roots/approximation.hpp"

namespace sage_cf {
namespace {

/// The first place from `start` on whose root, less x, has at least this sign.
std::size_t first_place(const RealRoots& roots, std::size_t start, const Rational& x, int sign) {
    for (std::size_t end = roots.intervals.size(); start < end;) {
        const std::size_t middle = (start + end) / 2;
        if (compare(*found_root(roots, middle), x) < sign) {
            start = middle + 1;
        } else {
            end = middle;
        }
    }
    return start;
}

}  // namespace

std::pair<std::size_t, std::size_t> places_between(const RealRoots& roots, const Rational& low,
                                                   const Rational& high) {
    const std::size_t start = first_place(roots, 0, low, 0);
    return {start, first_place(roots, start, high, 1)};
}

std::optional<std::size_t> place_near(const RealRoots& roots, const Rational& centre, const Rational& error) {
    const std::optional<RootInterval> interval = single_out(*roots.polynomial, centre, error);
    return interval ? std::optional(first_place(roots, 0, interval->low, 0)) : std::nullopt;
}

std::vector<std::size_t> places_with_repeats(const RealRoots& roots) {
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < roots.multiplicities.size(); ++place)
        places.insert(places.end(), roots.multiplicities[place], place);
    return places;
}

}  // namespace sage_cf
