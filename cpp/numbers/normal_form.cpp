#include "numbers/normal_form.hpp"

#include <algorithm>
#include <utility>

#include "numbers/radical_group.hpp"
#include "numbers/rational_arithmetic.hpp"
#include "polynomial/cyclotomic.hpp"

namespace sage_cf {
namespace {

/// Each round may find radicands that the last had not seen, one level of nesting further out.
constexpr int most_rounds = 8;

/// A longer sum is taken to have all generators of its operands, which spares looking at every term.
constexpr std::size_t inspected_terms = 64;

/// The longest form that is kept as the operand of an unknown.
constexpr std::size_t relation_terms = 1024;

bool is_radical(const Node& node) { return node.operation == Operation::power && node.value.get_den() != 1; }

/// The numerators and denominators of the rational factors under root signs.
std::set<Integer> visible_radicands(const Expression& expression) {
    std::set<Integer> radicands;
    std::vector<bool> is_under_root(expression.size());
    for (std::size_t i = expression.size(); i-- > 0;) {
        const Node& node = expression[i];
        if (node.operation == Operation::power) {
            if (is_under_root[i] || is_radical(node)) is_under_root[node.operands[0]] = true;
        } else if (is_under_root[i] &&
                   (node.operation == Operation::rational || node.operation == Operation::product)) {
            if (node.value != 0) radicands.insert({abs(node.value.get_num()), node.value.get_den()});
            for (const std::size_t operand : node.operands) is_under_root[operand] = true;
        }
    }
    return radicands;
}

}  // namespace

void Support::include(const Support& other) {
    has_radicals |= other.has_radicals;
    has_roots_of_unity |= other.has_roots_of_unity;
    is_mixed |= other.is_mixed || (unknown && other.unknown && unknown != other.unknown);
    if (!unknown) unknown = other.unknown;
}

NormalForm::NormalForm(const Expression& expression, const std::set<std::size_t>& kept)
    : expression_(expression), radicands_(visible_radicands(expression)) {
    std::set<std::uint64_t> root_indices;
    for (const Node& node : expression) {
        if (is_radical(node)) root_indices.insert(node.value.get_den().get_ui());
    }
    for (int round = 0; round < most_rounds; ++round) {
        const std::size_t known = radicands_.size();
        base_ = std::make_unique<CoprimeBase>(radicands_, root_indices);
        algebra_ = std::make_unique<FormAlgebra>(*base_);
        find_forms(kept);
        if (radicands_.size() == known) break;
    }
}

void NormalForm::find_forms(const std::set<std::size_t>& kept) {
    forms_.assign(expression_.size(), {});
    supports_.assign(expression_.size(), {});
    radicals_.clear();
    relations_.clear();
    std::vector<std::size_t> uses = use_counts(expression_);
    for (const std::size_t node : kept) ++uses[node];
    for (std::size_t i = 0; i < expression_.size(); ++i) {
        const Node& node = expression_[i];
        try {
            forms_[i] = form_of(node, uses);
        } catch (const FormAlgebra::NoForm&) {
            forms_[i] = {{{{algebra_->first_unknown() + i, 1}}, 1}};
            if (node.operation == Operation::power || node.operation == Operation::homography) {
                const Form& base = forms_[node.operands[0]];
                relations_[i] = base.size() <= relation_terms ? base : Form{};
            }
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
                support.include({false, false, exponent < 0, generator - first_unknown});
            } else {
                (generator == FormAlgebra::minus_one ? support.has_roots_of_unity : support.has_radicals) =
                    true;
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
            break;
        case Operation::cosine:
            algebra_->add_reduced(result, {{FormAlgebra::minus_one, node.value}}, Rational(1, 2));
            algebra_->add_reduced(result, {{FormAlgebra::minus_one, -node.value}}, Rational(1, 2));
            return result;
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
    Monomial monomial = x.begin()->first;
    const Rational& coefficient = x.begin()->second;  // positive, as x is
    for (const int side : {1, -1}) {
        const Integer& part = side > 0 ? coefficient.get_num() : coefficient.get_den();
        const std::optional<CoprimeBase::Factors> factors = base_->factor(part);
        if (!factors) {
            radicands_.insert({coefficient.get_num(), coefficient.get_den()});
            throw FormAlgebra::NoForm{};
        }
        Monomial powers;
        for (const auto& [element, times] : *factors) powers.emplace_back(element + 1, times);
        monomial = add_exponents(monomial, powers, side);
    }
    for (auto& factor : monomial) factor.second *= exponent;
    Form result;
    algebra_->add_reduced(result, std::move(monomial), 1);
    radicals_.push_back(result.begin()->first);
    return result;
}

Integer NormalForm::degree_bound() const {
    Integer bound = group_order(radicals_);
    std::set<std::uint64_t> primes;
    Integer order = 2;  // of a root of unity whose real subfield holds all cosines
    for (const Node& node : expression_) {
        if (node.operation == Operation::root) bound *= degree(node.root->polynomial());
        if (node.operation != Operation::cosine) continue;
        order = lcm(order, 2 * node.value.get_den());
        for (const std::uint64_t p : prime_divisors(2 * node.value.get_den().get_ui())) primes.insert(p);
    }
    for (const std::uint64_t p : primes) order = order / p * (p - 1);
    for (const auto& relation : relations_) bound *= expression_[relation.first].value.get_den();
    return bound * (order / 2);
}

}  // namespace sage_cf
