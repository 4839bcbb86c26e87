// Helpers with which tests assemble definitions of numbers node by node, by hand or at random.
#pragma once

#include <vector>

#include "algebraic/expression_number.hpp"
#include "definition/definition.hpp"
#include "expression/conjugation.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {

/// Assembles a definition, and builds the expression of a node.
class Nodes {
  public:
    std::size_t add(const char* operation, std::vector<std::size_t> operands,
                    std::vector<Integer> parameters = {}) {
        nodes_.push_back({operation, std::move(operands), std::move(parameters)});
        return nodes_.size() - 1;
    }
    std::size_t number(const Integer& p, const Integer& q = 1) { return add("rational", {}, {p, q}); }
    std::size_t power(std::size_t x, int p, int q = 1) { return add("power", {x}, {p, q}); }
    std::size_t difference(std::size_t x, std::size_t y) {
        return add("sum", {x, add("product", {number(-1), y})});
    }

    NumberPtr number_of(std::size_t x) {
        add("sum", {x});
        return as_number(Definition(nodes_).real_value(false));
    }
    Expression expression_of(std::size_t x) {
        const NumberPtr number = number_of(x);
        const Expression& expression = as_expression(*number).expression();
        return without_conjugates(expression).value_or(expression);
    }

  private:
    std::vector<DefinitionNode> nodes_;
};

/// A positive number with every kind of node.
inline std::size_t random_positive(Nodes& nodes, Random& random, int depth) {
    const auto small = [&random] { return random.between(1, 9); };
    if (depth == 0) {
        switch (random.between(0, 4)) {
            case 0:
                return nodes.power(nodes.number(small(), small()), random.between(0, 1) == 0 ? 1 : -3, 2);
            case 1:
                return nodes.add("cos", {}, {1, random.between(7, 9)});
            case 2:
                return nodes.add("root", {}, {0, 1, 2, 1, -1, -1, 0, 3});
            case 3:
                return nodes.add("real_part",
                                 {nodes.power(nodes.add("sum", {nodes.number(small(), 2),
                                                                nodes.power(nodes.number(-1), 1, 2)}),
                                              1, 2)});
            default: {  // the root near 0.6 of 3 t^2 + sqrt(2) t - 2
                const std::size_t surd = nodes.power(nodes.number(2), 1, 2);
                return nodes.add("disc_root", {nodes.number(-2), surd, nodes.number(3)}, {629, 0, 16, -10});
            }
        }
    }
    const std::size_t x = random_positive(nodes, random, depth - 1);
    switch (random.between(0, 4)) {
        case 0:
            return nodes.add("sum", {x, random_positive(nodes, random, 0), nodes.number(small(), small())});
        case 1:
            return nodes.add("product", {x, nodes.number(small(), small())});
        case 2:
            return nodes.power(x, random.between(0, 1) == 0 ? 1 : -1, random.between(1, 3));
        case 3:
            return nodes.add("polynomial", {x}, {small(), small(), 0, small()});
        default:
            return nodes.add("homography", {x}, {small(), 0, small(), small()});
    }
}

}  // namespace sage_cf::testing
