#include "definition/calls.hpp"

#include <array>
#include <string>
#include <utility>

#include "algebraic/operations.hpp"
#include "integer/refusals.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// The function that this one is 1 over, or an empty name.
std::string_view reciprocal_of(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> pairs{{{"cot", "tan"},
                                                                                  {"sec", "cos"},
                                                                                  {"csc", "sin"},
                                                                                  {"coth", "tanh"},
                                                                                  {"sech", "cosh"},
                                                                                  {"csch", "sinh"}}};
    for (const auto& [own, other] : pairs) {
        if (own == name) return other;
    }
    return {};
}

/// The same for the function that this one is the inverse of.
std::string_view reciprocal_under_arc(std::string_view name) {
    return name.starts_with("arc") ? reciprocal_of(name.substr(3)) : std::string_view();
}

int sign_of_part(const DefinitionBuilder& builder, const char* part, std::size_t x,
                 const ConstantSigns& signs) {
    const Definition value = Definition::applied({part}, {builder.finish(x)});
    if (!value.is_constant()) return graph::sign(*value.real_value());
    int sign = 0;
    if (call_bindings(signs.find, signs.context, value, sign) != 0) throw Cancelled();
    return sign;
}

Integer integer_at(const DefinitionBuilder& builder, std::size_t x, const std::string& problem) {
    const std::optional<Rational> value = plain_rational(builder.nodes().at(x));
    if (!value || value->get_den() != 1) throw NotAlgebraic(problem);
    return value->get_num();
}

/// Derivative n > 0 of psi is (-1)^(n + 1) n! zeta(n + 1, x).
std::size_t add_polygamma(DefinitionBuilder& builder, std::size_t order, std::size_t x) {
    const std::string problem =
        "the order of psi must be an integer from 0 to " + with_commas(limits::psi_order);
    const Integer n = integer_at(builder, order, problem);
    if (n < 0 || n > limits::psi_order) throw NotAlgebraic(problem);
    if (n == 0) return builder.add({"psi", {x}});
    const std::size_t zeta = builder.add({"hurwitz_zeta", {builder.add(rational_node(n + 1)), x}});
    return builder.add({"polynomial", {zeta}, {1, 0, (n % 2 == 0 ? -1 : 1) * Integer::factorial(n)}});
}

}  // namespace

bool is_call(std::string_view name, std::size_t count) {
    if (function_arity(name) == count) return true;
    if (count == 2) return name == "log" || name == "psi" || name == "lambert_w";
    return count == 1 && (!reciprocal_of(name).empty() || !reciprocal_under_arc(name).empty() ||
                          name == "cos" || name == "arg" || name == "factorial" || name == "dilog");
}

std::size_t add_call(DefinitionBuilder& builder, std::string_view name, std::vector<std::size_t> arguments,
                     const ConstantSigns& signs) {
    require_well_formed(is_call(name, arguments.size()),
                        "a function is unknown, or has the wrong number of arguments");
    if (arguments.empty()) return builder.add({std::string(name)});
    const auto inverse = [&builder](std::size_t y) { return builder.add({"power", {y}, {-1, 1}}); };
    const std::size_t x = arguments.back();
    if (const std::string_view other = reciprocal_of(name); !other.empty())
        return inverse(add_call(builder, other, {x}, signs));
    if (name == "arccot" && sign_of_part(builder, "abs", x, signs) == 0)
        return builder.add({"polynomial", {builder.add({"pi"})}, {2, 0, 1}});
    if (const std::string_view other = reciprocal_under_arc(name); !other.empty())
        return builder.add({"arc" + std::string(other), {inverse(x)}});
    if (name == "factorial") return builder.add({"gamma", {builder.add({"polynomial", {x}, {1, 1, 1}})}});
    if (name == "arg")
        return builder.add(
            {"arctan2", {builder.add({"imaginary_part", {x}}), builder.add({"real_part", {x}})}});
    if (name == "dilog") return builder.add({"polylog", {builder.add(rational_node(2)), x}});
    const bool has_two = arguments.size() == 2;
    if (name == "log" && has_two) {
        const std::size_t divisor = inverse(builder.add({"log", {x}}));
        return builder.add({"product", {builder.add({"log", {arguments[0]}}), divisor}});
    }
    if (name == "psi" && has_two) return add_polygamma(builder, arguments[0], x);
    if (name == "lambert_w") {
        const Integer branch =
            has_two ? integer_at(builder, arguments[0], "the branch of lambert_w must be an integer") : 0;
        return builder.add({"lambert_w", {x}, {branch}});
    }
    return builder.add({std::string(name == "cos" ? "cosine" : name), std::move(arguments)});
}

std::size_t add_power(DefinitionBuilder& builder, std::size_t base, std::size_t exponent,
                      const ConstantSigns& signs) {
    if (plain_rational(builder.nodes().at(base)) == 0 &&
        sign_of_part(builder, "real_part", exponent, signs) > 0)
        return base;
    return builder.add({"exp", {builder.add({"product", {exponent, builder.add({"log", {base}})}})}});
}

}  // namespace sage_cf
