#include "text/polynomials.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <span>
#include <utility>

#include "integer/refusals.hpp"
#include "polynomial/logarithm.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"

namespace sage_cf::text {
namespace {

constexpr const char* expanding = "expanding the polynomial";

/// The summands of each coefficient of a result, in the order of their coming.
class Columns {
  public:
    void add(Int64 k, Constant c) {
        checkpoint();
        const auto [place, is_new] = places_.try_emplace(k, all.size());
        if (is_new) all.emplace_back(k, std::vector<Constant>());
        all[place->second].second.push_back(std::move(c));
    }

    std::vector<std::pair<Int64, std::vector<Constant>>> all;

  private:
    std::map<Int64, std::size_t> places_;
};

Int64 span_of(const SparseTerms& f) { return f.terms.rbegin()->first - f.terms.begin()->first; }

/// The greatest s that divides `stride`, such that f is a power of x times a polynomial in x^s.
Int64 stride_of(const SparseTerms& f, Int64 stride) {
    for (const auto& term : f.terms) stride = std::gcd(stride, term.first - f.terms.begin()->first);
    return stride;
}

/// The rational terms times their least common denominator, by increasing power.
std::vector<Integer> numerators_of(const SparseTerms& f, Integer& denominator) {
    std::vector<Rational> values;
    values.reserve(f.terms.size());
    for (const auto& term : f.terms) {
        if (const Rational* value = rational_in(term.second.coefficient)) values.push_back(*value);
    }
    std::vector<Integer> numerators;
    denominator = clear_denominators(values, numerators);
    return numerators;
}

/// Refuses a power of a product of nonzero polynomials that would be too large to write out.
void check_size(std::span<const SparseTerms> factors, Int64 exponent) {
    Int64 span = 0;
    Int64 stride = 0;
    double choices = 1;
    double bits = 0;
    for (const SparseTerms& f : factors) {
        span += span_of(f);
        stride = stride_of(f, stride);
        // A power of t terms has at most binomial(exponent + t - 1, t - 1).
        const auto t = std::ssize(f.terms);
        for (Int64 i = 1; i < t && choices < 1e20; ++i)
            choices *= static_cast<double>(exponent + i) / static_cast<double>(i);
        // The sum of the absolute values of the coefficients is submultiplicative.
        Integer denominator;
        Integer length;
        for (const Integer& numerator : numerators_of(f, denominator)) length += abs(numerator);
        bits += log_size(std::max({length, denominator, Integer(t)}));
    }
    const Int64 places = exponent * span / std::max<Int64>(stride, 1) + 1;
    const double size = std::min(static_cast<double>(places), choices) * static_cast<double>(exponent) * bits;
    if (size > limits::expanded_bits) {
        char estimate[32];
        std::snprintf(estimate, sizeof estimate, "%.1e", size);
        throw PastLimit(std::string("expanded, this has about ") + estimate + " bits, past the limit of " +
                        with_commas(limits::expanded_bits));
    }
    require_memory(2 * size, expanding);
}

/// The value at 2^(64 width) of the polynomial in x^stride that has these numerators, without its factor x^k.
Integer packed(const SparseTerms& f, const std::vector<Integer>& numerators, Int64 stride,
               std::size_t width) {
    const std::size_t size = (span_of(f) / stride + 1) * width;
    std::vector<Limb> positive(size);
    std::vector<Limb> negative(size);
    auto numerator = numerators.begin();
    for (const auto& term : f.terms) {
        checkpoint();
        const std::size_t start = (term.first - f.terms.begin()->first) / stride * width;
        std::ranges::copy(limbs_of(*numerator), &(*numerator > 0 ? positive : negative)[start]);
        ++numerator;
    }
    return from_limbs(positive) - from_limbs(negative);
}

/// A product with rational coefficients, which has `count` places.
SparseTerms by_kronecker(const SparseTerms& f, const SparseTerms& g, Int64 stride, Int64 count) {
    Integer f_denominator;
    Integer g_denominator;
    const std::vector<Integer> a = numerators_of(f, f_denominator);
    const std::vector<Integer> b = numerators_of(g, g_denominator);
    // Each coefficient of the product is below 2^bits in size, and so below half of 2^(64 width).
    const Int64 bits =
        height_bits(a) + height_bits(b) + static_cast<Int64>(std::bit_width(std::min(a.size(), b.size())));
    const std::size_t width = bits / limb_bits + 1;
    require_memory(static_cast<double>(count) * (64 * static_cast<double>(width) + 200), expanding);
    const Integer product = multiply(packed(f, a, stride, width), packed(g, b, stride, width));
    const Integer denominator = multiply(f_denominator, g_denominator) * sgn(product);
    const Integer base = shifted(1, static_cast<Int64>(width) * limb_bits);
    SparseTerms result;
    result.shift = f.shift + g.shift;
    Limbs rest = limbs_of(product);
    bool is_borrowed = false;
    for (Int64 i = 0; i < count; ++i) {
        const std::size_t taken = std::min(width, rest.size());
        Integer digit = from_limbs(rest.first(taken)) + (is_borrowed ? 1 : 0);
        rest = rest.subspan(taken);
        is_borrowed = bit_length(digit) >= static_cast<Int64>(width) * limb_bits;
        if (is_borrowed) digit -= base;
        result.append(f.terms.begin()->first + g.terms.begin()->first + i * stride,
                      make_rational(digit, denominator));
    }
    return result;
}

SparseTerms product_of(Constants& constants, const SparseTerms& f, const SparseTerms& g) {
    if (f.terms.size() < g.terms.size()) return product_of(constants, g, f);
    if (g.terms.size() == 1)
        return expand_multiple(constants, f, g.terms.begin()->second.coefficient, g.degree());
    const auto products = std::ssize(f.terms) * std::ssize(g.terms);
    if (f.is_rational() && g.is_rational()) {
        const Int64 stride = stride_of(f, stride_of(g, 0));
        const Int64 count = (span_of(f) + span_of(g)) / stride + 1;
        if (products > count) return by_kronecker(f, g, stride, count);
    } else {
        require_irrational_products(products);
    }
    Columns columns;
    const auto g_terms = g.in_order();
    for (const auto* a : f.in_order()) {
        for (const auto* b : g_terms)
            columns.add(a->first + b->first,
                        constants.product({a->second.coefficient, b->second.coefficient}));
    }
    SparseTerms result;
    result.shift = f.shift + g.shift;
    for (auto& [k, column] : columns.all) result.append(k, constants.sum(std::move(column)));
    return result;
}

/// Expands by the binomial theorem, which keeps the definition of each coefficient short.
SparseTerms binomial_power(Constants& constants, const SparseTerms& f, Int64 n) {
    const auto terms = f.in_order();
    SparseTerms result;
    result.shift = f.shift * n;
    Integer binomial = 1;
    for (Int64 k = 0; k <= n; ++k) {
        result.append(terms[0]->first * k + terms[1]->first * (n - k),
                      constants.product({Rational(binomial), constants.power(terms[0]->second.coefficient, k),
                                         constants.power(terms[1]->second.coefficient, n - k)}));
        binomial = binomial * (n - k) / (k + 1);
    }
    return result;
}

}  // namespace

SparseTerms SparseTerms::monomial(Constant c, Int64 degree) {
    SparseTerms f;
    f.append(degree, std::move(c));
    return f;
}

void SparseTerms::append(Int64 k, Constant c) {
    checkpoint();
    if (!is_exactly(c, 0)) terms.emplace_hint(terms.end(), k, Term{std::move(c), serials_++});
}

std::vector<const SparseTerms::Terms::value_type*> SparseTerms::in_order() const {
    std::vector<const Terms::value_type*> order;
    order.reserve(terms.size());
    for (const auto& term : terms) order.push_back(&term);
    std::ranges::sort(order, {}, [](const auto* term) { return term->second.serial; });
    return order;
}

bool SparseTerms::is_rational() const {
    return std::ranges::all_of(
        terms, [](const auto& term) { return rational_in(term.second.coefficient) != nullptr; });
}

Polynomial SparseTerms::cleared(Integer& denominator) const {
    std::vector<Integer> numerators = numerators_of(*this, denominator);
    Polynomial f(terms.empty() ? 0 : degree() + 1);
    auto numerator = numerators.begin();
    for (const auto& term : terms) f[term.first + shift] = std::move(*numerator++);
    return f;
}

SparseTerms expand_sum(Constants& constants, std::vector<SparseTerms> summands) {
    SparseTerms& total =
        *std::ranges::max_element(summands, {}, [](const SparseTerms& f) { return f.terms.size(); });
    Columns columns;
    for (const SparseTerms& f : summands) {
        if (&f == &total) continue;
        for (const auto* term : f.in_order())
            columns.add(term->first + f.shift - total.shift, term->second.coefficient);
    }
    for (auto& [k, column] : columns.all) {
        if (auto own = total.terms.extract(k)) column.push_back(std::move(own.mapped().coefficient));
        total.append(k, constants.sum(std::move(column)));
    }
    return std::move(total);
}

SparseTerms expand_multiple(Constants& constants, SparseTerms f, const Constant& c, Int64 degree) {
    if (is_exactly(c, 0)) return {};
    f.shift += degree;
    if (is_exactly(c, 1)) return f;
    if (const Rational* value = rational_in(c)) {
        const double bits = static_cast<double>(f.terms.size()) * static_cast<double>(height_bits(*value));
        if (bits > 1 << 20) require_memory(bits / 4, expanding);
    }
    for (const auto* term : f.in_order()) {
        checkpoint();
        Constant& own = f.terms.at(term->first).coefficient;
        own = is_exactly(own, 1) ? c : constants.product({own, c});
    }
    return f;
}

SparseTerms expand_product(Constants& constants, std::vector<SparseTerms> factors) {
    if (factors.size() == 1) return std::move(factors[0]);
    Int64 degree = 0;
    Int64 sums = 0;
    for (const SparseTerms& f : factors) {
        if (f.terms.empty()) return {};
        degree += f.degree();
        sums += f.terms.size() > 1 ? 1 : 0;
    }
    require_degree(degree);
    if (sums > 1) check_size(factors, 1);
    return in_pairs(std::move(factors), [&constants](SparseTerms& f, SparseTerms g) {
        if (f.terms.size() < g.terms.size()) std::swap(f, g);
        if (g.terms.size() > 1) return product_of(constants, f, g);
        return expand_multiple(constants, std::move(f), g.terms.begin()->second.coefficient, g.degree());
    });
}

SparseTerms expand_power(Constants& constants, const SparseTerms& f, const Integer& exponent) {
    require_degree(exponent * f.degree());
    const Int64 n = exponent.get_si();
    if (n == 0) return SparseTerms::monomial(Rational(1), 0);
    if (f.terms.size() == 1)
        return SparseTerms::monomial(constants.power(f.terms.begin()->second.coefficient, n), n * f.degree());
    check_size({&f, 1}, n);
    if (f.terms.size() == 2 && !f.is_rational()) return binomial_power(constants, f, n);
    SparseTerms result = f;
    for (int bit = static_cast<int>(std::bit_width<Uint64>(n)) - 2; bit >= 0; --bit) {
        result = product_of(constants, result, result);
        if (((n >> bit) & 1) != 0) result = product_of(constants, result, f);
    }
    return result;
}

}  // namespace sage_cf::text
