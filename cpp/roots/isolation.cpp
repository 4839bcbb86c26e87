#include "roots/isolation.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <iterator>
#include <utility>

#include "polynomial/evaluation.hpp"
#include "polynomial/taylor_shift.hpp"
#include "roots/subdivision.hpp"
#include "roots/tuning.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// A search for the roots of a polynomial in y, which stand for roots x of the first polynomial.
struct Search {
    SearchRange range;  ///< of y
    StallPolicy patience;
    Isolated& findings;  ///< in terms of x; it adds all but the intervals
    AffineMap map{};
    int nesting = 0;  ///< the number of crowds around it

    Search mirrored() const {
        return {range.mirrored(), patience, findings, {map.offset, -map.divisor}, nesting};
    }
};

bool lies_below(const Crossing& a, const Crossing& b) {
    const Int64 shift = a.cell.exponent - b.cell.exponent;
    const Int64 longer = bit_length(a.cell.centre) - bit_length(b.cell.centre) + shift;
    if (longer != 0) return longer < 0;
    return shift >= 0 ? shifted(a.cell.centre, shift) < b.cell.centre
                      : a.cell.centre < shifted(b.cell.centre, -shift);
}

std::optional<std::vector<RootInterval>> isolate(const Polynomial& f, const Search& search);

/// Appends the roots of f strictly inside the cell, from those of f around the centre.
void search_around(const Polynomial& f, const Cell& cell, const Rational& centre, const Search& outer,
                   std::vector<RootInterval>& roots) {
    const auto g = std::make_shared<const Polynomial>(centred_at(f, centre));
    const AffineMap map{centre, centre.get_den()};
    const auto [start, end] = map.preimage(RootInterval{cell.at(-1), cell.at(1)});
    const Search inner{{start, end},
                       outer.nesting < tuning::crowd_nesting ? StallPolicy::leave_crowds : StallPolicy::full,
                       outer.findings,
                       {outer.map.image(centre), outer.map.divisor * map.divisor},
                       outer.nesting + 1};
    for (RootInterval& root : isolate(*g, inner).value_or(std::vector<RootInterval>{})) {
        if (root.high <= start || root.low >= end) continue;
        if (root.low < start || root.high > end) {
            root = {std::max(root.low, start), std::min(root.high, end)};
            if (sign_at(*g, root.low) * sign_at(*g, root.high) >= 0) continue;
        }
        roots.push_back(map.image(root));
    }
    outer.findings.frames.push_back({g, inner.map, inner.map.image(RootInterval{start, end})});
}

/// The roots in crossings of f.
std::vector<RootInterval> roots_in(std::vector<Crossing> crossings, const Polynomial& f,
                                   const Search& search) {
    std::ranges::sort(crossings, lies_below);
    const double height = static_cast<double>(height_bits(f));
    const auto joins = [&](const Crossing& crossing, const Crossing& next) {
        const double sign_size = static_cast<double>(f.size()) * (height + bit_length(crossing.cell.centre));
        const Monotonic* const left = crossing.monotonic();
        const Monotonic* const right = next.monotonic();
        return left != nullptr && right != nullptr && !left->high_proved &&
               sign_size > tuning::cheap_sign_size && left->direction == right->direction &&
               crossing.cell.at(1) == next.cell.at(-1);
    };
    std::vector<RootInterval> roots;
    roots.reserve(crossings.size());
    const auto add_point = [&roots](const Rational& x) {
        if (roots.empty() || roots.back().low != x) roots.push_back({x, x});
    };
    for (auto last = crossings.begin(); last != crossings.end(); ++last) {
        checkpoint();
        const Crossing& first = *last;
        while (last + 1 != crossings.end() && joins(last[0], last[1])) ++last;
        RootInterval interval{first.cell.at(-1), last->cell.at(1)};
        const Monotonic* const start = first.monotonic();
        const Monotonic* const end = last->monotonic();
        const int at_low =
            start != nullptr && start->low_proved ? -start->direction : sign_at(f, interval.low);
        const int at_high = end != nullptr && end->high_proved ? end->direction : sign_at(f, interval.high);
        if (at_low == 0) add_point(interval.low);
        if (const auto* root = std::get_if<RepeatedRoot>(&first.content)) {
            add_point(root->value);
            search.findings.repeated[search.map.image(root->value)] = root->multiplicity;
        } else if (const auto* crowd = std::get_if<Crowd>(&first.content)) {
            search_around(f, first.cell, crowd->centre, search, roots);
        }
        if (at_high == 0) add_point(interval.high);
        if (start != nullptr && at_low * at_high < 0) roots.push_back(std::move(interval));
    }
    return roots;
}

void add_mirror_images(Isolated& findings) {
    for (const auto& [root, multiplicity] : std::map(findings.repeated))
        findings.repeated[-root] = multiplicity;
    for (const auto& [polynomial, map, cell] : std::vector(findings.frames))
        findings.frames.push_back({polynomial, {-map.offset, -map.divisor}, cell.mirrored()});
}

/// The positive roots of f, and those of f(-x). Requires f(0) != 0.
std::optional<std::array<std::vector<RootInterval>, 2>> roots_on_both_sides(const Polynomial& f,
                                                                            const Search& search) {
    std::array<std::vector<RootInterval>, 2> roots;
    if (degree(f) == 1) {
        const Rational root = abs(make_rational(f[0], f[1]));
        roots[sgn(f[0]) == sgn(f[1]) ? 1 : 0] = {{root, root}};
        return roots;
    }
    const SearchRange& range = search.range;
    Polynomial mirrored = f;
    negate_variable(mirrored);
    const bool is_symmetric = !range.low && !range.high && is_even(f);
    std::vector<Side> sides;
    sides.reserve(2);
    sides.push_back({NewtonPolygon(f), range});
    if (!is_symmetric) sides.push_back({NewtonPolygon(mirrored), range.mirrored()});
    std::optional<std::vector<std::vector<Crossing>>> crossings = positive_crossings(sides, search.patience);
    if (!crossings) return std::nullopt;
    roots[0] = roots_in(std::move(crossings->front()), f, search);
    roots[1] = is_symmetric ? roots[0] : roots_in(std::move(crossings->back()), mirrored, search.mirrored());
    if (is_symmetric) add_mirror_images(search.findings);
    return roots;
}

/// Whether the intervals are in order, and each holds a root with none at its ends.
[[maybe_unused]] bool are_isolating(const Polynomial& f, const std::vector<RootInterval>& roots) {
    const auto overlap = [](const RootInterval& a, const RootInterval& b) { return a.high > b.low; };
    const auto holds_root = [&f](const RootInterval& root) {
        return root.is_point() ? sign_at(f, root.low) == 0 : sign_at(f, root.low) * sign_at(f, root.high) < 0;
    };
    return std::ranges::adjacent_find(roots, overlap) == roots.end() &&
           std::ranges::all_of(roots, holds_root);
}

std::optional<std::vector<RootInterval>> isolate(const Polynomial& f, const Search& search) {
    assert(!f.empty() && f.back() != 0);
    const bool has_zero = f[0] == 0;
    auto sides = has_zero ? roots_on_both_sides(Polynomial(f.begin() + 1, f.end()), search)
                          : roots_on_both_sides(f, search);
    if (!sides) return std::nullopt;
    auto& [positive, roots] = *sides;
    std::ranges::reverse(roots);
    for (auto& [low, high] : roots) {
        swap(low, high);
        low = -low;
        high = -high;
    }
    roots.reserve(roots.size() + positive.size() + 1);
    if (has_zero) roots.push_back({0, 0});
    std::ranges::move(positive, std::back_inserter(roots));
    assert(are_isolating(f, roots));
    return std::move(roots);
}

std::optional<Isolated> start_search(const Polynomial& f, const SearchRange& range, StallPolicy patience) {
    Isolated findings;
    std::optional<std::vector<RootInterval>> intervals = isolate(f, {range, patience, findings});
    if (!intervals) return std::nullopt;
    findings.intervals = std::move(*intervals);
    return findings;
}

}  // namespace

Isolated isolate_square_free(const Polynomial& f, const SearchRange& range) {
    return start_search(f, range, StallPolicy::leave_crowds).value_or(Isolated{});
}

std::optional<Isolated> isolate_without_gcd(const Polynomial& f, const SearchRange& range) {
    return start_search(f, range, StallPolicy::give_up);
}

}  // namespace sage_cf
