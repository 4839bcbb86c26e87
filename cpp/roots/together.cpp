#include "roots/together.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <utility>

#include "polynomial/evaluation.hpp"
#include "polynomial/taylor_shift.hpp"
#include "roots/float_model.hpp"
#include "roots/precision.hpp"
#include "roots/tuning.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"

namespace sage_cf {
namespace {

Int64 floor_log(const Rational& x) { return to_ball(x, limb_bits).upper_magnitude().exponent() - 1; }

/// x / 2^exponent, rounded up.
Integer ceiling_at(const Rational& x, Int64 exponent) {
    return -floor_quotient(shifted(-x.get_num(), std::max<Int64>(-exponent, 0)),
                           shifted(x.get_den(), std::max<Int64>(exponent, 0)));
}

/// About the smallest cell that holds the interval.
Cell cell_around(const Rational& low, const Rational& high) {
    for (Int64 exponent = floor_log(high - low) - 1;; ++exponent) {
        Cell cell{ceiling_at(high, exponent) - 1, exponent};
        if (cell.at(-1) <= low) return cell;
    }
}

/// The nearest cell to this one that lies within [-1, 1].
Cell local_cell(const Integer& centre, Int64 depth) {
    const Integer limit = shifted(1, depth) - 1;
    return {std::clamp(centre, Integer(-limit), limit), -depth};
}

/// At least the error and all terms after the linear one, in the unit of the coefficients.
Bound beyond_linear(const TaylorModel& model) {
    Bound sum = model.error.shifted(-model.exponent);
    for (std::size_t j = 2; j < model.coefficients.size(); ++j)
        sum = sum + Bound::above(model.coefficients[j]);
    return sum;
}

/// A small part of the cell that seems to hold the root between t = low and t = high, found in doubles.
std::optional<Cell> first_guess(const TaylorModel& model, double low, double high) {
    const FloatModel rough = float_model(model);
    const auto value = [&c = rough.coefficients](double t) {
        double sum = 0;
        for (std::size_t j = c.size(); j-- > 0;) sum = sum * t + c[j];
        return sum;
    };
    const bool is_rising = value(high) > value(low);
    while (high - low > 0x1p-50) {
        const double middle = (low + high) / 2;
        ((value(middle) > 0) == is_rising ? high : low) = middle;
    }
    const double slope = std::abs(value(low + 0x1p-20) - value(low)) * 0x1p20;
    const double noise = rough.error + 0x1p-52 * static_cast<double>(rough.coefficients.size());
    const double depth = std::floor(std::log2(slope / noise)) - 3;
    if (!(depth >= 4)) return std::nullopt;
    return local_cell(Integer(std::round(low * std::exp2(depth))), static_cast<Int64>(depth));
}

/// The smallest interval that the model of f proves to hold the root.
std::optional<RootInterval> close_in(const Polynomial& f, TaylorModel model, Cell cell, const Wanted& root) {
    const Rational middle = cell.at(0);
    const Rational radius = cell.at(1) - middle;
    const auto local = [&](const Rational& x) { return Rational((x - middle) / radius).get_d(); };
    std::optional<Cell> part = first_guess(model, local(root.interval.low), local(root.interval.high));
    std::optional<RootInterval> best;
    int slope = 0;
    while (part) {
        const auto enough = static_cast<Int64>(model.log_size()) - cell.exponent - root.bits - limb_bits;
        model = model_on(model, *part, std::max(enough, model.error.exponent() - 2));
        cell = cell.part(*part);
        if (!surely_changes_sign(model)) break;
        const Polynomial& c = model.coefficients;
        best = {cell.at(-1), cell.at(1)};
        slope = sgn(c[1]);
        const Int64 depth =
            std::min(bit_length(c[1]) - beyond_linear(model).exponent() - 4, cell.exponent + root.bits + 2);
        if (depth <= 0) break;
        part = local_cell((floor_quotient(shifted(-c[0], depth + 1), c[1]) + 1) >> 1, depth);
    }
    if (!best) return std::nullopt;
    // An end of the root's interval may be in the cell. It can stand for the cell's end if f has the same
    // sign there.
    const RootInterval common{std::max(best->low, root.interval.low),
                              std::min(best->high, root.interval.high)};
    const bool has_root = common.low < common.high &&
                          (common.low == best->low || sign_at(f, common.low) == -slope) &&
                          (common.high == best->high || sign_at(f, common.high) == slope);
    return has_root ? std::optional(common) : std::nullopt;
}

/// The model on a cell, which the cells within it inherit.
struct Ancestor {
    SampledModel sampled;
    Cell cell;
    double cancelled;
};

/// The roots from `first` to before `last`.
struct Group {
    std::size_t first, last;
    std::shared_ptr<const Ancestor> ancestor{};
};

/// The work on the positive roots of one polynomial.
class Tree {
  public:
    Tree(const Polynomial& f, std::span<const Wanted> roots)
        : f_(f), polygon_(f), roots_(roots), results_(roots.size()) {}

    std::vector<std::optional<Narrowed>> run() {
        std::vector<Group> level;
        for (std::size_t i = 0; i < roots_.size(); ++i) {
            if (i == 0 || floor_log(roots_[i].interval.low) != floor_log(roots_[i - 1].interval.low))
                level.push_back({i, i});
            ++level.back().last;
        }
        while (!level.empty()) {
            std::vector<std::vector<Group>> parts(level.size());
            parallel_for(level.size(), [&](std::size_t i) { parts[i] = visit(std::move(level[i])); });
            level.clear();
            for (std::vector<Group>& groups : parts) std::ranges::move(groups, std::back_inserter(level));
        }
        return std::move(results_);
    }

  private:
    /// A model on about this cell, with that many bits to spare. It is made from f only if need be.
    std::shared_ptr<const Ancestor> model_for(Cell cell, const std::shared_ptr<const Ancestor>& above,
                                              double reserve) const {
        double cancelled = 0;
        if (above) {
            const Int64 depth = above->cell.exponent - cell.exponent;
            if (depth <= 0) return above;
            const Cell place = local_cell(cell.centre - shifted(above->cell.centre, depth), depth);
            SampledModel own = sample(
                model_on(above->sampled.model, place, above->sampled.tolerance_for_parts(reserve - depth)));
            cell = above->cell.part(place);
            cancelled = above->cancelled;
            if (own.log_least - own.model.error.exponent() > reserve + tuning::least_model_bits)
                return std::make_shared<const Ancestor>(Ancestor{std::move(own), std::move(cell), cancelled});
        }
        std::optional<SampledModel> fresh =
            cell.centre > 1 ? fresh_model(polygon_, cell, reserve, cancelled) : std::nullopt;
        return fresh
                   ? std::make_shared<const Ancestor>(Ancestor{std::move(*fresh), std::move(cell), cancelled})
                   : nullptr;
    }

    /// Narrows a lone root, or gives the parts of a group.
    std::vector<Group> visit(Group group) {
        const std::span roots = roots_.subspan(group.first, group.last - group.first);
        const Cell cell = cell_around(roots.front().interval.low, roots.back().interval.high);
        const Int64 bits = std::ranges::max_element(roots, {}, &Wanted::bits)->bits + cell.exponent;
        if (bits < 0) return {};
        const auto model = model_for(cell, std::exchange(group.ancestor, nullptr), static_cast<double>(bits));
        if (roots.size() == 1) {
            if (const auto narrow =
                    model ? close_in(f_, model->sampled.model, model->cell, roots[0]) : std::nullopt)
                results_[group.first] = {*narrow, static_cast<Int64>(model->cancelled)};
            return {};
        }
        std::vector<Group> parts;
        if (model && roots.size() <= tuning::last_group_roots) {
            for (std::size_t i = group.first; i < group.last; ++i) parts.push_back({i, i + 1, model});
            return parts;
        }
        const auto is_lower = [middle = cell.at(0)](const Wanted& root) {
            return root.interval.low < middle;
        };
        const std::size_t lower = std::ranges::partition_point(roots, is_lower) - roots.begin();
        const std::size_t cut = group.first + std::clamp<std::size_t>(lower, 1, roots.size() - 1);
        return {{group.first, cut, model}, {cut, group.last, model}};
    }

    const Polynomial& f_;
    NewtonPolygon polygon_;
    std::span<const Wanted> roots_;
    std::vector<std::optional<Narrowed>> results_;
};

}  // namespace

bool surely_changes_sign(const TaylorModel& model) {
    const Polynomial& c = model.coefficients;
    return c.size() > 1 && Bound::above(c[0]) + beyond_linear(model) < Bound::below(c[1]);
}

std::vector<std::optional<Narrowed>> narrow_together(const Polynomial& f, std::span<const Wanted> roots) {
    require_memory(bytes_of(f), "refining the roots");
    Polynomial g(std::ranges::find_if(f, [](const Integer& c) { return c != 0; }), f.end());
    // The positive roots and the mirror images of the negative ones, each in increasing order.
    std::array<std::vector<Wanted>, 2> sides;
    std::array<std::vector<std::size_t>, 2> places;
    for (const std::size_t side : {0, 1}) {
        for (std::size_t k = 0; k < roots.size(); ++k) {
            const std::size_t i = side == 0 ? k : roots.size() - 1 - k;
            const RootInterval interval = side == 0 ? roots[i].interval : roots[i].interval.mirrored();
            if (interval.is_point() || interval.low <= 0) continue;
            sides[side].push_back({interval, roots[i].bits});
            places[side].push_back(i);
        }
    }
    const bool is_symmetric =
        is_even(g) && std::ranges::equal(sides[0], sides[1], {}, &Wanted::interval, &Wanted::interval);
    for (std::size_t k = 0; is_symmetric && k < sides[0].size(); ++k)
        sides[0][k].bits = std::max(sides[0][k].bits, sides[1][k].bits);
    std::vector<std::optional<Narrowed>> results(roots.size());
    std::vector<std::optional<Narrowed>> found = Tree(g, sides[0]).run();
    for (std::size_t k = 0; k < found.size(); ++k) results[places[0][k]] = found[k];
    negate_variable(g);
    if (!is_symmetric) found = Tree(g, sides[1]).run();
    for (std::size_t k = 0; k < found.size(); ++k) {
        if (const std::optional<Narrowed>& root = found[k])
            results[places[1][k]] = {root->interval.mirrored(), root->cancelled_bits};
    }
    return results;
}

}  // namespace sage_cf
