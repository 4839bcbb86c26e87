#include "classical/collins_krandick.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <limits>
#include <string>
#include <utility>

#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf::classical {
namespace {

/// A power of two that is less than every positive root, or 0. Requires a sign variation.
///
/// Hong's bound (1998) for R(f): with the lowest term of f taken as positive, a positive root is at
/// least half of the minimum over f_i < 0 of the maximum over f_j > 0, j < i, of
/// |f_j / f_i|^(1 / (i - j)). The ratio is more than 2^(bits of f_j - bits of f_i - 1).
Integer lower_root_bound(const Polynomial& f) {
    assert(count_variations(f) > 0);
    const int positive = sgn(*std::ranges::find_if(f, [](const Integer& a) { return a != 0; }));
    Int64 least = std::numeric_limits<Int64>::max();
    for (Int64 i = 1; i <= degree(f); ++i) {
        if (sgn(f[i]) != -positive) continue;
        checkpoint();
        Int64 greatest = 0;
        for (Int64 j = 0; j < i; ++j) {
            if (sgn(f[j]) != positive) continue;
            greatest = std::max(greatest, (bit_length(f[j]) - bit_length(f[i]) - 1) / (i - j));
        }
        least = std::min(least, greatest);
    }
    return least == 0 ? Integer(0) : Integer(Integer(1) << (least - 1));
}

/// Algorithm 1. Calls `visit` once for each node, parents first; `parent` counts these calls.
void walk(const Polynomial& f, bool root_bounds, const std::function<void(const TreeNode&)>& visit,
          Uint64* bit_operations = nullptr) {
    std::vector<TreeNode> waiting;
    std::size_t visited = 0;
    const auto arrive = [&](TreeNode node) {
        node.variations = count_variations(node.polynomial);
        if (node.variations >= 2) {
            waiting.push_back(std::move(node));
        } else {
            visit(node);
            ++visited;
        }
    };
    arrive({f, {}, 0, 0});
    while (!waiting.empty()) {
        TreeNode node = std::move(waiting.back());
        waiting.pop_back();
        const Integer jump = root_bounds ? lower_root_bound(node.polynomial) : 0;
        // A jump by 1 is the left child, and the right one would be a wasted translation.
        const Integer shift = std::max<Integer>(jump, 1);
        Polynomial left = translated(node.polynomial, shift, bit_operations);
        node.splits_at_root = left[0] == 0;
        visit(node);
        const std::size_t place = visited++;
        arrive({std::move(left), product(node.matrix, {1, shift, 0, 1}), 0, node.level + shift, place});
        if (jump != 0) continue;
        arrive({translated(reversed(std::move(node.polynomial)), 1, bit_operations),
                product(node.matrix, {0, 1, 1, 1}), 0, node.level + 1, place});
    }
}

/// In no order. Cauchy's bound stands for the infinite end of an interval.
std::vector<RootInterval> positive_roots(const Polynomial& f, bool root_bounds) {
    std::vector<RootInterval> roots;
    walk(f, root_bounds, [&](const TreeNode& node) {
        // The determinant is 1 or -1, so these fractions are in lowest terms.
        const auto& [a, b, c, d] = node.matrix;
        if (node.splits_at_root) {
            const Rational middle(a + b, c + d);
            roots.push_back({middle, middle});
        } else if (node.variations == 1) {
            const Rational at_zero(b, d);
            const Rational at_infinity = c == 0 ? Rational(cauchy_bound(f)) : Rational(a, c);
            roots.push_back({std::min(at_zero, at_infinity), std::max(at_zero, at_infinity)});
        }
    });
    return roots;
}

}  // namespace

std::vector<TreeNode> cf_tree(const Polynomial& f, bool root_bounds) {
    std::vector<TreeNode> nodes;
    double bytes = 0;
    double granted = 0;
    walk(f, root_bounds, [&](const TreeNode& node) {
        if (std::ssize(nodes) == most_tree_nodes) {
            throw PastLimit("the CF-tree has more than " + std::to_string(most_tree_nodes) + " nodes" +
                            (root_bounds ? "" : "; papers.tree_with_root_bounds jumps over long paths"));
        }
        constexpr double bytes_per_integer = 64;
        bytes += static_cast<double>(node.polynomial.size() + 5) *
                 (bytes_per_integer + static_cast<double>(height_bits(node.polynomial)) / 8);
        if (bytes > granted) {
            // Room to grow by half, and for the caller's copy of it all.
            granted = 1.5 * bytes;
            require_memory(2 * bytes, "the CF-tree");
        }
        nodes.push_back(node);
    });
    return nodes;
}

std::vector<RootInterval> isolate_by_cf_tree(const Polynomial& f, bool root_bounds) {
    std::vector<RootInterval> roots = positive_roots(f, root_bounds);
    if (f[0] == 0) roots.push_back({0, 0});
    Polynomial mirrored = f;
    for (std::size_t i = 1; i < f.size(); i += 2) mirrored[i] = -f[i];
    for (const auto& [low, high] : positive_roots(mirrored, root_bounds)) roots.push_back({-high, -low});
    std::ranges::sort(roots, [](const RootInterval& x, const RootInterval& y) {
        checkpoint();
        return x.low != y.low ? x.low < y.low : x.high < y.high;
    });
    return roots;
}

Uint64 count_bit_operations(const Polynomial& f) {
    Uint64 count = 0;
    walk(f, false, [](const TreeNode&) {}, &count);
    return count;
}

std::vector<Matrix2> factor_node_matrix(const Matrix2& matrix) {
    if (matrix == Matrix2{}) return {};
    auto [a, b, c, d] = matrix;
    if (a < 0 || a > b || c < 0 || c > d || abs(product(a, d) - product(b, c)) != 1) {
        throw InvalidInput("not the matrix of a node: it needs 0 <= a <= b, 0 <= c <= d and |ad - bc| = 1");
    }
    std::vector<Matrix2> factors;  // from the right
    while (a != 0 && c != 0) {
        const Integer e = std::min(quotient(b, a), quotient(d, c));
        factors.push_back({0, 1, 1, e});
        b -= product(a, e);
        d -= product(c, e);
        std::swap(a, b);
        std::swap(c, d);
    }
    factors.push_back(c == 0 ? Matrix2{1, b, 0, 1} : Matrix2{0, 1, 1, d});
    std::ranges::reverse(factors);
    return factors;
}

}  // namespace sage_cf::classical
