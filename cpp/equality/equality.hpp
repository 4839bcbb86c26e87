// Decides whether an expression is exactly equal to a given rational. There are three methods:
//
// - Exact algebra in a tower of extensions (tower_value.hpp).
// - Ever finer enclosures. They end by showing a difference, or by reaching the accuracy at which Liouville's
//   inequality proves equality.
// - For a cyclotomic number, evaluation modulo primes (cyclotomic_number.hpp).
//
// The cost of each step of the last two methods is known in advance, but the cost of the algebra is not. So
// the methods are interleaved: the algebra runs under a Meter, and whenever its work reaches a fixed multiple
// of the cost of the next step of another method, that step is taken. The first answer ends the search. The
// total cost is thus a small multiple of that of the cheapest proof.
#pragma once

#include <functional>

#include "ball/complex.hpp"
#include "equality/exact_value.hpp"
#include "expression/expression.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// `enclose(bits)` must give a ball around the expression whose real and imaginary radii are under 2^-bits.
/// Throws PastLimit if the expression and x agree to millions of bits, but no proof is within the limits. If
/// a tower is built, the exact values that it finds for tagged nodes are appended to `findings`.
bool is_equal(const Expression& expression, const Rational& x,
              const std::function<ComplexBall(Int64)>& enclose, Findings& findings);

/// Exact values of tagged nodes, with no test of equality. The search is abandoned if its work exceeds
/// tuning::work_per_node for each node.
Findings exact_values(const Expression& expression);

}  // namespace sage_cf
