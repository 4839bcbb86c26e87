#include "expansion/simultaneous.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <string>
#include <utility>

#include "expansion/expander.hpp"
#include "expansion/half_gcd.hpp"
#include "real/root.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"
#include "support/threads.hpp"

namespace sage_cf {
namespace {

/// Terms in all, from which waking other cores pays.
constexpr double parallel_terms = 2'000;

/// Memory for each term of a root at rest: the term, the root's enclosure and the half-gcd's state.
constexpr double resting_bytes_per_term = 2;

/// Terms that every root is asked for before memory is claimed, as a rational ends early.
constexpr std::size_t opening_terms = 100;

/// Terms that the roots are refined for if none are asked for yet, as some will be.
constexpr std::size_t usual_terms = 12;

/// The roots first..last, and terms that all of them have, none as its last.
struct Group {
    std::size_t first, last;
    Terms terms{};
    Matrix2 matrix{};
};

Int64 log_size(const Rational& x) { return bit_length(x.get_num()) - bit_length(x.get_den()); }

/// Appends to the group's terms those shared by every point from `low` to `high`. Requires low < high.
void expand_shared_terms(Group& group, const Rational& low, const Rational& high) {
    assert(low < high);
    const Rational width = high - low;
    const Int64 precision = std::max<Int64>(log_size(abs(low) + width) - log_size(width), 0) + 64;
    Ball hull = to_ball(low, precision);
    hull.radius = hull.radius + to_ball(width, limb_bits).upper_magnitude();

    // The next complete quotient is (d x - b) / (a - c x).
    const auto& [a, b, c, d] = group.matrix;
    const Ball divisor = subtract({a}, multiply({c}, hull, precision), precision);
    if (divisor.sign() == 0) return;
    const Ball quotient =
        divide(subtract(multiply({d}, hull, precision), {b}, precision), divisor, precision);
    const Int64 bits = -quotient.radius.exponent();
    if (bits <= 0) return;

    // The radius is under 2^-bits, and the cut to an integer adds under 1. So `scaled` is within 2 of 2^bits
    // times every complete quotient, as the half-gcd requires.
    const Integer scaled = shifted(quotient.mid, quotient.exponent + bits);
    const Integer floor = shifted(scaled, -bits);
    Column rest{shifted(1, bits), scaled - shifted(floor, bits)};
    if (rest.y < 2 || rest.x - rest.y < 2) return;
    group.terms.push_back(floor);
    HalfGcd shared(std::move(rest));
    while (!shared.is_exhausted()) shared.advance(group.terms, 2 * group.terms.size() + bits);
    group.matrix = multiply(multiply(group.matrix, Matrix2{floor, 1, 1, 0}), shared.matrix());
}

/// Each root's expansion, starting from the terms that it shares with its neighbours. The roots are refined
/// together for their first `count` terms.
std::vector<std::shared_ptr<Expansion>> split_into_roots(const std::vector<NumberPtr>& roots,
                                                         const std::vector<RootInterval>& intervals,
                                                         std::size_t count) {
    std::vector<Int64> bits(roots.size(), no_accuracy);
    std::vector<Int64> gaps;
    for (std::size_t i = 1; i < roots.size(); ++i)
        gaps.push_back(log_size(intervals[i].high - intervals[i - 1].low));
    std::vector<std::shared_ptr<Expansion>> expansions(roots.size());
    std::vector<Group> groups{{0, roots.size() - 1}};
    while (!groups.empty()) {
        checkpoint();
        Group group = std::move(groups.back());
        groups.pop_back();
        if (group.first == group.last) {
            if (const std::size_t known = group.terms.size(); known < count)
                bits[group.first] = static_cast<Int64>(
                    std::min(bits_for_terms(bit_length(group.matrix.c), count - known), 0x1p60));
            expansions[group.first] = std::make_shared<Expansion>(
                std::move(group.terms), false,
                [root = roots[group.first], matrix = std::move(group.matrix)](const Terms& known) {
                    return make_expander(root, {known.size(), false, known.empty() ? Matrix2{} : matrix});
                });
            continue;
        }
        expand_shared_terms(group, intervals[group.first].low, intervals[group.last].high);
        const auto widest = std::max_element(gaps.begin() + group.first, gaps.begin() + group.last);
        groups.push_back(group);
        groups.back().last = widest - gaps.begin();
        group.first = groups.back().last + 1;
        groups.push_back(std::move(group));
    }
    refine_together(roots, bits);
    return expansions;
}

void extend_all(const std::vector<std::shared_ptr<Expansion>>& expansions, std::size_t count) {
    const Progress progress("expanding");
    std::atomic<std::size_t> finished = 0;
    const auto extend = [&](std::size_t i) {
        expansions[i]->extend(count);
        progress.set(static_cast<double>(++finished) / expansions.size());
    };
    // A last round that would leave half the cores idle is better run root by root, each on all cores.
    const std::size_t left_over = expansions.size() % thread_count();
    const std::size_t side_by_side = expansions.size() - (2 * left_over <= thread_count() ? left_over : 0);
    parallel_for_if(static_cast<double>(count) * side_by_side >= parallel_terms, side_by_side, extend);
    for (std::size_t i = side_by_side; i < expansions.size(); ++i) extend(i);
}

}  // namespace

std::vector<std::shared_ptr<Expansion>> expand_together(const std::vector<NumberPtr>& roots,
                                                        const std::vector<RootInterval>& intervals,
                                                        std::size_t count) {
    assert(roots.size() == intervals.size());
    if (roots.empty()) return {};
    std::vector<std::shared_ptr<Expansion>> expansions =
        split_into_roots(roots, intervals, count == 0 ? usual_terms : count);
    const double bytes_per_root = resting_bytes_per_term * count;
    if (bytes_per_root * roots.size() > 1e8) {
        const auto endless = std::ranges::count_if(expansions, [](const auto& expansion) {
            expansion->extend(opening_terms);
            return !expansion->is_complete();
        });
        if (endless > 1) {
            require_memory(bytes_per_root * endless,
                           std::to_string(count) + " terms of " + std::to_string(endless) + " roots");
        }
    }
    extend_all(expansions, count);
    return expansions;
}

}  // namespace sage_cf
