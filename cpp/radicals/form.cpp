#include "radicals/form.hpp"

#include <algorithm>
#include <cmath>

#include "integer/divisors.hpp"
#include "radicals/radical_group.hpp"
#include "radicals/tuning.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// The work of a product of two terms, in units of that for short coefficients. Fractions need gcds.
double term_work(double bits, bool is_integral) { return 1 + bits / (is_integral ? 512 : 32); }

double term_work(const Form& x) {
    double work = 0;
    for (const auto& [monomial, coefficient] : x) {
        const double size = term_work(height_bits(coefficient), bit_length(coefficient.get_den()) < 512);
        work = std::max(work, size + static_cast<double>(monomial.size()) / 8);
    }
    return work;
}

Rational exponent_in(const Monomial& monomial, std::size_t generator) {
    for (const auto& [candidate, exponent] : monomial) {
        if (candidate == generator) return exponent;
    }
    return 0;
}

}  // namespace

Form constant_form(const Rational& x) { return x == 0 ? Form{} : Form{{Monomial{}, x}}; }

std::optional<Rational> constant_value(const Form& x) {
    if (x.empty()) return 0;
    return x.rbegin()->first.empty() ? std::optional(x.begin()->second) : std::nullopt;
}

void add_term(Form& sum, const Monomial& monomial, const Rational& coefficient) {
    checkpoint();
    const auto [term, is_new] = sum.try_emplace(monomial, coefficient);
    if (!is_new) term->second = exact_sum(term->second, coefficient);
    if (term->second == 0) sum.erase(term);
}

FormAlgebra::FormAlgebra(const CoprimeBase& base, Meter* meter)
    : bases_(base.elements()), budget_(tuning::form_total_work), meter_(meter) {}

bool FormAlgebra::is_radical(const Monomial& monomial) const {
    return monomial.empty() || monomial.back().first < first_unknown();
}

bool FormAlgebra::is_radical(const Form& x) const {
    return std::all_of(x.begin(), x.end(), [this](const auto& term) { return is_radical(term.first); });
}

void FormAlgebra::spend(double work) {
    if (work > std::min(budget_, tuning::form_product_work)) throw NoForm{};
    budget_ -= work;
    if (meter_ != nullptr) meter_->spend(1000 * work);
}

void FormAlgebra::add_reduced(Form& sum, Monomial monomial, Rational coefficient) {
    for (auto& [generator, exponent] : monomial) {
        if (generator >= first_unknown()) break;
        if (exponent >= 0 && exponent < 1) continue;
        const Integer whole = floor_quotient(exponent.get_num(), exponent.get_den());
        const double bits = std::abs(whole.get_d()) * bit_length(bases_[generator]);
        spend(term_work(bits, true) - 1);
        coefficient = exact_product(coefficient, exact_power(bases_[generator], whole));
        exponent -= whole;
    }
    std::erase_if(monomial, [](const auto& factor) { return factor.second == 0; });
    add_term(sum, monomial, coefficient);
}

Form FormAlgebra::multiply(const Form& x, const Form& y) {
    const double pairs = static_cast<double>(x.size()) * static_cast<double>(y.size());
    spend(pairs * std::max(term_work(x), term_work(y)));
    Form product;
    if (x.size() == 1 && x.begin()->first.empty()) {
        for (const auto& [monomial, coefficient] : y) {
            checkpoint();
            product.emplace_hint(product.end(), monomial, exact_product(x.begin()->second, coefficient));
        }
        return product;
    }
    for (const auto& [left, left_coefficient] : x) {
        for (const auto& [right, right_coefficient] : y) {
            add_reduced(product, add_exponents(left, right),
                        exact_product(left_coefficient, right_coefficient));
        }
    }
    return product;
}

Form FormAlgebra::power(const Form& x, const Integer& exponent) {
    if (exponent == 0) return constant_form(1);
    const Form base = exponent < 0 ? inverse(x) : x;
    const Integer n = abs(exponent);
    Form result = base;
    for (Int64 bit = bit_length(n) - 2; bit >= 0; --bit) {
        result = multiply(result, result);
        if (mpz_tstbit(n.get_mpz_t(), bit) != 0) result = multiply(result, base);
    }
    return result;
}

Form FormAlgebra::inverse(Form x) {
    if (x.size() > 1 && (!is_radical(x) || group_order(monomials_of(x)) > tuning::rationalised_degree)) {
        throw NoForm{};
    }
    // Go down a tower of fields, each of prime degree p over the next. The method of Faddeev and
    // LeVerrier finds a cofactor that takes x into the subfield, where the trace is p times the terms
    // that lie in it.
    Form numerator = constant_form(1);
    while (x.size() > 1) {
        const std::size_t generator = x.rbegin()->first.front().first;
        Integer index = 1;
        for (const auto& term : x) index = lcm(index, exponent_in(term.first, generator).get_den());
        const Uint64 p = prime_divisors(index.get_ui()).front();
        const Integer subfield_index = index / p;
        Form cofactor = constant_form(1);
        for (Uint64 k = 1; k < p; ++k) {
            cofactor = multiply(cofactor, x);
            const Rational factor = 1 - make_rational(p, k);
            for (auto& [monomial, coefficient] : cofactor) {
                if (subfield_index % exponent_in(monomial, generator).get_den() != 0) continue;
                coefficient = exact_product(coefficient, factor);
            }
        }
        x = multiply(x, cofactor);
        numerator = multiply(numerator, cofactor);
    }
    if (x.empty()) throw NoForm{};
    return multiply(numerator, inverse_of_term(x.begin()->first, x.begin()->second));
}

Form FormAlgebra::inverse_of_term(const Monomial& monomial, const Rational& coefficient) {
    Form result;
    add_reduced(result, add_exponents({}, monomial, -1), exact_power(coefficient, -1));
    return result;
}

}  // namespace sage_cf
