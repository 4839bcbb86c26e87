// *Builds* a definition (nodes.hpp): evaluates its nodes, in order, as nodes of the graph of algebraic
// numbers (algebraic/algebraic.hpp).
//
// Building is where a number is checked. It throws if a node is malformed, exceeds a limit, divides by zero
// (even a zero that takes a proof to see), or takes a real root that does not exist. The messages for a
// division by zero and for a number that is not real quote the part at fault.
#pragma once

#include <cstddef>
#include <vector>

#include "algebraic/algebraic.hpp"
#include "definition/nodes.hpp"

namespace sage_cf {

/// The value of one node, or null for a real root that does not exist. With `trust_roots`, the interval of a
/// root is assumed to isolate it, and is not checked.
AlgebraicPtr build_node(const DefinitionNode& node, std::vector<AlgebraicPtr> operands, bool trust_roots);

/// Sets values[i] for node `index` and for every node that it depends on. Existing values are reused.
void build(const DefinitionNodes& nodes, std::size_t index, std::vector<AlgebraicPtr>& values,
           bool trust_roots = true);

/// Throws NotReal, with a message that names the part which makes node `index` complex. Requires that the
/// node is not real.
[[noreturn]] void refuse_as_not_real(const DefinitionNodes& nodes, std::size_t index);

}  // namespace sage_cf
