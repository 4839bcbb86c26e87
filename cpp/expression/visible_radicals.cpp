#include "expression/visible_radicals.hpp"

#include <algorithm>

namespace sage_cf {
namespace {

bool all_operands(const Node& node, const std::vector<bool>& holds) {
    return std::ranges::all_of(node.operands, [&holds](std::size_t operand) { return holds[operand]; });
}

}  // namespace

std::set<Integer> visible_radicands(const Expression& expression) {
    std::set<Integer> radicands;
    std::vector<bool> is_under_root(expression.size());
    for (std::size_t i = expression.size(); i-- > 0;) {
        const Node& node = expression[i];
        if (node.operation == Operation::power) {
            if (is_under_root[i] || is_radical(node)) is_under_root[node.operands[0]] = true;
        } else if (is_under_root[i] &&
                   (node.operation == Operation::rational || node.operation == Operation::product)) {
            if (node.value != 0) radicands.insert({abs(node.value.get_num()), node.value.get_den()});
            for (const std::size_t operand : node.operands) is_under_root[operand] = true;
        }
    }
    return radicands;
}

std::set<Uint64> root_indices(const Expression& expression) {
    std::set<Uint64> indices;
    for (const Node& node : expression) {
        if (is_radical(node)) indices.insert(node.value.get_den().get_ui());
    }
    return indices;
}

std::vector<bool> monomial_nodes(const Expression& expression) {
    std::vector<bool> result;
    for (const Node& node : expression) {
        const bool may_be = node.operation == Operation::rational || node.operation == Operation::product ||
                            node.operation == Operation::power;
        result.push_back(may_be && all_operands(node, result));
    }
    return result;
}

}  // namespace sage_cf
