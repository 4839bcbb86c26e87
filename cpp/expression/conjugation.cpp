#include "expression/conjugation.hpp"

#include <algorithm>
#include <utility>

#include "support/task.hpp"

namespace sage_cf {

std::optional<Expression> without_conjugates(const Expression& expression) {
    if (!has_conjugates(expression)) return std::nullopt;
    std::vector<Node> nodes;
    const auto add = [&nodes](Node node) {
        nodes.push_back(std::move(node));
        return nodes.size() - 1;
    };
    const auto over = [](Node node, const std::vector<std::size_t>& images) {
        for (std::size_t& operand : node.operands) operand = images[operand];
        return node;
    };
    std::vector<std::size_t> same(expression.size());
    std::vector<std::size_t> mirrored(expression.size());
    for (std::size_t i = 0; i < expression.size(); ++i) {
        checkpoint();
        const Node& node = expression[i];
        const std::size_t x = node.operands.empty() ? 0 : node.operands[0];
        if (node.operation == Operation::conjugate) {
            same[i] = mirrored[x];
            mirrored[i] = same[x];
            continue;
        }
        if (node.operation == Operation::real_part) {
            const std::size_t twice =
                add({.operation = Operation::sum, .operands = {same[x], mirrored[x]}, .is_real = true});
            same[i] = mirrored[i] =
                add({.operation = Operation::product, .value = {1, 2}, .operands = {twice}, .is_real = true});
            continue;
        }
        same[i] = mirrored[i] = add(over(node, same));
        if (node.is_real) continue;
        Node image = over(node, mirrored);
        image.tag = 0;
        if (node.operation == Operation::unity) image.value = -node.value;
        if (node.disc) {
            image.disc = std::make_shared<const Disc>(
                Disc{conjugate(node.disc->centre), node.disc->radius, node.disc->least_slope});
        }
        if (is_radical(node)) {
            const std::size_t norm = add({.operation = Operation::product,
                                          .value = 1,
                                          .operands = {same[x], mirrored[x]},
                                          .is_real = true});
            const std::size_t size = add(
                {.operation = Operation::power, .value = node.value, .operands = {norm}, .is_real = true});
            image = {Operation::product, 1, {size, add({Operation::power, -node.value, {same[x]}})}};
        }
        mirrored[i] = add(std::move(image));
    }
    return subexpression(nodes, same.back());
}

}  // namespace sage_cf
