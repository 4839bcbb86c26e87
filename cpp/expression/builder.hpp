// Builds an expression node by node, and merges identical nodes (hash consing). So a repeated subexpression
// is evaluated only once.
#pragma once

#include <cstddef>
#include <vector>

#include "expression/expression.hpp"
#include "support/index_table.hpp"

namespace sage_cf {

/// `add` and `rational` return the index of the node. Arithmetic on short rationals is done at once, so that
/// in sqrt(1 + 2), for example, later steps see the rational radicand 3.
class ExpressionBuilder {
  public:
    /// Reserves room, because a growing vector would copy its nodes: moving GMP's rationals is not noexcept.
    ExpressionBuilder() { nodes_.reserve(usual_nodes); }

    /// The node is marked real if its `is_real` is set or all its operands are real. A `unity` or `disc_root`
    /// is marked real only in the first case.
    std::size_t add(Node node);
    std::size_t rational(Rational value) { return add({.value = std::move(value), .is_real = true}); }

    Node& operator[](std::size_t index) { return nodes_[index]; }

    /// The expression whose value is node `last`. This consumes the builder.
    Expression finish(std::size_t last) && { return subexpression(std::move(nodes_), last); }

  private:
    static constexpr std::size_t usual_nodes = 32;

    bool is_short_rational(std::size_t index) const;
    void fold(Node& node) const;

    std::vector<Node> nodes_;
    IndexTable table_;
};

}  // namespace sage_cf
