#include "radicals/form.hpp"

#include <algorithm>
#include <cmath>

#include "radicals/radical_group.hpp"
#include "radicals/tuning.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/task.hpp"
#include "tower/traces.hpp"

namespace sage_cf {
namespace {

/// A product of two short terms, as a Meter counts it.
constexpr double form_unit = 1000;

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
    if (meter_ != nullptr) meter_->spend(form_unit * work);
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

Form FormAlgebra::inverse(const Form& x) {
    Form result;
    if (x.size() == 1) {
        add_reduced(result, add_exponents({}, x.begin()->first, -1), exact_power(x.begin()->second, -1));
        return result;
    }
    if (x.empty() || !is_radical(x) || group_order(monomials_of(x)) > tuning::rationalised_degree)
        throw NoForm{};
    // The inverse is found in a tower, with a generator for each integer of the base that x has.
    std::map<std::size_t, Integer> indices;
    Integer denominator = 1;
    for (const auto& [monomial, coefficient] : x) {
        denominator = common_denominator(denominator, coefficient);
        for (const auto& [base, exponent] : monomial) {
            Integer& index = indices.try_emplace(base, 1).first->second;
            index = lcm(index, exponent.get_den());
        }
    }
    Meter meter([this, told = 0.0](double total) mutable {
        spend((total - std::exchange(told, total)) / form_unit);
        return total + form_unit;
    });
    tower::Tower field(meter);
    std::vector<std::size_t> bases;
    for (const auto& [base, index] : indices) {
        field.root(index.get_ui(), {{0, tower::constant(bases_[base])}}, {});
        bases.push_back(base);
    }
    tower::Element element;
    for (const auto& [monomial, coefficient] : x) {
        tower::Element term = tower::constant(exact_product(coefficient, denominator).get_num());
        for (const auto& [base, exponent] : monomial) {
            term = tower::times_power(std::move(term), std::ranges::lower_bound(bases, base) - bases.begin(),
                                      Rational(exponent * indices[base]).get_num().get_ui());
        }
        element = tower::add(std::move(element), std::move(term));
    }
    const std::optional<tower::Fraction> found =
        meter.within(HUGE_VAL, [&] { return tower::Traces(field).inverse({element, denominator}); });
    if (!found) throw NoForm{};
    for (const auto& [powers, coefficient] : found->numerator) {
        Monomial monomial;
        for (const tower::Power power : powers) {
            const std::size_t base = bases[tower::generator_of(power)];
            monomial.emplace_back(base, make_rational(tower::exponent_of(power), indices[base]));
        }
        std::ranges::reverse(monomial);
        add_term(result, monomial, make_rational(coefficient, found->denominator));
    }
    return result;
}

}  // namespace sage_cf
