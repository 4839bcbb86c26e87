// From the nodes of a definition to nodes of the graph.
//
// All that can be wrong with a number is found here: it is malformed or past a limit, it divides by a hidden
// zero, or it is not real. The message shows the part at fault.
#pragma once

#include <cstddef>
#include <vector>

#include "algebraic/algebraic.hpp"
#include "definition/nodes.hpp"

namespace sage_cf {

/// The value of one node, or null for a real root that does not exist. With `trust_roots`, the interval of a
/// root is taken to isolate it.
AlgebraicPtr build_node(const DefinitionNode& node, std::vector<AlgebraicPtr> operands, bool trust_roots);

/// Gives a value to node `index` and to each that it needs, unless it has one.
void build(const DefinitionNodes& nodes, std::size_t index, std::vector<AlgebraicPtr>& values,
           bool trust_roots = true);

/// Throws NotReal for node `index`, which must not be real, with the cause.
[[noreturn]] void refuse_as_not_real(const DefinitionNodes& nodes, std::size_t index);

}  // namespace sage_cf
