// Arithmetic on the parts of a text that contain no variable, such as the coefficients of a polynomial. Here
// a `Constant` is any such part, algebraic or not. Operations on rationals are evaluated at once where the
// result is plainly rational. All others become nodes of a definition.
//
// An operand that is a node is never dropped, not even from a product with zero. So in
// 0 * (1 / (sqrt(4) - 2)), the division by zero is still found when the number is built.
#pragma once

#include <cstddef>
#include <string_view>
#include <variant>
#include <vector>

#include "definition/definition.hpp"

namespace sage_cf::text {

/// The index of a node.
struct NodeIndex {
    std::size_t index;

    bool operator==(const NodeIndex&) const = default;
};

using Constant = std::variant<NodeIndex, Rational>;

inline const Rational* rational_in(const Constant& a) { return std::get_if<Rational>(&a); }
inline bool is_exactly(const Constant& a, int value) {
    return rational_in(a) != nullptr && *rational_in(a) == value;
}

/// Reads a literal such as 12, .5 or -1.5e-3, exactly.
Rational decimal_value(std::string_view literal);
/// Reads p or p/q.
Rational fraction_value(std::string_view literal);

class Constants {
  public:
    DefinitionBuilder& builder() { return builder_; }
    std::size_t node(const Constant& a);
    NodeIndex add(const char* operation, const Constant& operand, std::vector<Integer> parameters = {});
    /// The definition of `a`. That of a rational has a single node.
    Definition definition(const Constant& a) const&;
    Definition definition(const Constant& a) &&;

    Constant sum(std::vector<Constant> terms) { return gathered(true, std::move(terms)); }
    Constant product(std::vector<Constant> factors) { return gathered(false, std::move(factors)); }
    /// On the principal branch.
    Constant power(Constant base, const Rational& exponent);
    Constant real_root(const Constant& radicand, const Integer& index);
    /// cos(angle pi), and exp(i angle pi).
    Constant cosine(const Rational& angle);
    Constant root_of_unity(const Rational& angle);
    Constant imaginary_unit() { return power(Rational(-1), {1, 2}); }
    Constant golden_ratio();

  private:
    Constant gathered(bool is_sum, std::vector<Constant> operands);

    DefinitionBuilder builder_;
};

}  // namespace sage_cf::text
