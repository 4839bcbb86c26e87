#include "classical/yuan_radicals.hpp"

#include <string>
#include <utility>

#include "classical/yuan_elimination.hpp"
#include "polynomial/moebius.hpp"
#include "radicals/radical_group.hpp"
#include "radicals/radical_polynomial.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/errors.hpp"

namespace sage_cf::classical {
namespace {

const char* obstacle_in(const Node& unknown) {
    if (unknown.root || unknown.disc) return "a root of a polynomial that is not a radical";
    if (unknown.operation == Operation::cosine) return "a trigonometric function";
    if (!unknown.is_real || unknown.operation == Operation::real_part) return "a part that is not real";
    return is_radical(unknown) ? "a nested radical" : "a part that cannot be multiplied out";
}

}  // namespace

Polynomial polynomial_by_yuan(const ExpressionNumber& x) {
    const NormalForm& forms = x.normal_form();
    if (const std::optional<std::size_t> unknown = forms.support(x.expression().size() - 1).unknown) {
        throw InvalidInput(
            std::string(
                "algorithm 'yuan' covers sums of products of radicals of positive rationals, and this "
                "number has ") +
            obstacle_in(x.expression()[*unknown]) +
            "; use None (the fastest), which applies to every number");
    }
    Integer denominator = 1;
    Integer degree = 1;
    for (const auto& [monomial, coefficient] : forms.form()) {
        denominator = common_denominator(denominator, coefficient);
        require_elimination_degree(degree *= order_of(monomial));
    }
    Integer constant;
    std::vector<Radical> radicals;
    for (const auto& [monomial, coefficient] : forms.form()) {
        Integer multiple = exact_product(coefficient, denominator).get_num();
        if (monomial.empty()) {
            constant = std::move(multiple);
        } else {
            const Polynomial f = polynomial_of_term(monomial, 1, forms.algebra());
            radicals.push_back({std::move(multiple), -f[0], sage_cf::degree(f)});
        }
    }
    return moebius_image(eliminate_radicals(constant, std::move(radicals)), {1, 0, 0, denominator});
}

}  // namespace sage_cf::classical
