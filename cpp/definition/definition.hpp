// A number as it was given (nodes.hpp), together with its node of the graph.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "algebraic/algebraic.hpp"
#include "definition/nodes.hpp"
#include "support/index_table.hpp"

namespace sage_cf {

/// Immutable and cheap to copy. Any threads may share one.
class Definition {
  public:
    /// An empty place for a definition. It may only be assigned to.
    Definition() = default;
    /// Requires well formed nodes. `values` may have those of some of them.
    explicit Definition(DefinitionNodes nodes, std::vector<AlgebraicPtr> values = {});

    /// An operation on whole definitions, in constant time. It shares them, and is built at once. The
    /// operands of the node are ignored.
    static Definition applied(DefinitionNode operation, std::vector<Definition> operands);
    /// The image under a homography. Repeated ones merge, so the definition does not grow.
    Definition mapped(Matrix2 map) const;

    /// The nodes. After `applied` they are listed anew for each call.
    std::shared_ptr<const DefinitionNodes> nodes() const;
    /// The last of them, but for its operands.
    const DefinitionNode& last() const;
    /// Whether it has a function such as log. The backend then keeps the nodes, and cannot build the number.
    bool is_constant() const;

    /// The number, which need not be real. It is built at the first call (building.hpp).
    AlgebraicPtr value(bool trust_roots = true) const;
    /// The same, or else it throws NotReal.
    AlgebraicPtr real_value(bool trust_roots = true) const;

  private:
    friend class DefinitionBuilder;
    struct Data;

    std::shared_ptr<const Data> data_;
};

/// Assembles a definition, and keeps one copy of each distinct node.
class DefinitionBuilder {
  public:
    DefinitionBuilder() = default;
    /// It starts with these nodes, at their places.
    explicit DefinitionBuilder(const Definition& start);

    /// Returns the index of the node. Throws InvalidInput unless its operands are earlier nodes.
    std::size_t add(DefinitionNode node);
    /// Builds the node first, and so adds it only if nothing is wrong with it.
    std::size_t add_built(DefinitionNode node);
    /// Adds all nodes of a definition, and returns the index of the last.
    std::size_t include(const Definition& definition);

    const DefinitionNodes& nodes() const { return nodes_; }
    /// The number of a node. No node is built twice.
    AlgebraicPtr value(std::size_t index);
    AlgebraicPtr real_value(std::size_t index);

    /// The definition of one node, without the nodes that it does not use.
    Definition finish(std::size_t index) const&;
    Definition finish(std::size_t index) &&;
    /// The definition of the last node, with all the others.
    Definition whole() const { return Definition(nodes_, values_); }

  private:
    std::size_t find_or_enter(const DefinitionNode& node, std::size_t index);
    std::vector<AlgebraicPtr> values_at(const std::vector<std::size_t>& indices) const;

    DefinitionNodes nodes_;
    std::vector<AlgebraicPtr> values_;  ///< null where there is none yet; it may be shorter than the nodes
    IndexTable table_;
};

}  // namespace sage_cf
