// Extracts from a list of nodes, such as the steps of a formula, the nodes on which one node depends.
//
// Each node has a member `operands`, which holds the indices of earlier nodes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <queue>
#include <type_traits>
#include <utility>
#include <vector>

namespace sage_cf {

/// The indices of node `last` and of all nodes on which it depends, in increasing order. The operands of a
/// node i with `is_leaf(i)` are not followed.
template <class Nodes, class IsLeaf>
std::vector<std::size_t> used_by(const Nodes& nodes, std::size_t last, const IsLeaf& is_leaf) {
    std::vector<std::size_t> used;
    for (std::priority_queue<std::size_t> waiting(&last, &last + 1); !waiting.empty();) {
        const std::size_t i = waiting.top();
        waiting.pop();
        if (!used.empty() && used.back() == i) continue;
        used.push_back(i);
        if (is_leaf(i)) continue;
        for (const std::size_t operand : nodes[i].operands) waiting.push(operand);
    }
    std::ranges::reverse(used);
    return used;
}

template <class Nodes>
std::vector<std::size_t> used_by(const Nodes& nodes, std::size_t last) {
    return used_by(nodes, last, [](std::size_t) { return false; });
}

/// The nodes at the indices `used`, which must come from `used_by`. Their operands are renumbered to match.
template <class Nodes>
std::remove_cvref_t<Nodes> part_of(Nodes&& nodes, const std::vector<std::size_t>& used) {
    if constexpr (!std::is_lvalue_reference_v<Nodes>) {
        if (used.size() == nodes.size()) return std::forward<Nodes>(nodes);
    }
    std::remove_cvref_t<Nodes> part;
    part.reserve(used.size());
    for (const std::size_t i : used) {
        if constexpr (std::is_lvalue_reference_v<Nodes>) {
            part.push_back(nodes[i]);
        } else {
            part.push_back(std::move(nodes[i]));
        }
        for (std::size_t& operand : part.back().operands)
            operand = std::ranges::lower_bound(used, operand) - used.begin();
    }
    return part;
}

}  // namespace sage_cf
