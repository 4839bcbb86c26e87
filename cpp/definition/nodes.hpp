// The nodes of a definition: plain data that says exactly which number is meant, in the form in which the
// user gave it. For example, sqrt(2) is a "rational" node with the parameters 2, 1, and then a "power" node
// with that operand and the parameters 1, 2. docs/file-format.md lists the operations.
//
// Files and pickles store these nodes, and journals are keyed by their hash. So the meaning of an operation
// must never change, and neither must the order in which a reader adds nodes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "integer/integer.hpp"

namespace sage_cf {

struct DefinitionNode {
    std::string operation;
    std::vector<std::size_t> operands{};  ///< indices of earlier nodes
    std::vector<Integer> parameters{};

    bool operator==(const DefinitionNode&) const = default;
};

/// The number is the last node.
using DefinitionNodes = std::vector<DefinitionNode>;

/// The number of operands of a transcendental function such as log, or 0 for a named constant such as pi.
/// Nothing, for any other name.
std::optional<std::size_t> function_arity(std::string_view operation);

DefinitionNode rational_node(const Rational& value);
/// The value of a node that is written as a rational.
std::optional<Rational> plain_rational(const DefinitionNode& node);

/// Throws InvalidInput, saying that a definition is malformed and why, unless the condition holds.
void require_well_formed(bool condition, const char* fault);

/// Checks the operation names, operand indices and fractions of nodes that come from outside, such as a file.
/// Their meaning is checked later, when they are built.
void require_well_formed(const DefinitionNodes& nodes);

/// A node as short text for a message, with "..." for what does not fit.
std::string describe(const DefinitionNodes& nodes, std::size_t index);

}  // namespace sage_cf
