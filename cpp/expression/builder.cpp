#include "expression/builder.hpp"

#include <algorithm>
#include <utility>

#include "rational/rational_arithmetic.hpp"

namespace sage_cf {
namespace {

/// A longer rational is left as it was written. Its ball may be all that is ever needed.
constexpr Int64 folded_bits = 1 << 14;

Uint64 hash_of(const Node& node) {
    Uint64 hash =
        hashed(hashed(static_cast<Uint64>(node.operation), node.value.get_num()), node.value.get_den());
    for (const std::size_t operand : node.operands) hash = hashed(hash, operand);
    for (const Integer& c : node.root ? node.root->polynomial() : node.coefficients) hash = hashed(hash, c);
    if (node.root) hash = hashed(hash, node.root->interval().low.get_num());
    return node.disc ? hashed(hashed(hash, node.disc->centre.real.mid), node.disc->centre.imaginary.mid)
                     : hash;
}

bool are_alike(const RootNumber& x, const RootNumber& y) {
    return x.interval().low == y.interval().low && x.interval().high == y.interval().high &&
           x.polynomial() == y.polynomial();
}

bool are_alike(const Disc& x, const Disc& y) {
    const auto same = [](const Ball& a, const Ball& b) { return a.mid == b.mid && a.exponent == b.exponent; };
    return same(x.centre.real, y.centre.real) && same(x.centre.imaginary, y.centre.imaginary) &&
           !(x.radius < y.radius) && !(y.radius < x.radius);
}

bool are_alike(const Node& x, const Node& y) {
    return x.operation == y.operation && x.operands == y.operands && x.value == y.value &&
           x.coefficients == y.coefficients && (x.root == y.root || are_alike(*x.root, *y.root)) &&
           (x.disc == y.disc || are_alike(*x.disc, *y.disc));
}

}  // namespace

bool ExpressionBuilder::is_short_rational(std::size_t index) const {
    return nodes_[index].operation == Operation::rational && height_bits(nodes_[index].value) <= folded_bits;
}

void ExpressionBuilder::fold(Node& node) const {
    const bool is_sum = node.operation == Operation::sum;
    if (is_sum || node.operation == Operation::product) {
        std::erase_if(node.operands, [&](std::size_t x) {
            if (!is_short_rational(x) || height_bits(node.value) > folded_bits) return false;
            node.value = (is_sum ? exact_sum : exact_product)(node.value, nodes_[x].value);
            return true;
        });
        if (node.operands.empty() || (!is_sum && node.value == 0)) node = {.value = std::move(node.value)};
    } else if (node.operation == Operation::power && !is_radical(node) &&
               is_short_rational(node.operands[0])) {
        const Rational& x = nodes_[node.operands[0]].value;
        if (power_bits(x, node.value) <= folded_bits) node = {.value = exact_power(x, node.value.get_num())};
    }
}

std::size_t ExpressionBuilder::add(Node node) {
    checkpoint();
    fold(node);
    const bool is_copy =
        node.operands.size() == 1 && ((node.operation == Operation::sum && node.value == 0) ||
                                      (node.operation == Operation::product && node.value == 1));
    const bool keeps_real = node.operation != Operation::unity && node.operation != Operation::disc_root;
    const bool is_real =
        node.is_real || (keeps_real && std::ranges::all_of(node.operands, [this](std::size_t x) {
                             return nodes_[x].is_real;
                         }));
    const auto is_equal = [&](std::size_t other) { return are_alike(node, nodes_[other]); };
    const std::size_t index =
        is_copy ? node.operands[0] : table_.find_or_enter(hash_of(node), nodes_.size(), is_equal);
    if (index == nodes_.size()) nodes_.push_back(std::move(node));
    nodes_[index].is_real |= is_real;
    return index;
}

}  // namespace sage_cf
