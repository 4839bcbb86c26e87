#include "definition/nodes.hpp"

#include <algorithm>
#include <initializer_list>

#include "integer/refusals.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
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

/// Whether a node of a constant has what its rule needs. A root of a polynomial is checked when it is built.
bool is_well_formed_step(const DefinitionNode& node) {
    const auto& [operation, operands, v] = node;
    const auto has = [&node](std::size_t operand_count, std::size_t parameter_count) {
        return node.operands.size() == operand_count && node.parameters.size() == parameter_count;
    };
    if (const std::optional<std::size_t> arity = function_arity(operation))
        return has(*arity, operation == "lambert_w" ? 1 : 0);
    if (is_among(operation, {"root", "disc_root"})) return true;
    if (is_among(operation, {"sum", "product"})) return !operands.empty() && v.empty();
    if (is_among(operation, {"rational", "cos"})) return has(0, 2);
    if (operation == "polynomial") return operands.size() == 1 && v.size() > 1 && v[0] > 0;
    if (operation == "real_root") return has(1, 1) && v[0] > 0;
    if (operation == "homography") return has(1, 4) && (v[2] != 0 || v[3] != 0);
    return has(1, operation == "power" ? 2 : 0);
}

/// The backend never builds such a number, so this is all the checking that its steps get.
void require_well_formed_constant(const DefinitionNodes& nodes) {
    std::vector<bool> is_algebraic;
    for (const DefinitionNode& node : nodes) {
        checkpoint();
        for (const Integer& parameter : node.parameters) require_bits(bit_length(parameter));
        require_well_formed(is_well_formed_step(node), "a step of a constant has wrong arguments");
        const bool has_index = is_among(node.operation, {"power", "real_root", "cos"});
        is_algebraic.push_back(
            is_algebraic_operation(node.operation) &&
            (!has_index || node.parameters.back() <= limits::root_index) &&
            std::ranges::all_of(node.operands, [&is_algebraic](std::size_t x) { return is_algebraic[x]; }));
        require_well_formed(is_algebraic.back() || !is_among(node.operation, {"root", "disc_root"}),
                            "a polynomial has a coefficient that is not algebraic");
    }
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
    if (!std::ranges::all_of(nodes, is_algebraic_operation, &DefinitionNode::operation))
        require_well_formed_constant(nodes);
}

}  // namespace sage_cf
