// The radicals of rationals that an expression shows without any arithmetic.
#pragma once

#include <set>
#include <vector>

#include "expression/expression.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The numerators and denominators of the rational factors under root signs.
std::set<Integer> visible_radicands(const Expression& expression);

/// The denominators of the exponents.
std::set<Uint64> root_indices(const Expression& expression);

/// For each node, whether it is made from rationals by products and powers alone.
std::vector<bool> monomial_nodes(const Expression& expression);

}  // namespace sage_cf
