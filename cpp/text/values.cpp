#include "text/values.hpp"

#include <utility>

#include "integer/refusals.hpp"
#include "rational/rational_arithmetic.hpp"

namespace sage_cf::text {
namespace {

/// From this many bits, a power is computed only when it is needed.
constexpr double deferred_bits = 1 << 20;

}  // namespace

Value as_value(Constant a) {
    return std::visit([](auto& each) -> Value { return std::move(each); }, a);
}

Value as_value(SparseTerms f) {
    if (f.degree() > 0) return f;
    return f.terms.empty() ? Rational(0) : as_value(std::move(f.terms.begin()->second.coefficient));
}

Constant as_constant(const Value& a) {
    if (const auto* node = std::get_if<NodeIndex>(&a)) return *node;
    if (const auto* value = std::get_if<Rational>(&a)) return *value;
    if (const auto* power = std::get_if<LargePower>(&a)) return exact_power(power->base, power->exponent);
    if (is<Angle>(a) || is<Euler>(a)) throw Transcendental(is<Angle>(a) ? misplaced_pi : misplaced_e);
    if (is<Selector>(a)) throw InvalidInput("index= can stand only in RootOf");
    if (is<List>(a))
        throw InvalidInput(
            "a list with commas is the coefficients of a polynomial, and no number (decimals take a point)");
    throw InvalidInput(
        "not a polynomial: the variable can only be added, multiplied and raised to 0, 1, 2, ...");
}

SparseTerms as_polynomial(Value&& a) {
    if (is<SparseTerms>(a)) return std::get<SparseTerms>(std::move(a));
    return is<List>(a) ? with_coefficients(a, true) : SparseTerms::monomial(as_constant(a), 0);
}

SparseTerms with_coefficients(const Value& a, bool is_constant_first) {
    const auto* list = std::get_if<List>(&a);
    if (list == nullptr) throw InvalidInput("expected a list of coefficients");
    const Int64 degree = std::ssize(*list) - 1;
    require_degree(degree);
    SparseTerms f;
    for (Int64 k = 0; k <= degree; ++k) f.append(k, (*list)[is_constant_first ? k : degree - k]);
    return f;
}

Rational as_rational(const Value& a, const char* what) {
    if (is<NodeIndex>(a))
        throw Transcendental(std::string(what) + " must be rational, and written without roots");
    return is<Rational>(a) ? std::get<Rational>(a) : std::get<Rational>(as_constant(a));
}

Integer as_integer(const Value& a, const char* what) {
    const Constant value = as_constant(a);
    if (rational_in(value) == nullptr || rational_in(value)->get_den() != 1)
        throw InvalidInput(std::string(what) + " must be an integer");
    return rational_in(value)->get_num();
}

Value deferred_power(const Value& base, Integer exponent) {
    const auto* large = std::get_if<LargePower>(&base);
    const Rational& x = large != nullptr ? large->base : std::get<Rational>(base);
    if (large != nullptr) exponent = multiply(exponent, large->exponent);
    const double bits = power_bits(x, exponent);
    if (bits < deferred_bits) return exact_power(x, exponent);
    require_bits(bits);
    return LargePower{x, std::move(exponent)};
}

}  // namespace sage_cf::text
