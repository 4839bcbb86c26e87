// A bound on the absolute Weil height H of an expression, which says how simple it can be.
//
// Each node is U / L for algebraic integers whose conjugates are at most u and l in size (the rules
// of Burnikel, Funke, Mehlhorn, Schirra and Schmitt 2001), so H <= max(u, l). If x has degree d:
// - its minimal polynomial has Mahler measure H^d, and so coefficients of at most (2 H)^d;
// - x = 0 or |x| >= H^-d (Liouville's inequality).
#pragma once

#include "numbers/expression.hpp"

namespace sage_cf {

/// At least log2 H, and perhaps infinite.
double logarithmic_height(const Expression& expression);

}  // namespace sage_cf
