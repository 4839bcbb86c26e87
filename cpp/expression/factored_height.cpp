#include "expression/factored_height.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>
#include <vector>

#include "expression/height.hpp"
#include "polynomial/logarithm.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// A product with more atoms, or a higher exponent, is multiplied out.
constexpr std::size_t most_atoms = 48;
constexpr Int64 most_atom_exponent = 1 << 20;

/// A lower bound on the height is not worth improving.
constexpr double short_height = 256;

class Atoms {
  public:
    /// Pairs (an atom, its nonzero exponent), by increasing atom.
    using Product = std::vector<std::pair<std::size_t, Int64>>;

    Size multiplied_out(const Product& x) const {
        Size size;
        for (const auto& [atom, exponent] : x) {
            double& side = exponent > 0 ? size.upper : size.lower;
            side = rounded_up(side + static_cast<double>(std::abs(exponent)) * sizes_[atom]);
        }
        return size;
    }

    Product of_node(const Node& node, const std::vector<Product>& products) {
        const auto operands = node.operands.begin();
        if (node.operation == Operation::rational || node.operation == Operation::product) {
            Product x = times(of_integer(node.value.get_num()), of_integer(node.value.get_den()), -1);
            for (const std::size_t factor : node.operands) x = times(x, products[factor], 1);
            return x;
        }
        if (node.operation == Operation::sum) {
            Product x = products[*operands];
            for (auto term = operands + 1; term != node.operands.end(); ++term) x = plus(x, products[*term]);
            return node.value == 0 ? x : plus(x, of_node({.value = node.value}, products));
        }
        if (node.operation == Operation::power && !is_radical(node) && abs(node.value) <= most_atom_exponent)
            return times({}, products[*operands], node.value.get_num().get_si());
        Node alone = node;
        std::vector<Size> sizes;
        for (std::size_t& operand : alone.operands) {
            sizes.push_back(multiplied_out(products[operand]));
            operand = sizes.size() - 1;
        }
        const Size size = size_of_node(alone, sizes);
        return times(of_size(size), of_integer(size.scale), -1);
    }

  private:
    std::size_t new_atom(double size) {
        sizes_.push_back(size);
        return sizes_.size() - 1;
    }

    /// U / L.
    Product of_size(const Size& x) {
        Product result{{new_atom(x.upper), 1}};
        if (x.lower > 0) result.emplace_back(new_atom(x.lower), -1);  // or else L is a root of unity
        return result;
    }

    /// Its sign does not count, as every bound is on absolute values.
    Product of_integer(const Integer& a) {
        if (abs(a) == 1) return {};
        const auto [known, is_new] = integers_.try_emplace(abs(a), sizes_.size());
        if (is_new) new_atom(log_size(a));
        return {{known->second, 1}};
    }

    /// Gives each atom of x or y the exponent `combine(that in x, that in y)`.
    template <class Combine>
    static Product merged(const Product& x, const Product& y, const Combine& combine) {
        checkpoint();
        Product z;
        z.reserve(x.size() + y.size() + 1);
        for (auto p = x.begin(), q = y.begin(); p != x.end() || q != y.end();) {
            const std::size_t atom = p == x.end()   ? q->first
                                     : q == y.end() ? p->first
                                                    : std::min(*p, *q).first;
            const Int64 first = p != x.end() && p->first == atom ? p++->second : 0;
            const Int64 second = q != y.end() && q->first == atom ? q++->second : 0;
            if (const Int64 exponent = combine(atom, first, second)) z.emplace_back(atom, exponent);
        }
        return z;
    }

    Product shortened(Product x) {
        const auto is_high = [](const auto& factor) { return std::abs(factor.second) > most_atom_exponent; };
        return x.size() > most_atoms || std::ranges::any_of(x, is_high) ? of_size(multiplied_out(x)) : x;
    }

    /// x y^n.
    Product times(const Product& x, const Product& y, Int64 n) {
        return shortened(merged(x, y, [n](std::size_t, Int64 a, Int64 b) { return a + n * b; }));
    }

    Product plus(const Product& x, const Product& y) {
        double left = 0;
        double right = 0;
        Product z = merged(x, y, [&](std::size_t atom, Int64 a, Int64 b) {
            double& side = a > b ? left : right;
            if (a != b) side = rounded_up(side + static_cast<double>(std::abs(a - b)) * sizes_[atom]);
            return std::min(a, b);
        });
        z.emplace_back(new_atom(log_sum(left, right)), 1);
        return shortened(std::move(z));
    }

    std::vector<double> sizes_;  ///< for each atom, at least log2 of each conjugate, and at least 0
    std::map<Integer, std::size_t> integers_;
};

}  // namespace

double factored_height(const Expression& expression) {
    Atoms atoms;
    std::vector<Atoms::Product> products;
    products.reserve(expression.size());
    for (const Node& node : expression) products.push_back(atoms.of_node(node, products));
    return atoms.multiplied_out(products.back()).height();
}

double logarithmic_height(const Expression& expression) {
    const Size size = sizes_of(expression).back();
    return size.lower < short_height ? size.height() : std::min(size.height(), factored_height(expression));
}

}  // namespace sage_cf
