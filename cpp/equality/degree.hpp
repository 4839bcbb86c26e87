// An upper bound on the degree of an expression over Q, for use in Liouville's inequality and in the search
// for a minimal polynomial.
//
// It bounds the degree of a field that contains every node. Rational functions do not enlarge a field, so the
// bound is the product of these factors:
//
// - For all radicals of rationals together, the order of their group (radicals/radical_group.hpp).
// - For all roots of unity and cosines together, the degree of their cyclotomic field, or half of that if
//   there are only cosines.
// - For the radicals of any other node x, the least common multiple of their indices. For example, x^(1/4)
//   and x^(1/6) together give 12.
// - For k roots of one polynomial of degree n, the product n (n - 1) ... (n - k + 1). Each new root is a root
//   of the quotient that remains when the earlier roots are divided out.
#pragma once

#include <string>

#include "expression/expression.hpp"

namespace sage_cf {

/// Requires an expression without conjugates (expression/conjugation.hpp). With `is_rough`, radicals of
/// rationals are counted like other radicals, which is faster but may give a larger bound.
Integer degree_bound(const Expression& expression, bool is_rough = false);

/// A degree as an error message shows it.
std::string degree_text(const Integer& degree);

}  // namespace sage_cf
