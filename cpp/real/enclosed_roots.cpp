#include "real/enclosed_roots.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "polynomial/taylor_shift.hpp"
#include "real/found_root.hpp"
#include "real/order.hpp"
#include "real/root.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// An interval that is to hold k roots of about one point must be narrow to this many bits.
constexpr Int64 least_bits = 4;

Int64 magnitude(const Rational& x) { return to_ball(x, limb_bits).lower_magnitude().exponent() - 1; }

/// A closed interval, and the signs of f at its ends.
struct Stretch {
    Rational low, high;
    int at_low, at_high;
};

/// Increasing stretches that hold all the positive roots of f. Requires that the first and the last ball keep
/// their signs when they are widened by 2^(unit + 2).
std::vector<Stretch> positive_stretches(const std::vector<Ball>& f, Int64 unit, Int64 precision) {
    struct Change {
        RootInterval around;  ///< it has a root of one of the two polynomials inside
        std::size_t side;
    };
    std::vector<Change> changes;
    for (const std::size_t side : {0, 1}) {
        // A radius is under one unit, and the midpoint is rounded down by under one.
        Polynomial g(f.size());
        for (std::size_t i = 0; i < f.size(); ++i) {
            if (!f[i].upper_magnitude().is_zero())
                g[i] = shifted(f[i].mid, f[i].exponent - unit) + (side == 0 ? -1 : 2);
        }
        const RealRoots found = find_real_roots(std::move(g), {.low = 0});
        std::vector<NumberPtr> roots;
        std::vector<Int64> bits;
        for (std::size_t i = 0; i < found.intervals.size(); ++i) {
            // A root of even multiplicity changes no sign, and f is strictly beyond it.
            if (found.intervals[i].low <= 0 || found.multiplicities[i] % 2 == 0) continue;
            roots.push_back(found_root(found, i));
            bits.push_back(precision - magnitude(found.intervals[i].low));
        }
        refine_together(roots, bits);
        for (std::size_t i = 0; i < roots.size(); ++i) {
            const Ball ball = roots[i]->enclose(bits[i]);
            const Ball wider{ball.mid, ball.exponent, Bound::power_of_two(-bits[i])};
            changes.push_back({{wider.low(), wider.high()}, side});
        }
    }
    std::ranges::sort(changes, {}, [](const Change& change) -> const Rational& { return change.around.low; });
    std::vector<Stretch> stretches;
    std::array signs{f[0].sign(), f[0].sign()};
    for (const auto& [around, side] : changes) {
        if (stretches.empty() || (signs[0] == signs[1] && stretches.back().high < around.low))
            stretches.push_back({around.low, around.high, signs[0], 0});
        signs[side] = -signs[side];
        stretches.back().high = std::max(stretches.back().high, around.high);
        stretches.back().at_high = signs[0];
    }
    assert(signs[0] == f.back().sign() && signs[1] == f.back().sign());
    return stretches;
}

/// Appends the candidate of a stretch, unless it has no root. Returns false if the precision is too low.
bool examine(std::vector<ComplexBall> g, const Stretch& stretch, Int64 precision,
             std::vector<RootCandidate>& candidates) {
    const Ball low = to_ball(stretch.low, precision);
    const Ball high = to_ball(stretch.high, precision);
    Ball hull = shifted(add(low, high, precision), -1);
    hull.radius = hull.radius + subtract(high, low, precision).upper_magnitude().shifted(-1);
    if (!(hull.radius.shifted(least_bits) < hull.lower_magnitude())) return false;
    // Around a root of order k, the stretch is narrow to only about a k-th of the precision.
    const Int64 most_order = 2 * precision / (hull.lower_magnitude().exponent() - hull.radius.exponent());
    for (Int64 order = 1; order <= most_order && g.size() > 1; ++order) {
        std::vector<ComplexBall> slope = derivative(g, precision);
        if (!evaluate(slope, {hull}, precision).excludes_zero()) {
            g = std::move(slope);
            continue;
        }
        if (order == 1 && stretch.at_low == stretch.at_high) return true;
        const auto sign_at = [&](const Ball& x) { return evaluate(g, {x}, precision).real.sign(); };
        if (order > 1 && sign_at(low) * sign_at(high) >= 0) return false;
        std::optional<Disc> disc = disc_around(g, hull, precision);
        if (disc) candidates.push_back({{stretch.low, stretch.high}, order, std::move(*disc)});
        return disc.has_value();
    }
    return false;
}

/// Moves the ends out to short fractions, at most halfway to a neighbour and not as far as zero.
void widen(std::vector<RootCandidate>& candidates) {
    std::vector<Int64> gaps;
    for (std::size_t i = 1; i < candidates.size(); ++i)
        gaps.push_back(magnitude(candidates[i].interval.low - candidates[i - 1].interval.high) - 1);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        auto& [low, high] = candidates[i].interval;
        Int64 unit = magnitude(std::min<Rational>(abs(low), abs(high)));
        if (i > 0) unit = std::min(unit, gaps[i - 1]);
        if (i < gaps.size()) unit = std::min(unit, gaps[i]);
        const Rational step = Ball{1, unit}.low();
        const auto floor = [&step](const Rational& x) {
            const Rational steps = x / step;
            return Rational(floor_quotient(steps.get_num(), steps.get_den()) * step);
        };
        low = floor(low);
        high = -floor(-high);
    }
}

}  // namespace

std::optional<std::vector<RootCandidate>> find_candidates(const std::vector<NumberPtr>& f, Int64 precision) {
    assert(precision >= limb_bits);
    // At any x, the first or the last term is at least as large as any other would be with that coefficient.
    const auto size_of = [](const NumberPtr& x) {
        return enclose_apart_from_zero(*x).lower_magnitude().exponent();
    };
    const Int64 unit = std::min(size_of(f.front()), size_of(f.back())) - precision;
    std::vector<Ball> balls;
    std::vector<ComplexBall> coefficients;
    require_memory(static_cast<double>(f.size()) * (1000 + precision), "isolating the roots");
    for (const NumberPtr& coefficient : f) {
        checkpoint();
        coefficients.push_back({balls.emplace_back(coefficient->enclose(-unit))});
    }
    std::vector<Stretch> stretches = positive_stretches(balls, unit, precision);
    for (std::size_t i = 1; i < balls.size(); i += 2) balls[i] = negate(std::move(balls[i]));
    std::ranges::reverse(stretches);
    for (const Stretch& mirrored : positive_stretches(balls, unit, precision))
        stretches.push_back({-mirrored.high, -mirrored.low, mirrored.at_high, mirrored.at_low});
    std::vector<RootCandidate> candidates;
    for (auto stretch = stretches.rbegin(); stretch != stretches.rend(); ++stretch) {
        if (!examine(coefficients, *stretch, precision + limb_bits, candidates)) return std::nullopt;
    }
    widen(candidates);
    return candidates;
}

}  // namespace sage_cf
