// Exact values of nodes, in a form that outlives the tower that computed them. The graph caches these values,
// so that a later test of equality need not repeat the algebra.
//
// A value is a polynomial in the tower's generators, divided by an integer. Each generator is described by a
// *recipe*: one operation, such as a square root, applied to values in the earlier generators. All the values
// from one tower share its list of recipes, which is freed with the last of them.
//
// When a later test writes out its expression, a cached value replaces the whole subexpression that it was
// computed from. The new tower then has only the generators that this test needs, even if the values came
// from many earlier towers.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "expression/builder.hpp"
#include "tower/fraction.hpp"

namespace sage_cf {

/// A generator, as `multiple` times an operation on `operands`.
struct Recipe {
    Node operation{};
    std::vector<tower::Fraction> operands{};
    Integer multiple = 0;
};

struct ExactValue {
    tower::Fraction fraction;
    std::shared_ptr<const std::vector<Recipe>> generators{};
};

/// Pairs (the tag of a node, its value).
using Findings = std::vector<std::pair<std::size_t, ExactValue>>;

/// Writes exact values as nodes.
class ValueWriter {
  public:
    explicit ValueWriter(ExpressionBuilder& builder) : builder_(builder) {}

    std::size_t write(const ExactValue& value);

  private:
    /// The node of each generator that has been written.
    using Written = std::map<std::size_t, std::size_t>;

    std::size_t write(const tower::Fraction& x, const Written& generators);

    ExpressionBuilder& builder_;
    std::map<std::shared_ptr<const std::vector<Recipe>>, Written> towers_;
};

}  // namespace sage_cf
