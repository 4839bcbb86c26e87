#include "radicals/normal_form.hpp"

#include <algorithm>
#include <utility>

#include "expression/visible_radicals.hpp"
#include "radicals/radical_group.hpp"
#include "rational/rational_arithmetic.hpp"

namespace sage_cf {
namespace {

/// Each round may find radicands that the last had not seen, one level of nesting further out.
constexpr int most_rounds = 8;

/// A longer sum is taken to have all generators of its operands, which spares looking at every term.
constexpr std::size_t inspected_terms = 64;

}  // namespace

void Support::include(const Support& other) {
    has_radicals |= other.has_radicals;
    is_mixed |= other.is_mixed || (unknown && other.unknown && unknown != other.unknown);
    if (!unknown) unknown = other.unknown;
}

NormalForm::NormalForm(const Expression& expression, const std::set<std::size_t>& wanted, Meter* meter)
    : expression_(expression), radicands_(visible_radicands(expression)) {
    const std::set<Uint64> indices = root_indices(expression);
    for (int round = 0; round < most_rounds; ++round) {
        const std::size_t known = radicands_.size();
        base_ = std::make_unique<CoprimeBase>(radicands_, indices);
        algebra_ = std::make_unique<FormAlgebra>(*base_, meter);
        find_forms(wanted);
        if (radicands_.size() == known) break;
    }
}

void NormalForm::find_forms(const std::set<std::size_t>& wanted) {
    forms_.assign(expression_.size(), {});
    supports_.assign(expression_.size(), {});
    std::vector<std::size_t> uses = use_counts(expression_);
    for (const std::size_t node : wanted) ++uses[node];
    for (std::size_t i = 0; i < expression_.size(); ++i) {
        const Node& node = expression_[i];
        try {
            forms_[i] = form_of(node, uses);
        } catch (const FormAlgebra::NoForm&) {
            forms_[i] = {{{{algebra_->first_unknown() + i, 1}}, 1}};
        }
        const bool inherits =
            node.operation == Operation::sum && forms_[i].size() > inspected_terms && i + 1 < forms_.size();
        if (!inherits) supports_[i] = support_of(forms_[i]);
        for (const std::size_t operand : node.operands) {
            if (inherits) supports_[i].include(supports_[operand]);
            if (--uses[operand] == 0) forms_[operand].clear();
        }
    }
}

Support NormalForm::support_of(const Form& x) const {
    Support support;
    const std::size_t first_unknown = algebra_->first_unknown();
    for (const auto& term : x) {
        for (const auto& [generator, exponent] : term.first) {
            if (generator >= first_unknown) {
                support.include({false, exponent < 0, generator - first_unknown});
            } else {
                support.has_radicals = true;
            }
        }
    }
    return support;
}

Form NormalForm::form_of(const Node& node, const std::vector<std::size_t>& uses) {
    Form result;
    const std::vector<Integer>& g = node.coefficients;
    switch (node.operation) {
        case Operation::rational:
            return constant_form(node.value);
        case Operation::root:
        case Operation::cosine:
        case Operation::unity:
        case Operation::conjugate:
        case Operation::real_part:
        case Operation::disc_root:
            break;
        case Operation::sum:
            return form_of_sum(node, uses);
        case Operation::product:
            result = constant_form(node.value);
            for (const std::size_t operand : node.operands)
                result = algebra_->multiply(result, forms_[operand]);
            return result;
        case Operation::power:
            if (is_radical(node)) return form_of_radical(forms_[node.operands[0]], node.value);
            return algebra_->power(forms_[node.operands[0]], node.value.get_num());
        case Operation::polynomial:
            return algebra_->multiply(form_of_polynomial(g, forms_[node.operands[0]]),
                                      constant_form(node.value));
        case Operation::homography:
            result = algebra_->power(form_of_polynomial({g[3], g[2]}, forms_[node.operands[0]]), -1);
            return algebra_->multiply(result, form_of_polynomial({g[1], g[0]}, forms_[node.operands[0]]));
    }
    throw FormAlgebra::NoForm{};
}

Form NormalForm::form_of_sum(const Node& node, const std::vector<std::size_t>& uses) {
    // Adding into the longest operand keeps a sum that was built a term at a time from being quadratic.
    const auto longest = std::max_element(node.operands.begin(), node.operands.end(), [this](auto a, auto b) {
        return forms_[a].size() < forms_[b].size();
    });
    Form sum;
    if (uses[*longest] == 1) {
        sum.swap(forms_[*longest]);
    } else {
        sum = algebra_->multiply(forms_[*longest], constant_form(1));
    }
    add_term(sum, {}, node.value);
    for (auto operand = node.operands.begin(); operand != node.operands.end(); ++operand) {
        if (operand == longest) continue;
        for (const auto& [monomial, coefficient] : forms_[*operand]) add_term(sum, monomial, coefficient);
    }
    return sum;
}

Form NormalForm::form_of_polynomial(const Polynomial& g, const Form& x) {
    Form sum;
    Form power = constant_form(1);
    std::size_t exponent = 0;
    for (std::size_t i = 0; i < g.size(); ++i) {
        if (g[i] == 0) continue;
        power = algebra_->multiply(power, algebra_->power(x, i - exponent));
        exponent = i;
        for (const auto& [monomial, coefficient] : power)
            add_term(sum, monomial, exact_product(coefficient, g[i]));
    }
    return sum;
}

Form NormalForm::form_of_radical(const Form& x, const Rational& exponent) {
    if (x.size() != 1 || !algebra_->is_radical(x)) throw FormAlgebra::NoForm{};
    const Rational& coefficient = x.begin()->second;  // positive, as x is
    const std::optional<Monomial> powers = monomial_of(coefficient, *base_);
    if (!powers) {
        radicands_.insert({coefficient.get_num(), coefficient.get_den()});
        throw FormAlgebra::NoForm{};
    }
    Monomial monomial = add_exponents(x.begin()->first, *powers);
    for (auto& factor : monomial) factor.second *= exponent;
    Form result;
    algebra_->add_reduced(result, std::move(monomial), 1);
    return result;
}

}  // namespace sage_cf
