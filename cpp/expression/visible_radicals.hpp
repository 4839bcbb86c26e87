// Finds the radicals of rationals that are written in an expression, without doing any arithmetic. The
// results determine the coprime base (rational/coprime_base.hpp) over which those radicals are simplified.
#pragma once

#include <set>
#include <vector>

#include "expression/expression.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The numerators and denominators of the rational factors under root signs.
std::set<Integer> visible_radicands(const Expression& expression);

/// The indices of the roots: the denominators of the exponents that are not integers.
std::set<Uint64> root_indices(const Expression& expression);

/// For each node, whether it is made from rationals by products and powers alone.
std::vector<bool> monomial_nodes(const Expression& expression);

}  // namespace sage_cf
