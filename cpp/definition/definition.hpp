// A *definition* is a number in the form in which the user gave it: a list of operations (nodes.hpp). That
// list is what files and pickles store. A Definition holds the list, and caches the algebraic number that is
// built from it (building.hpp).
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
    /// An empty Definition, which may only be assigned to.
    Definition() = default;
    /// Requires well formed nodes. values[i] is the value of node i if that has been built already, and is
    /// otherwise null or absent.
    explicit Definition(DefinitionNodes nodes, std::vector<AlgebraicPtr> values = {});

    /// Applies an operation to whole definitions. The result shares them and does not copy their nodes, so
    /// this takes constant time. Its value is built at once, unless is_constant(). operation.operands is
    /// ignored.
    static Definition applied(DefinitionNode operation, std::vector<Definition> operands);
    /// The image under a homography. Successive homographies merge into one, so the definition does not grow.
    Definition mapped(Matrix2 map) const;

    /// The nodes. For a result of `applied`, each call assembles the list again.
    std::shared_ptr<const DefinitionNodes> nodes() const;
    /// The last node. Its list of operands is not meaningful.
    const DefinitionNode& last() const;
    /// Whether the definition uses pi, or a transcendental function such as log. The backend can store the
    /// nodes of such a *constant*, but cannot build its value.
    bool is_constant() const;

    /// The number, which need not be real. It is built at the first call (building.hpp).
    AlgebraicPtr value(bool trust_roots = true) const;
    /// The same number, if it is real. Otherwise throws NotReal.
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
    /// Starts with the nodes of `start`, at the same indices.
    explicit DefinitionBuilder(const Definition& start);

    /// Returns the index of the node. Throws InvalidInput unless its operands are earlier nodes.
    std::size_t add(DefinitionNode node);
    /// Like `add`, but builds the node's value first. If that throws, the node is not added.
    std::size_t add_built(DefinitionNode node);
    /// Adds all nodes of a definition, and returns the index of the last.
    std::size_t include(const Definition& definition);

    const DefinitionNodes& nodes() const { return nodes_; }
    /// The value of a node. No node is built twice.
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
