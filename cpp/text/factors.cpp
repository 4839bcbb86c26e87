#include "text/factors.hpp"

#include <algorithm>
#include <span>

#include "support/limits.hpp"
#include "text/evaluation.hpp"

namespace sage_cf::text {
namespace {

/// The steps of a factor, and its multiplicity.
using Piece = std::pair<std::span<const Step>, Int64>;

/// The value of a step that is a short run of digits, or else -1.
Int64 natural_at(const Step& step) {
    const bool is_short = step.action == Action::number && step.word.size() < 8;
    return is_short && std::ranges::all_of(step.word, is_digit) ? std::stol(step.word) : -1;
}

/// Takes apart products, signs, powers by a plain number, and an equation whose right side is 0.
std::vector<Piece> pieces_of(std::span<const Step> steps) {
    std::vector<std::size_t> starts(steps.size());  // of the steps that make each value
    for (std::size_t i = 0; i < steps.size(); ++i) {
        starts[i] = i;
        for (std::size_t k = 0; k < steps[i].arity; ++k) starts[i] = starts[starts[i] - 1];
    }
    std::vector<Piece> pieces;
    for (std::vector<std::pair<std::size_t, Int64>> waiting{{steps.size() - 1, 1}}; !waiting.empty();) {
        checkpoint();
        const auto [last, multiplicity] = waiting.back();
        waiting.pop_back();
        const Action action = steps[last].action;
        const Int64 right = steps[last].arity == 2 ? natural_at(steps[last - 1]) : -1;
        if (action == Action::product || action == Action::negate) {
            for (std::size_t end = last; end != starts[last]; end = starts[end - 1])
                waiting.emplace_back(end - 1, multiplicity);
        } else if (action == Action::power && right > 0 &&
                   right * multiplicity <= limits::polynomial_degree) {
            waiting.emplace_back(last - 2, right * multiplicity);
        } else if (action == Action::equation && right == 0) {
            waiting.emplace_back(last - 2, multiplicity);
        } else {
            pieces.emplace_back(steps.subspan(starts[last], last + 1 - starts[last]), multiplicity);
        }
    }
    return pieces;
}

}  // namespace

Factors irrational_factors(const std::vector<Step>& steps, Constants& constants,
                           const std::string& variable) {
    if (steps.back().action == Action::sum) return {};
    const std::vector<Piece> pieces = pieces_of(steps);
    if (pieces.size() == 1 && pieces[0].second == 1) return {};
    Factors factors;
    Int64 degree = 0;
    try {
        Evaluator evaluator(constants, variable, nullptr);
        for (const auto& [own, multiplicity] : pieces) {
            if (own.back().action == Action::list) return {};
            degree +=
                multiplicity * factors.emplace_back(evaluator.polynomial(own), multiplicity).first.degree();
            if (degree > limits::polynomial_degree) return {};
        }
    } catch (const Mistake&) {
        return {};
    }
    if (std::ranges::all_of(factors, [](const auto& factor) { return factor.first.is_rational(); }))
        return {};
    return factors;
}

}  // namespace sage_cf::text
