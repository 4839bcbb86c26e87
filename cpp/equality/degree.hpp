// A bound on the degree of an expression: that of a field which holds every node.
//
// Rational functions add nothing. Radicals of rationals add the order of their group (radical_group.hpp), and
// roots of unity the degree of their field, or half of it for cosines alone. The other radicals of one node
// add the least common multiple of their indices. And k roots of one polynomial of degree n add at most
// n (n - 1) ... (n - k + 1), as each new one is a root of what the others leave of it.
#pragma once

#include <string>

#include "expression/expression.hpp"

namespace sage_cf {

/// Requires an expression without conjugates (conjugation.hpp). With `is_rough`, each radical of a rational
/// counts alone, which is quicker.
Integer degree_bound(const Expression& expression, bool is_rough = false);

/// A degree as an error message shows it.
std::string degree_text(const Integer& degree);

}  // namespace sage_cf
