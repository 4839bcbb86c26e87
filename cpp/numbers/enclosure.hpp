// The value of an expression in ball arithmetic.
//
// There is no value when the precision is too low to tell a divisor or a radicand from zero, or to
// keep the radii finite. Every precision that is high enough gives one.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "ball/ball.hpp"
#include "numbers/expression.hpp"

namespace sage_cf {

/// A ball around one node, from `balls` around the nodes before it.
std::optional<Ball> enclose_node(const Node& node, std::span<const Ball> balls, std::int64_t precision);

/// A ball around the expression. Each part is freed after its last use. Throws OutOfMemory at once
/// if the work cannot fit.
std::optional<Ball> enclose_expression(const Expression& expression, std::int64_t precision);

}  // namespace sage_cf
