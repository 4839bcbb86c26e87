#include "roots/subdivision.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "roots/bernstein.hpp"
#include "roots/cluster.hpp"
#include "roots/crowd.hpp"
#include "roots/float_model.hpp"
#include "roots/precision.hpp"
#include "roots/repeated_root.hpp"
#include "roots/tuning.hpp"
#include "support/schedule.hpp"

namespace sage_cf {
namespace {

/// A cell to search, and what it inherits.
struct Node {
    std::size_t polynomial;
    Cell cell;
    double reserve = 0;    ///< bits that its models keep beyond the usual guard
    double cancelled = 0;  ///< bits that were last seen to cancel in f

    std::shared_ptr<const TaylorModel> parent{};  ///< the model on the enclosing cell, if that had one
    Cell place{};                                 ///< of this cell in that one
    Int64 crowd_exponent = std::numeric_limits<Int64>::max();  ///< from which down a crowd is sought
    Int64 tolerance = 0;                                       ///< for its own model, if made from that one
};

/// The visit of one node, which finds either its crossings or its children.
class Visit {
  public:
    explicit Visit(Node node) : node_(std::move(node)) {}

    void run(const Side& side, StallPolicy patience) {
        const NewtonPolygon& f = side.polygon;
        if (is_out_of(side.range) || (!node_.parent && settle_without_model(f))) return;
        std::optional<SampledModel> sampled = inherited_model();
        if (sampled && !sampled->is_accurate()) {
            if (patience == StallPolicy::give_up && settles_repeated_root(f.polynomial())) return;
            if (patience != StallPolicy::full && leaves_crowd(sampled->model, f.polynomial())) return;
            node_.cancelled += node_.reserve + tuning::guard_bits_in_model;
            node_.reserve = 2 * node_.reserve + 2 * tuning::guard_bits_in_model;
            sampled.reset();
        }
        if (!sampled) sampled = fresh_model(f, node_.cell, node_.reserve, node_.cancelled);
        if (!sampled) return halve();
        if (sampled->range() < tuning::float_range_bits &&
            find_crossings(float_model(sampled->model), node_.cell, crossings))
            return;
        const std::optional<Cell> cluster = find_cluster(sampled->model);
        node_.tolerance =
            cluster ? sampled->model.error.exponent() - 2 : sampled->tolerance_for_parts(node_.reserve);
        node_.parent = std::make_shared<const TaylorModel>(std::move(sampled->model));
        if (cluster) return descend(*cluster);
        halve();
    }

    std::size_t polynomial() const { return node_.polynomial; }
    /// Whether what it found suggests a repeated root.
    bool seems_stuck() const {
        return std::max<double>(node_.reserve, bit_length(node_.cell.centre)) > tuning::skip_gcd_bits ||
               (!crossings.empty() && std::holds_alternative<Crowd>(crossings[0].content));
    }

    /// Lets go of the model, which the children may still share.
    void finish() { node_.parent.reset(); }

    std::vector<Crossing> crossings;
    std::vector<Node> children;

  private:
    /// Drops a cell that is out of range, or halves one of which a half is. Returns false if it does neither.
    bool is_out_of(const SearchRange& range) {
        if (!range.low && !range.high) return false;
        if (!range.meets(node_.cell)) return true;
        if (node_.parent || bit_length(node_.cell.centre) > tuning::blind_halving_bits) return false;
        if (range.meets(node_.cell.part({1, -1})) && range.meets(node_.cell.part({-1, -1}))) return false;
        halve();
        return true;
    }

    /// Settles a narrow cell in doubles, or halves a wide one. Returns false if a model is needed.
    bool settle_without_model(const NewtonPolygon& f) {
        const Cell& cell = node_.cell;
        const Window window = f.window(cell, float_window_bits(f), float_window_bits(f));
        if (window.spread(cell) <= tuning::float_spread)
            return find_crossings(float_model(f, window, cell), cell, crossings);
        if (seems_to_cancel(f, cell)) return false;
        halve();
        return true;
    }

    std::optional<SampledModel> inherited_model() {
        const auto parent = std::exchange(node_.parent, nullptr);
        return parent ? std::optional(sample(model_on(*parent, node_.place, node_.tolerance))) : std::nullopt;
    }

    bool settles_repeated_root(const Polynomial& f) {
        const std::optional<RepeatedRoot> root = lone_repeated_root(f, node_.cell);
        if (root) crossings.push_back({node_.cell, *root});
        return root.has_value();
    }

    bool leaves_crowd(const TaylorModel& model, const Polynomial& f) {
        if (node_.cell.exponent > node_.crowd_exponent || !seems_crowded(model, f)) return false;
        node_.crowd_exponent = node_.cell.exponent - tuning::least_crowd_depth;
        std::optional<Rational> centre = centre_of_crowd(f, node_.cell);
        if (centre) crossings.push_back({node_.cell, Crowd{std::move(*centre)}});
        return centre.has_value();
    }

    void descend(const Cell& place) {
        children.push_back({node_.polynomial, node_.cell.part(place), node_.reserve, node_.cancelled,
                            node_.parent, place, node_.crowd_exponent, node_.tolerance});
    }

    void halve() {
        descend({1, -1});
        descend({-1, -1});
    }

    Node node_;
};

}  // namespace

// The tree is searched level by level, so the cells of a level can run on any threads.
std::optional<std::vector<std::vector<Crossing>>> positive_crossings(std::span<const Side> sides,
                                                                     StallPolicy patience) {
    std::vector<Visit> level;
    level.reserve(8);
    double size = 0;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        for (Cell& octave : sides[i].polygon.octaves()) level.emplace_back(Node{i, std::move(octave)});
        const Polynomial& f = sides[i].polygon.polynomial();
        size = std::max(size, static_cast<double>(f.size()) * (height_bits(f) + limb_bits));
    }
    std::vector<std::vector<Crossing>> crossings(sides.size());
    while (!level.empty()) {
        parallel_for_if(size >= tuning::parallel_isolation_size, level.size(), [&](std::size_t i) {
            level[i].run(sides[level[i].polynomial()], patience);
            level[i].finish();
        });
        std::vector<Visit> next;
        for (Visit& visit : level) {
            if (patience == StallPolicy::give_up && visit.seems_stuck()) return std::nullopt;
            std::ranges::move(visit.crossings, std::back_inserter(crossings[visit.polynomial()]));
            for (Node& child : visit.children) next.emplace_back(std::move(child));
        }
        level = std::move(next);
    }
    return crossings;
}

}  // namespace sage_cf
