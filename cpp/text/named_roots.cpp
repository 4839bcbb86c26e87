#include "text/named_roots.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "polynomial/square_free.hpp"
#include "real/found_root.hpp"
#include "real/order.hpp"
#include "real/places.hpp"
#include "support/errors.hpp"

namespace sage_cf::text {
namespace {

std::string having(std::size_t count) {
    return "the polynomial has " + std::to_string(count) + " real roots";
}

}  // namespace

NamedRoots::NamedRoots(const Polynomial& f)
    : degree_(degree(f)),
      roots_(find_real_roots(f)),
      square_free_(roots_.is_square_free || roots_.intervals.empty() ? *roots_.polynomial
                                                                     : square_free_part(*roots_.polynomial)) {
}

std::size_t NamedRoots::by_order(const Integer& index) const {
    const std::vector<std::size_t> places = places_with_repeats(roots_);
    if (index < 0 || index >= places.size())
        throw InvalidInput("this root is not real, or there is none: " + having(places.size()));
    return places[index.get_ui()];
}

std::size_t NamedRoots::by_argument(const Integer& index) const {
    Int64 negative = 0;
    Int64 others = 0;
    for (std::size_t place = 0; place < roots_.intervals.size(); ++place)
        (sign_of(*found_root(roots_, place)) < 0 ? negative : others) += roots_.multiplicities[place];
    if (index >= 1 && index <= others) return by_order(negative + index - 1);
    const Integer further = index - others - (degree_ - negative - others) / 2;
    return by_order(further >= 1 ? Integer(negative - further) : -1);
}

std::size_t NamedRoots::by_interval(const Rational& low, const Rational& high) const {
    const auto [start, end] = places_between(roots_, low, high);
    if (end - start != 1) throw InvalidInput(having(end - start) + " in the interval");
    return start;
}

std::size_t NamedRoots::the_only() const {
    const std::size_t count = roots_.intervals.size();
    if (count != 1)
        throw InvalidInput(having(count) + (count == 0 ? "" : "; choose one by an index or an interval"));
    return 0;
}

std::size_t NamedRoots::by_approximation(const Rational& value) const {
    const std::optional<std::size_t> place = place_near(roots_, value, 0);
    if (!place)
        throw InvalidInput(
            "this approximation does not single out one real root; give more digits, or an interval");
    return *place;
}

Constant NamedRoots::add(Constants& constants, std::size_t place) const {
    const auto& [low, high] = roots_.intervals[place];
    if (low == high) {
        constants.node(low);  // its place among the nodes is part of the definition, if it is used later
        return low;
    }
    DefinitionNode node{"root", {}, {low.get_num(), low.get_den(), high.get_num(), high.get_den()}};
    node.parameters.insert(node.parameters.end(), square_free_.begin(), square_free_.end());
    return NodeIndex{constants.builder().add(std::move(node))};
}

}  // namespace sage_cf::text
