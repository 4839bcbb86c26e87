// Recognises the nodes of an expression that are rational functions of a single other node, their *source*.
// For example, (a^2 + 1) / (a - 3) + a has the source a.
//
// Such a node lies in the field of its source, however many operations it takes. If that field has degree d,
// the node's polynomial can be found in degree d. A resultant of its operands' polynomials could have degree
// d^2.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "expression/expression.hpp"
#include "polynomial/resultant.hpp"

namespace sage_cf {

/// A quotient of polynomials in the source. It need not be in lowest terms, but the denominator does not
/// vanish at the source.
struct RationalFunction {
    std::optional<std::size_t> source;  ///< the node that is the variable; none for a constant
    SparsePolynomial numerator, denominator;
};

class RationalFunctions {
  public:
    explicit RationalFunctions(const Expression& expression) : expression_(expression) {}

    /// The node as a rational function. If the node depends on two sources, or its function exceeds the
    /// limits in tuning.hpp, the node is its own source. The reference is valid until the next call.
    const RationalFunction& of(std::size_t node);

  private:
    const Expression& expression_;
    std::vector<RationalFunction> functions_;
};

}  // namespace sage_cf
