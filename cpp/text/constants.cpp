#include "text/constants.hpp"

#include <algorithm>
#include <charconv>
#include <numbers>
#include <string>
#include <utility>

#include "integer/refusals.hpp"
#include "rational/folding.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/errors.hpp"

namespace sage_cf::text {
namespace {

/// Reads decimal digits, perhaps after a sign.
Integer integer_value(std::string_view digits) {
    if (digits.starts_with('+')) digits.remove_prefix(1);
    Int64 word = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), word).ec == std::errc()) return word;
    // An integer of n digits, the first of which is not 0, is at least 10^(n - 1).
    const std::size_t count = digits.size() - digits.find_first_not_of("-0");
    require_bits(static_cast<double>(count - 1) * std::numbers::ln10 / std::numbers::ln2);
    return from_decimal(std::string(digits));
}

}  // namespace

Rational decimal_value(std::string_view literal) {
    const auto is_mark = [](char c) { return c == '.' || c == 'e' || c == 'E'; };
    if (std::ranges::none_of(literal, is_mark)) return integer_value(literal);
    const std::size_t mark = std::min(literal.find_first_of("eE"), literal.size());
    std::string digits(literal.substr(0, mark));
    Integer exponent = mark == literal.size() ? 0 : integer_value(literal.substr(mark + 1));
    if (const std::size_t point = digits.find('.'); point != std::string::npos)
        exponent -= digits.erase(point, 1).size() - point;
    Rational scale = exact_power(10, exponent);
    return fold_product({integer_value(digits), std::move(scale)});
}

Rational fraction_value(std::string_view literal) {
    const std::size_t stroke = literal.find('/');
    if (stroke == std::string_view::npos) return integer_value(literal);
    return make_rational(integer_value(literal.substr(0, stroke)), integer_value(literal.substr(stroke + 1)));
}

std::size_t Constants::node(const Constant& a) {
    const Rational* value = rational_in(a);
    return value != nullptr ? builder_.add(rational_node(*value)) : std::get<NodeIndex>(a).index;
}

NodeIndex Constants::add(const char* operation, const Constant& operand, std::vector<Integer> parameters) {
    return {builder_.add({operation, {node(operand)}, std::move(parameters)})};
}

Definition Constants::definition(const Constant& a) const& {
    const Rational* value = rational_in(a);
    return value != nullptr ? Definition({rational_node(*value)})
                            : builder_.finish(std::get<NodeIndex>(a).index);
}

Definition Constants::definition(const Constant& a) && {
    return rational_in(a) != nullptr ? definition(a)
                                     : std::move(builder_).finish(std::get<NodeIndex>(a).index);
}

Constant Constants::gathered(bool is_sum, std::vector<Constant> operands) {
    const int neutral = is_sum ? 0 : 1;
    std::vector<std::size_t> nodes;
    std::vector<Rational> values;
    for (Constant& a : operands) {
        if (auto* value = std::get_if<Rational>(&a); value == nullptr) {
            nodes.reserve(operands.size());
            nodes.push_back(std::get<NodeIndex>(a).index);
        } else if (*value != neutral) {
            values.reserve(operands.size());
            values.push_back(std::move(*value));
        }
    }
    if (nodes.empty() || !values.empty()) {
        Rational value = (is_sum ? fold_sum : fold_product)(std::move(values));
        if (nodes.empty()) return value;
        if (value != neutral) nodes.insert(nodes.begin(), builder_.add(rational_node(value)));
    }
    return NodeIndex{nodes.size() == 1 ? nodes[0]
                                       : builder_.add({is_sum ? "sum" : "product", std::move(nodes)})};
}

Constant Constants::power(Constant base, const Rational& exponent) {
    if (exponent == 1) return base;
    require_root_index(exponent.get_den());
    if (const Rational* x = rational_in(base)) {
        if (std::optional<Rational> value = fold_power(*x, exponent)) return std::move(*value);
        require_bits(power_bits(*x, exponent));
    }
    return add("power", base, rational_node(exponent).parameters);
}

Constant Constants::real_root(const Constant& radicand, const Integer& index) {
    require_root_index(abs(index));
    if (index == 0) throw InvalidInput("the index of a root cannot be 0");
    return power(add("real_root", radicand, {abs(index)}), sgn(index));
}

Constant Constants::cosine(const Rational& angle) {
    if (std::optional<Rational> value = fold_cosine(angle)) return std::move(*value);
    return NodeIndex{builder_.add({"cos", {}, rational_node(abs(reduced_angle(angle))).parameters})};
}

Constant Constants::root_of_unity(const Rational& angle) { return power(Rational(-1), reduced_angle(angle)); }

Constant Constants::golden_ratio() {
    return product({Rational(1, 2), sum({Rational(1), power(Rational(5), {1, 2})})});
}

}  // namespace sage_cf::text
