#include "tower/traces.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "polynomial/logarithm.hpp"
#include "polynomial/power_sums.hpp"
#include "support/memory.hpp"
#include "tower/tuning.hpp"

namespace sage_cf::tower {

const Element& Traces::power_sum(std::size_t generator, std::size_t k) {
    // Newton's identities for t^n = r_1 t^(n-1) + ... + r_n: s_k = r_1 s_(k-1) + ... + r_(k-1) s_1 + k r_k.
    std::vector<Element>& sums = power_sums_[generator];
    const std::size_t n = tower_.degree(generator);
    if (sums.empty()) sums.push_back(constant(n));
    if (k < sums.size()) return sums[k];
    tower_.meter().spend(static_cast<double>(n + tower_.rule(generator).size()) * tuning::term_work);
    const Coefficients rule = coefficients_in(tower_.rule(generator), generator);
    for (std::size_t j = sums.size(); j <= k; ++j) {
        Element sum;
        for (std::size_t place = n - j; place < rule.size(); ++place) {
            const std::size_t i = n - place;
            if (rule[place].empty()) continue;
            sum = add(std::move(sum), tower_.multiply(rule[place], i == j ? constant(j) : sums[j - i]));
        }
        sums.push_back(std::move(sum));
    }
    return sums[k];
}

Element Traces::trace(Element x, std::size_t generator) {
    const Coefficients parts = coefficients_in(std::move(x), generator);
    tower_.meter().spend(static_cast<double>(parts.size()));
    Element sum;
    for (std::size_t k = parts.size(); k-- > 0;) {
        if (!parts[k].empty()) sum = add(std::move(sum), tower_.multiply(parts[k], power_sum(generator, k)));
    }
    return sum;
}

std::optional<Fraction> Traces::inverse(const Fraction& x) {
    // The method of Faddeev and LeVerrier finds a cofactor that takes y to its norm, one generator down.
    std::vector<Fraction> cofactors;
    Element y = x.numerator;
    while (!is_constant(y)) {
        const std::size_t generator = top_of(y);
        if (tower_.degree(generator) == 0) return std::nullopt;
        if (y.size() > 1)
            tower_.meter().expect(std::pow(tower_.degree(generator), 2) * 2 * tuning::term_work);
        Element cofactor;
        Element multiple = y;
        for (Uint64 k = 1; k < tower_.degree(generator); ++k) {
            cofactor = add(multiple, tower_.divide(trace(multiple, generator), k), -1);
            multiple = tower_.multiply(cofactor, y);
        }
        if (multiple.empty()) return std::nullopt;
        const Integer content = tower_.content(multiple);
        y = tower_.divide(std::move(multiple), content);
        cofactors.push_back(lowest_terms(tower_, std::move(cofactor), content));
    }
    if (y.empty()) return std::nullopt;
    Fraction result = lowest_terms(tower_, constant(x.denominator), y[0].coefficient);
    for (auto cofactor = cofactors.rbegin(); cofactor != cofactors.rend(); ++cofactor) {
        result = product(tower_, result, *cofactor);
    }
    return result;
}

std::vector<std::size_t> Traces::support(const Element& x) {
    std::set<std::size_t> found;
    std::vector<const Element*> waiting{&x};
    while (!waiting.empty()) {
        const Element& y = *waiting.back();
        waiting.pop_back();
        for (const Term& term : y) {
            checkpoint();
            for (const Power power : term.powers) {
                if (found.insert(generator_of(power)).second)
                    waiting.push_back(&tower_.rule(generator_of(power)));
            }
        }
    }
    return {found.begin(), found.end()};
}

Integer Traces::dimension(const Element& x) {
    Integer result = 1;
    for (const std::size_t generator : support(x)) result *= tower_.degree(generator);
    return result;
}

Integer Traces::full_trace(const Element& x, const std::vector<std::size_t>& generators, std::size_t count,
                           std::vector<std::map<Powers, Integer>>& known) {
    if (count == 0) return x.empty() ? 0 : x[0].coefficient;
    Integer sum;
    for (const Term& term : x) {
        auto found = known[count - 1].find(term.powers);
        if (found == known[count - 1].end()) {
            // Each generator at least doubles the dimension, so the depth is its logarithm.
            const Element lower = trace({{term.powers, 1}}, generators[count - 1]);
            found =
                known[count - 1].emplace(term.powers, full_trace(lower, generators, count - 1, known)).first;
        }
        tower_.meter().spend(tuning::term_work +
                             product_work(bit_length(term.coefficient), bit_length(found->second)));
        if (found->second != 0) sum += multiply(term.coefficient, found->second);
    }
    return sum;
}

Polynomial Traces::characteristic_polynomial(const Element& x) {
    const std::vector<std::size_t> generators = support(x);
    const std::size_t n = dimension(x).get_ui();
    std::vector<std::map<Powers, Integer>> known(generators.size());
    std::vector<Integer> sums{n};
    double log_radius = 0;
    for (Element power = x; sums.size() <= n; power = tower_.multiply(power, x)) {
        sums.push_back(full_trace(power, generators, generators.size(), known));
        log_radius = std::max(log_radius, log_size(sums.back()) / static_cast<double>(sums.size() - 1));
    }
    // Each power sum s_k is at most R^k. The coefficients are those of the series exp(-sum of s_k z^k / k),
    // and so at most those of exp(sum of R^k z^k / k) = 1 / (1 - R z).
    const double bits = rounded_up(static_cast<double>(n) * log_radius);
    return reconstruct_polynomial(n, bits, 1, [&sums](const PrimeField& field) {
        Series residues;
        for (const Integer& sum : sums) residues.push_back(field.from(sum));
        return residues;
    });
}

}  // namespace sage_cf::tower
