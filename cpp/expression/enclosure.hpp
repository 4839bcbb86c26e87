// Evaluates an expression in complex ball arithmetic, at a given working precision.
//
// An evaluation returns nothing if the precision is too low to separate a divisor or a radicand from zero, or
// to keep the radii finite. The caller then retries at a higher precision. Every high enough precision gives
// a result.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ball/complex.hpp"
#include "ball/root_of_unity.hpp"
#include "expression/expression.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// An upper bound on the temporary memory of one operation, as a number of balls of the working precision. It
/// includes the transforms but not the operands, and assumes that the operation does not adapt to a shortage
/// of memory.
inline constexpr double working_balls = 20;

/// Guards against overflow of exponents. Returns z, with any extremely small part widened to a tiny ball
/// around zero, or nothing if a part is extremely large.
std::optional<ComplexBall> within_range(ComplexBall z);

/// Copies of the balls of a node's operands. balls[i] must enclose node i, for each earlier node.
std::vector<ComplexBall> operand_balls(const Node& node, std::span<const ComplexBall> balls);

/// A ball around one node, from `balls` as above. `unity` must have been made for the same precision.
std::optional<ComplexBall> enclose_node(const Node& node, std::span<const ComplexBall> balls, Int64 precision,
                                        RootsOfUnity& unity);

/// A ball around the expression. The ball of each node is freed after its last use. Throws OutOfMemory before
/// any work if the evaluation cannot fit.
std::optional<ComplexBall> enclose_expression(const Expression& expression, Int64 precision);

/// A ball around each node. Throws OutOfMemory in the same way.
std::optional<std::vector<ComplexBall>> enclose_all(const Expression& expression, Int64 precision);

/// The work of enclose_expression or enclose_all, as a Meter counts it.
double enclosure_work(const Expression& expression, double precision);

}  // namespace sage_cf
