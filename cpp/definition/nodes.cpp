#include "definition/nodes.hpp"

#include <algorithm>
#include <initializer_list>

#include "support/errors.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

bool is_algebraic_operation(std::string_view name) {
    return is_among(name,
                    {"rational", "power", "sum", "product", "root", "real_root", "abs", "cos", "polynomial",
                     "homography", "conjugate", "real_part", "imaginary_part", "disc_root"});
}

}  // namespace

std::optional<std::size_t> function_arity(std::string_view operation) {
    if (is_algebraic_operation(operation)) return std::nullopt;
    if (is_among(operation, {"pi", "euler_gamma", "catalan"})) return 0;
    if (is_among(operation, {"exp",     "log",     "gamma",  "zeta", "sin",       "cosine", "tan",
                             "arcsin",  "arccos",  "arctan", "sinh", "cosh",      "tanh",   "arcsinh",
                             "arccosh", "arctanh", "erf",    "erfc", "lambert_w", "Ei",     "psi"}))
        return 1;
    if (is_among(operation,
                 {"arctan2", "polylog", "hurwitz_zeta", "bessel_J", "bessel_Y", "bessel_I", "bessel_K"}))
        return 2;
    return std::nullopt;
}

DefinitionNode rational_node(const Rational& value) {
    DefinitionNode node{"rational"};
    node.parameters.reserve(2);
    node.parameters.push_back(value.get_num());
    node.parameters.push_back(value.get_den());
    return node;
}

std::optional<Rational> plain_rational(const DefinitionNode& node) {
    if (std::string_view(node.operation) != "rational" || node.parameters.size() != 2) return std::nullopt;
    return Rational(node.parameters[0], node.parameters[1]);
}

void require_well_formed(bool condition, const char* fault) {
    if (!condition) throw InvalidInput(std::string("malformed definition of a number: ") + fault);
}

void require_well_formed(const DefinitionNodes& nodes) {
    require_well_formed(!nodes.empty(), "it is empty");
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        checkpoint();
        const auto& [operation, operands, v] = nodes[index];
        require_well_formed(is_algebraic_operation(operation) || function_arity(operation),
                            "an operation is unknown");
        for (const std::size_t operand : operands)
            require_well_formed(operand < index, "an operand is not an earlier node");
        const std::size_t fractions = operation == "root"                                 ? 2
                                      : is_among(operation, {"rational", "power", "cos"}) ? 1
                                                                                          : 0;
        for (std::size_t k = 0; k < std::min(fractions, v.size() / 2); ++k) {
            require_well_formed(v[2 * k + 1] > 0 && common_divisor(v[2 * k], v[2 * k + 1]) == 1,
                                "a fraction is not in lowest terms");
        }
    }
}

}  // namespace sage_cf
