#include "numbers/height.hpp"

#include <algorithm>
#include <cmath>

#include "polynomial/logarithm.hpp"

namespace sage_cf {
namespace {

/// log2 u and log2 l, both at least 0.
struct Size {
    double upper = 0, lower = 0;

    double height() const { return std::max(upper, lower); }
};

Size size_of(const Rational& x) { return {log_size(x.get_num()), log_size(x.get_den())}; }

Size sum(const Size& x, const Size& y) {
    return {log_sum(x.upper + y.lower, y.upper + x.lower), raised(x.lower + y.lower)};
}

Size product(const Size& x, const Size& y) { return {raised(x.upper + y.upper), raised(x.lower + y.lower)}; }

/// With a the leading coefficient, a x is an algebraic integer, and |a x| <= |f|_1 (Cauchy's bound).
Size size_of_root(const Polynomial& f) {
    Integer length;
    for (const Integer& coefficient : f) length += abs(coefficient);
    return {log_size(length), log_size(f.back())};
}

/// L^n g(U / L) over L^n.
Size size_of_value(const Polynomial& g, const Size& x) {
    const auto n = static_cast<double>(degree(g));
    return {raised(size_of_root(g).upper + n * x.height()), raised(n * x.lower)};
}

Size size_of_node(const Node& node, const std::vector<Size>& sizes) {
    Size result = size_of(node.value);
    switch (node.operation) {
        case Operation::rational:
            return result;
        case Operation::root:
            return size_of_root(node.root->polynomial());
        case Operation::cosine:
            return {1, 1};  // a sum of two roots of unity, over 2
        case Operation::sum:
            for (const std::size_t operand : node.operands) result = sum(result, sizes[operand]);
            return result;
        case Operation::product:
            for (const std::size_t operand : node.operands) result = product(result, sizes[operand]);
            return result;
        case Operation::power: {
            const double exponent = node.value.get_d();
            const Size& x = sizes[node.operands[0]];
            result = {raised(std::abs(exponent) * x.upper), raised(std::abs(exponent) * x.lower)};
            return exponent > 0 ? result : Size{result.lower, result.upper};
        }
        case Operation::polynomial:
            return product(result, size_of_value(node.coefficients, sizes[node.operands[0]]));
        case Operation::homography: {
            const std::vector<Integer>& g = node.coefficients;
            const Size& x = sizes[node.operands[0]];
            const auto linear = [&x](const Integer& a, const Integer& b) {
                return log_sum(log_size(a) + x.upper, log_size(b) + x.lower);
            };
            return {linear(g[0], g[1]), linear(g[2], g[3])};
        }
    }
    return result;
}

}  // namespace

double logarithmic_height(const Expression& expression) {
    std::vector<Size> sizes;
    sizes.reserve(expression.size());
    for (const Node& node : expression) sizes.push_back(size_of_node(node, sizes));
    return sizes.back().height();
}

}  // namespace sage_cf
