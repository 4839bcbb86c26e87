#include "expression/height.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "polynomial/logarithm.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// The longest s that is kept exactly.
constexpr double scale_bits = 1 << 14;

/// At least log2 (s l).
double below(const Size& x) { return x.scale == 1 ? x.lower : rounded_up(x.lower + log_size(x.scale)); }

/// With s moved into L.
Size unscaled(const Size& x) { return {x.upper, below(x), 1, x.is_plain && x.scale == 1}; }

/// x, or the same without its s if that would be long after a power of n.
Size fit_for_power(const Size& x, double n) {
    return x.scale != 1 && bit_length(x.scale) * n > scale_bits ? unscaled(x) : x;
}

Size size_of(const Rational& x) { return fit_for_power({log_size(x.get_num()), 0, x.get_den()}, 1); }

/// L is the product of both.
Size sum(const Size& x, const Size& y) {
    Integer scale = x.scale == y.scale ? x.scale : Integer(lcm(x.scale, y.scale));
    const auto numerator = [&scale](const Size& own, const Size& other) {
        return own.upper + other.lower + (scale == own.scale ? 0 : log_size(Integer(scale / own.scale)));
    };
    const double upper = log_sum(numerator(x, y), numerator(y, x));
    return fit_for_power({upper, rounded_up(x.lower + y.lower), std::move(scale), x.is_plain && y.is_plain},
                         1);
}

/// L is the product of both.
Size product(const Size& x, const Size& y) {
    return fit_for_power({rounded_up(x.upper + y.upper), rounded_up(x.lower + y.lower), x.scale * y.scale,
                          x.is_plain && y.is_plain},
                         1);
}

/// The new L is the old U.
Size inverse(const Size& x) { return {below(x), x.upper, 1, x.is_plain}; }

/// The new L is L^e, for e > 0. Under a square root, s^e is made whole by a factor that U gets too.
Size size_of_power(const Size& base, const Rational& e) {
    const double exponent = rounded_up(e.get_d());
    const Size x = e.get_den() > 2 ? unscaled(base) : fit_for_power(base, exponent);
    Size result{rounded_up(exponent * x.upper), rounded_up(exponent * x.lower), 1, x.is_plain};
    if (x.scale == 1) return result;
    const bool is_half = e.get_den() == 2;
    result.scale = power(x.scale, is_half ? (e.get_num().get_ui() + 1) / 2 : e.get_num().get_ui());
    if (is_half) result.upper = rounded_up(result.upper + log_size(x.scale) / 2);
    return result;
}

double log_length(const Polynomial& f) {
    Integer length;
    for (const Integer& coefficient : f) length += abs(coefficient);
    return log_size(length);
}

/// At least log2 |a x|, for a root x of a polynomial with the coefficients c_k, from log2 |c_k|. The last is
/// a.
///
/// By Cauchy's bound, |a x| is at most the sum of the |c_k|. It is also at most twice the largest
/// |c_k a^(n - k - 1)|^(1 / (n - k)) (Fujiwara 1916): a x is a root of the monic polynomial with those
/// products as coefficients, and beyond that size its lower terms are under 1/2, 1/4, ... of the first. That
/// polynomial also shows that a x is an algebraic integer, if the c_k are.
double log_root_bound(const std::vector<double>& sizes) {
    const std::size_t n = sizes.size() - 1;
    double length = sizes[n];
    double largest = 0;
    for (std::size_t k = 0; k < n && !std::isinf(length); ++k) {
        length = log_sum(length, sizes[k]);
        const auto index = static_cast<double>(n - k);
        largest = std::max(largest, rounded_up((sizes[k] + (index - 1) * sizes[n]) / index + 1));
    }
    return std::isinf(length) ? length : std::min(length, largest);
}

Size size_of_root(const Polynomial& f) {
    std::vector<double> sizes(f.size());
    std::ranges::transform(f, sizes.begin(), [](const Integer& c) { return log_size(c); });
    return fit_for_power({log_root_bound(sizes), 0, abs(f.back())}, 1);
}

/// The coefficients U_k / (s_k L_k) are first multiplied by all their distinct denominators.
Size size_of_root(const std::vector<std::size_t>& coefficients, const std::vector<Size>& sizes) {
    double common = 0;
    for (const std::size_t k : std::set(coefficients.begin(), coefficients.end())) {
        common = rounded_up(common + below(sizes[k]));
    }
    std::vector<double> cleared;
    cleared.reserve(coefficients.size());
    for (const std::size_t k : coefficients) cleared.push_back(rounded_up(sizes[k].upper + common));
    return {log_root_bound(cleared), cleared.back()};
}

/// (s L)^n g(U / (s L)) over s^n L^n.
Size size_of_value(const Polynomial& g, const Size& operand) {
    const auto n = static_cast<double>(degree(g));
    const Size x = fit_for_power(operand, n);
    return {rounded_up(log_length(g) + n * x.height()), rounded_up(n * x.lower), power(x.scale, degree(g)),
            x.is_plain};
}

}  // namespace

Size size_of_node(const Node& node, const std::vector<Size>& sizes) {
    const auto operand = [&]() -> const Size& { return sizes[node.operands[0]]; };
    Size result = size_of(node.value);
    switch (node.operation) {
        case Operation::rational:
            return result;
        case Operation::root:
            return size_of_root(node.root->polynomial());
        case Operation::disc_root:
            return size_of_root(node.operands, sizes);
        case Operation::cosine:
            return {1, 0, 2};  // a sum of two roots of unity, over 2
        case Operation::unity:
            return {};
        case Operation::sum:
            for (const std::size_t term : node.operands) result = sum(result, sizes[term]);
            return result;
        case Operation::product:
            for (const std::size_t factor : node.operands) result = product(result, sizes[factor]);
            return result;
        case Operation::power:
            result = size_of_power(operand(), abs(node.value));
            return node.value > 0 ? result : inverse(result);
        case Operation::polynomial:
            return product(result, size_of_value(node.coefficients, operand()));
        case Operation::homography: {  // the new L is g2 U + g3 s L
            const std::vector<Integer>& g = node.coefficients;
            const auto linear = [&x = operand()](const Integer& a, const Integer& b) {
                return log_sum(log_size(a) + x.upper, log_size(b) + below(x));
            };
            return {linear(g[0], g[1]), linear(g[2], g[3]), 1, operand().is_plain};
        }
        case Operation::conjugate:
            return operand();
        case Operation::real_part:
            return product(size_of(Rational(1, 2)), sum(operand(), operand()));
    }
    return result;
}

double Size::height() const { return std::max(upper, below(*this)); }

std::vector<Size> sizes_of(const Expression& expression) {
    std::vector<Size> sizes;
    sizes.reserve(expression.size());
    for (const Node& node : expression) {
        checkpoint();
        sizes.push_back(size_of_node(node, sizes));
    }
    return sizes;
}

}  // namespace sage_cf
