// The value of an expression in ball arithmetic.
//
// There is no value when the precision is too low to tell a divisor or a radicand from zero, or to
// keep the radii finite. Every precision that is high enough gives one.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ball/complex.hpp"
#include "ball/root_of_unity.hpp"
#include "expression/expression.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The most balls that one operation takes beside its operands, transforms included, if it does not adapt.
inline constexpr double working_balls = 20;

/// z, widened if it is so small that an exponent might overflow. Nothing, if it is so large.
std::optional<ComplexBall> within_range(ComplexBall z);

/// Copies of the balls of a node's operands, from `balls` around the nodes before it.
std::vector<ComplexBall> operand_balls(const Node& node, std::span<const ComplexBall> balls);

/// A ball around one node, from the same. `unity` is for that precision.
std::optional<ComplexBall> enclose_node(const Node& node, std::span<const ComplexBall> balls, Int64 precision,
                                        RootsOfUnity& unity);

/// A ball around the expression. Each part is freed after its last use. Throws OutOfMemory at once
/// if the work cannot fit.
std::optional<ComplexBall> enclose_expression(const Expression& expression, Int64 precision);

/// A ball around each node. Throws likewise.
std::optional<std::vector<ComplexBall>> enclose_all(const Expression& expression, Int64 precision);

/// The work of either, as a Meter counts it.
double enclosure_work(const Expression& expression, double precision);

}  // namespace sage_cf
