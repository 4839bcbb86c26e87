// A node of a definition as a person would write it.
#include <algorithm>

#include "definition/nodes.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

constexpr int shown_depth = 6;
constexpr std::size_t shown_operands = 6;
constexpr Int64 shown_bits = 200;
constexpr std::size_t shown_length = 200;

std::string integer_text(const Integer& n) {
    if (bit_length(n) <= shown_bits) return to_decimal(n);
    return (n < 0 ? "-<" : "<") + std::to_string(bit_length(n)) + " bits>";
}

std::string fraction_text(const std::vector<Integer>& v) {
    return v.at(1) == 1 ? integer_text(v[0]) : integer_text(v[0]) + "/" + integer_text(v[1]);
}

/// The text in brackets, unless it is a natural number or a call.
std::string as_factor(const std::string& text) {
    int depth = 0;
    for (const char c : text) {
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        if (depth == 0 && std::string_view("+-*/^").find(c) != std::string_view::npos)
            return "(" + text + ")";
    }
    return text;
}

std::string joined(const std::vector<std::string>& parts, const char* between) {
    std::string text;
    for (const std::string& part : parts) text += (text.empty() ? "" : between) + part;
    return text;
}

std::string sum_text(const std::vector<std::string>& terms) {
    std::string text;
    for (const std::string& term : terms)
        text += text.empty() ? term : term.starts_with('-') ? " - " + term.substr(1) : " + " + term;
    return text;
}

std::string product_text(std::vector<std::string> factors) {
    const bool is_negated = std::erase(factors, "-1") % 2 == 1;
    for (std::string& factor : factors) {
        if (factor.find_first_of(" -") != std::string::npos) factor = as_factor(factor);
    }
    return (is_negated ? "-" : "") + (factors.empty() ? "1" : joined(factors, "*"));
}

std::string text_of(const DefinitionNodes& nodes, std::size_t index, int depth) {
    const auto& [operation, operands, v] = nodes.at(index);
    if (operation == "rational") return fraction_text(v);
    if (depth == 0) return "...";
    checkpoint();
    if (operation == "cos") return "cos(" + fraction_text(v) + "*pi)";
    if (operation == "root" || operation == "disc_root")
        return "root(degree " + std::to_string(operands.empty() ? v.size() - 5 : operands.size() - 1) + ")";
    std::vector<std::string> parts;
    if (function_arity(operation) && !v.empty() && v[0] != 0) parts.push_back(integer_text(v[0]));
    for (std::size_t k = 0; k < std::min(operands.size(), shown_operands); ++k)
        parts.push_back(text_of(nodes, operands[k], depth - 1));
    if (operands.size() > shown_operands) parts.emplace_back("...");
    if (operation == "sum") return sum_text(parts);
    if (operation == "product") return product_text(parts);
    if (operation == "real_root") return "real_nth_root(" + parts.at(0) + ", " + integer_text(v.at(0)) + ")";
    if (operation == "power") {
        const std::string exponent = fraction_text(v);
        return exponent == "1/2" ? "sqrt(" + parts.at(0) + ")"
                                 : as_factor(parts.at(0)) + "^" + as_factor(exponent);
    }
    return parts.empty() ? operation
                         : (operation == "cosine" ? "cos" : operation) + "(" + joined(parts, ", ") + ")";
}

}  // namespace

std::string describe(const DefinitionNodes& nodes, std::size_t index) {
    for (int depth = shown_depth; depth > 0; --depth) {
        if (std::string text = text_of(nodes, index, depth); text.size() <= shown_length) return text;
    }
    return "...";
}

}  // namespace sage_cf
