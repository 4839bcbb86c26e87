// Assembles an expression in which equal nodes are one node.
#pragma once

#include <cstddef>
#include <vector>

#include "expression/expression.hpp"
#include "support/index_table.hpp"

namespace sage_cf {

/// Each call returns the index of a node. Short rational operands are folded, which shows more radicands.
class ExpressionBuilder {
  public:
    /// A vector that grows copies its nodes, as GMP does not promise that moving a rational is safe.
    ExpressionBuilder() { nodes_.reserve(usual_nodes); }

    /// The node is taken to be real if it says so, or if all its operands are.
    std::size_t add(Node node);
    std::size_t rational(Rational value) { return add({.value = std::move(value), .is_real = true}); }

    Node& operator[](std::size_t index) { return nodes_[index]; }

    /// The expression of one node. It uses up the builder.
    Expression finish(std::size_t last) && { return subexpression(std::move(nodes_), last); }

  private:
    static constexpr std::size_t usual_nodes = 32;

    bool is_short_rational(std::size_t index) const;
    void fold(Node& node) const;

    std::vector<Node> nodes_;
    IndexTable table_;
};

}  // namespace sage_cf
