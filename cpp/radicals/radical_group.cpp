#include "radicals/radical_group.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Whether each monomial has only later generators than the one before, as distinct radicals of primes do.
bool have_nothing_in_common(const std::vector<Monomial>& monomials) {
    std::size_t next = 0;
    for (const Monomial& monomial : monomials) {
        if (monomial.empty()) continue;
        if (monomial.front().first < next) return false;
        next = monomial.back().first + 1;
    }
    return true;
}

}  // namespace

Monomial add_exponents(const Monomial& x, const Monomial& y, const Integer& times) {
    Monomial sum;
    sum.reserve(x.size() + y.size());
    auto left = x.begin();
    for (const auto& [generator, exponent] : y) {
        while (left != x.end() && left->first < generator) sum.push_back(*left++);
        Rational& total = sum.emplace_back(generator, exponent).second;
        if (times == -1) {
            total = -total;
        } else if (times != 1) {
            total *= times;
        }
        if (left != x.end() && left->first == generator) total += (left++)->second;
        if (total == 0) sum.pop_back();
    }
    sum.insert(sum.end(), left, x.end());
    return sum;
}

std::optional<Monomial> monomial_of(const Rational& x, const CoprimeBase& base) {
    Monomial result;
    for (const int side : {1, -1}) {
        const std::optional<CoprimeBase::Factors> factors = base.factor(side > 0 ? x.get_num() : x.get_den());
        if (!factors) return std::nullopt;
        result.reserve(result.size() + factors->size());
        for (const auto& [generator, count] : *factors) result.emplace_back(generator, side * count);
    }
    // The numerator and the denominator have no generator in common.
    if (x.get_den() != 1) std::ranges::sort(result, {}, &Monomial::value_type::first);
    return result;
}

std::vector<Monomial> monomials_of(const Form& x) {
    std::vector<Monomial> monomials;
    for (const auto& term : x) monomials.push_back(term.first);
    return monomials;
}

Integer order_of(const Monomial& monomial) {
    Integer order = 1;
    for (const auto& factor : monomial) order = lcm(order, factor.second.get_den());
    return order;
}

Integer group_order(const std::vector<Monomial>& generators) {
    if (have_nothing_in_common(generators)) {
        Integer order = 1;
        for (const Monomial& monomial : generators) order *= order_of(monomial);
        return order;
    }
    // A triangular basis of the lattice that the exponents span with the unit vectors. Row i ends at
    // generator i with an exponent 1 / m_i, and the index of the unit vectors is the product of the m_i.
    std::map<std::size_t, Monomial> rows;
    for (Monomial vector : generators) {
        while (!vector.empty()) {
            checkpoint();
            const std::size_t pivot = vector.back().first;
            Monomial& row = rows[pivot];
            if (row.empty()) row.emplace_back(pivot, 1);
            const Rational ratio = vector.back().second / row.back().second;
            vector = add_exponents(vector, row, -floor_quotient(ratio.get_num(), ratio.get_den()));
            for (auto& factor : vector) {
                mpz_mod(factor.second.get_num_mpz_t(), factor.second.get_num_mpz_t(),
                        factor.second.get_den_mpz_t());
            }
            std::erase_if(vector, [](const auto& factor) { return factor.second == 0; });
            if (!vector.empty() && vector.back().first == pivot) std::swap(vector, row);
        }
    }
    Integer order = 1;
    for (const auto& row : rows) order *= row.second.back().second.get_den();
    return order;
}

}  // namespace sage_cf
