// An upper bound on the absolute Weil height H of an expression. If a number x has degree d, then:
//
// - its minimal polynomial has Mahler measure H^d, and so has coefficients of at most (2 H)^d;
// - x = 0 or |x| >= H^-d (Liouville's inequality).
//
// So the bound tells how fine an enclosure must be to prove that x is zero, or to find its minimal
// polynomial.
//
// Each node is regarded as a quotient U / (s L), where s is a positive integer, and U and L are algebraic
// integers. U and L are never computed. Only s is tracked, with upper bounds u and l on the absolute values
// of all conjugates of U and L. Then H <= max(u, s l).
//
// The rules that give u and l from the operands are those of Burnikel, Funke, Mehlhorn, Schirra and Schmitt
// (2001). The factor s is an addition to them: it lets a sum take the least common multiple of the integer
// denominators of its terms, and not their product.
#pragma once

#include <vector>

#include "expression/expression.hpp"

namespace sage_cf {

/// What is known of one node U / (s L).
struct Size {
    double upper = 0, lower = 0;  ///< at least log2 u and log2 l, and at least 0
    Integer scale = 1;            ///< s
    /// Whether L is exactly what the rules in height.cpp say. This is false once an s has been merged into L,
    /// as happens when s grows too long.
    bool is_plain = true;

    /// An upper bound on log2 H. It may be infinite.
    double height() const;
};

/// The Size of a node. sizes[i] must be the Size of node i, for each operand i.
Size size_of_node(const Node& node, const std::vector<Size>& sizes);
/// The size of each node.
std::vector<Size> sizes_of(const Expression& expression);

}  // namespace sage_cf
