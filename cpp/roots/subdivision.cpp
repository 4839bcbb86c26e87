#include "roots/subdivision.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>

#include "roots/bernstein.hpp"
#include "roots/cluster.hpp"
#include "roots/float_model.hpp"
#include "roots/precision.hpp"
#include "roots/tuning.hpp"
#include "support/threads.hpp"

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
    std::int64_t tolerance = 0;                   ///< for its own model, if made from that one
};

/// The visit of one node, which finds either its crossings or its children.
class Visit {
  public:
    explicit Visit(Node node) : node_(std::move(node)) {}

    void run(const NewtonPolygon& f) {
        if (!node_.parent && settle_without_model(f)) return;
        std::optional<SampledModel> sampled = accurate_model(f);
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
    /// Lets go of the model, which the children may still share.
    void finish() { node_.parent.reset(); }

    std::vector<Crossing> crossings;
    std::vector<Node> children;

  private:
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

    std::optional<SampledModel> accurate_model(const NewtonPolygon& f) {
        if (const auto parent = std::exchange(node_.parent, nullptr)) {
            SampledModel inherited = sample(model_on(*parent, node_.place, node_.tolerance));
            if (inherited.is_accurate()) return inherited;
            node_.cancelled += node_.reserve + tuning::guard_bits_in_model;
            node_.reserve = 2 * node_.reserve + 2 * tuning::guard_bits_in_model;
        }
        return fresh_model(f, node_.cell, node_.reserve, node_.cancelled);
    }

    void descend(const Cell& place) {
        children.push_back({node_.polynomial, node_.cell.part(place), node_.reserve, node_.cancelled,
                            node_.parent, place, node_.tolerance});
    }

    void halve() {
        descend({1, -1});
        descend({-1, -1});
    }

    Node node_;
};

}  // namespace

// The tree is searched level by level, so the cells of a level can run on any threads.
std::vector<std::vector<Crossing>> positive_crossings(std::span<const NewtonPolygon> polynomials) {
    std::vector<Visit> level;
    level.reserve(8);
    double size = 0;
    for (std::size_t i = 0; i < polynomials.size(); ++i) {
        for (Cell& octave : polynomials[i].octaves()) level.emplace_back(Node{i, std::move(octave)});
        const Polynomial& f = polynomials[i].polynomial();
        size = std::max(size, static_cast<double>(f.size()) * (height_bits(f) + limb_bits));
    }
    std::vector<std::vector<Crossing>> crossings(polynomials.size());
    while (!level.empty()) {
        parallel_for_if(size >= tuning::parallel_isolation_size, level.size(), [&](std::size_t i) {
            level[i].run(polynomials[level[i].polynomial()]);
            level[i].finish();
        });
        std::vector<Visit> next;
        for (Visit& visit : level) {
            std::ranges::move(visit.crossings, std::back_inserter(crossings[visit.polynomial()]));
            for (Node& child : visit.children) next.emplace_back(std::move(child));
        }
        level = std::move(next);
    }
    return crossings;
}

}  // namespace sage_cf
