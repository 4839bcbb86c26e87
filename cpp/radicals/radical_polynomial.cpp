#include "radicals/radical_polynomial.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <optional>
#include <utility>

#include "polynomial/logarithm.hpp"
#include "polynomial/moebius.hpp"
#include "polynomial/power_sums.hpp"
#include "polynomial/resultant.hpp"
#include "radicals/radical_group.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Among more terms than this, none is sought that is independent of the rest.
constexpr std::size_t searched_terms = 64;

/// An integer times a monomial.
struct Term {
    Monomial monomial;
    Integer coefficient;
};

/// A sum y of terms that depend on each other, as the sparse matrix of multiplication by y.
class Cluster {
  public:
    Cluster(const std::vector<Term>& terms, const FormAlgebra& algebra) : width_(terms.size()) {
        std::vector<Monomial> monomials;
        std::map<std::size_t, std::size_t> columns;
        for (const Term& term : terms) {
            monomials.push_back(term.monomial);
            for (const auto& factor : term.monomial) {
                if (columns.try_emplace(factor.first, bases_.size()).second)
                    bases_.push_back(algebra.base(factor.first));
            }
        }
        size_ = group_order(monomials).get_ui();
        require_memory(static_cast<double>(size_) * (sizeof(Entry) * width_ + 8 * bases_.size()),
                       "a minimal polynomial");
        std::vector<Exponents> steps;
        for (const Term& term : terms) {
            Exponents& step = steps.emplace_back(bases_.size());
            for (const auto& [generator, exponent] : term.monomial) {
                step[columns[generator]] = Rational(exponent * size_).get_num().get_ui();
            }
        }
        list_group(terms, steps);
    }

    /// The traces of y^k, for k up to the degree.
    Series traces(const PrimeField& field) const {
        Series weights;
        for (const Integer& weight : weights_) weights.push_back(field.from(weight));
        // The mean of a product is its coefficient at 1, so y^k and y^(k+1) give two moments.
        Series sums(size_ + 2);
        Series power(size_);
        Series next(size_);
        power[0] = field.one();
        for (std::size_t k = 0; 2 * k <= size_; ++k, std::swap(power, next)) {
            checkpoint();
            for (std::size_t i = 0; i < size_; ++i) {
                ProductSum sum(field);
                for (const Entry& entry : std::span(entries_).subspan(i * width_, width_)) {
                    sum.add(weights[entry.weight], power[entry.source]);
                }
                next[i] = sum.value();
            }
            ProductSum even(field);
            ProductSum odd(field);
            for (std::size_t i = 0; i < size_; ++i) {
                const Residue partner =
                    field.multiply(weights[opposites_[i].weight], power[opposites_[i].source]);
                even.add(partner, power[i]);
                odd.add(partner, next[i]);
            }
            sums[2 * k] = even.value();
            sums[2 * k + 1] = odd.value();
        }
        sums.resize(size_ + 1);
        scale(field, sums, field.from(size_));
        return sums;
    }

  private:
    /// The exponents of a monomial, in units of 1 / size_.
    using Exponents = std::vector<std::uint32_t>;

    struct Entry {
        std::uint32_t source, weight;
    };

    void list_group(const std::vector<Term>& terms, const std::vector<Exponents>& steps) {
        std::vector<Exponents> elements{Exponents(bases_.size())};
        std::map<Exponents, std::uint32_t> indices{{elements[0], 0}};
        std::vector<std::map<std::vector<bool>, std::uint32_t>> known_weights(width_ + 1);
        Exponents sum(bases_.size());
        std::vector<bool> carries(bases_.size());
        // Sets `sum` to a + b, and returns the weight: `coefficient` times the bases that carry.
        const auto add = [&](const Exponents& a, const Exponents& b, std::size_t kind,
                             const Integer& coefficient) {
            for (std::size_t j = 0; j < sum.size(); ++j) {
                carries[j] = a[j] + b[j] >= size_;
                sum[j] = a[j] + b[j] - (carries[j] ? size_ : 0);
            }
            const auto [found, is_new] = known_weights[kind].try_emplace(carries, weights_.size());
            if (is_new) weights_.push_back(coefficient);
            for (std::size_t j = 0; is_new && j < sum.size(); ++j) {
                if (carries[j]) weights_.back() = multiply(weights_.back(), bases_[j]);
            }
            return found->second;
        };
        entries_.resize(size_ * width_);
        for (std::uint32_t i = 0; i < elements.size(); ++i) {
            checkpoint();
            for (std::size_t t = 0; t < width_; ++t) {
                const std::uint32_t weight = add(elements[i], steps[t], t, terms[t].coefficient);
                const auto [target, is_new] = indices.try_emplace(sum, elements.size());
                if (is_new) elements.push_back(sum);
                entries_[target->second * width_ + t] = {i, weight};
            }
        }
        for (const Exponents& element : elements) {
            Exponents opposite = element;
            for (std::uint32_t& exponent : opposite) exponent = (size_ - exponent) % size_;
            opposites_.push_back({indices.at(opposite), add(element, opposite, width_, 1)});
        }
    }

    std::size_t width_;
    std::size_t size_ = 0;
    std::vector<Integer> bases_;
    std::vector<Integer> weights_;
    std::vector<Entry> entries_;    ///< row by row, one for each term
    std::vector<Entry> opposites_;  ///< for each monomial, the one that makes the product an integer
};

/// At least the bits of the coefficients for a sum of degree d. Characters are orthogonal, so the mean
/// square r^2 of the conjugates is the sum of the squares of the terms; and by concavity the product
/// of the 1 + |conjugate|, which bounds every coefficient, is at most (1 + r)^d.
double coefficient_bits(const std::vector<Term>& terms, Uint64 d, const FormAlgebra& algebra) {
    std::optional<double> log_mean_square;
    for (const Term& term : terms) {
        double size = log_size(term.coefficient);
        for (const auto& [generator, exponent] : term.monomial) {
            size = rounded_up(size + exponent.get_d() * log_size(algebra.base(generator)));
        }
        log_mean_square = log_mean_square ? log_sum(*log_mean_square, 2 * size) : 2 * size;
    }
    return rounded_up(static_cast<double>(d) * log_sum(log_mean_square.value_or(0) / 2, 0));
}

/// The monic polynomial of a sum of at least two terms that are not constant, and perhaps a constant.
Polynomial polynomial_of_terms(std::vector<Term> terms, const FormAlgebra& algebra) {
    const auto order_without = [&terms](std::size_t omitted) {
        std::vector<Monomial> monomials;
        for (std::size_t i = 0; i < terms.size(); ++i) {
            if (i != omitted) monomials.push_back(terms[i].monomial);
        }
        return group_order(monomials).get_ui();
    };
    const Uint64 d = order_without(terms.size());
    const double bits = coefficient_bits(terms, d, algebra);
    require_polynomial(d, bits);
    std::vector<Polynomial> parts;
    Uint64 rest = d;
    Integer product_of_orders = 1;
    for (const Term& term : terms) product_of_orders *= order_of(term.monomial);
    const bool are_independent = product_of_orders == d;
    for (std::size_t i = terms.size() <= searched_terms ? terms.size() : 0; i-- > 0;) {
        const Uint64 order = order_of(terms[i].monomial).get_ui();
        if (!are_independent && order_without(i) * order != rest) continue;
        parts.push_back(polynomial_of_term(terms[i].monomial, terms[i].coefficient, algebra));
        terms.erase(terms.begin() + static_cast<std::ptrdiff_t>(i));
        rest /= order;
    }
    if (!terms.empty()) {
        const Cluster cluster(terms, algebra);
        parts.push_back(
            reconstruct_polynomial(rest, coefficient_bits(terms, rest, algebra), 1,
                                   [&cluster](const PrimeField& field) { return cluster.traces(field); }));
    }
    return polynomial_of_sums(parts, bits);
}

}  // namespace

Polynomial polynomial_of_term(const Monomial& monomial, const Rational& coefficient,
                              const FormAlgebra& algebra) {
    const Uint64 n = order_of(monomial).get_ui();
    Rational value = exact_power(coefficient, n);
    for (const auto& [generator, exponent] : monomial)
        value = exact_product(
            value, exact_power(algebra.base(generator), n / exponent.get_den() * exponent.get_num()));
    Polynomial f(n + 1);
    f.front() = -value.get_num();
    f.back() = value.get_den();
    return f;
}

Polynomial radical_polynomial(const Form& x, const FormAlgebra& algebra) {
    assert(algebra.is_radical(x));
    if (const std::optional<Rational> value = constant_value(x)) return linear_polynomial(*value);
    const bool has_constant = x.begin()->first.empty();
    if (x.size() == (has_constant ? 2 : 1)) {
        const Polynomial f = polynomial_of_term(x.rbegin()->first, x.rbegin()->second, algebra);
        const Rational shift = has_constant ? x.begin()->second : 0;
        return moebius_image(f, {shift.get_den(), shift.get_num(), 0, shift.get_den()});
    }
    Integer denominator = 1;
    for (const auto& term : x) {
        denominator = common_denominator(denominator, term.second);
    }
    std::vector<Term> terms;
    for (const auto& [monomial, coefficient] : x) {
        terms.push_back(
            {monomial, multiply(coefficient.get_num(), floor_quotient(denominator, coefficient.get_den()))});
    }
    Polynomial f = polynomial_of_terms(std::move(terms), algebra);
    if (denominator != 1) return moebius_image(std::move(f), {1, 0, 0, denominator});
    return f;
}

}  // namespace sage_cf
