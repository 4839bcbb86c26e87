// The exact value of a node, which a tower has found and the node keeps for later questions.
//
// It is a polynomial in the tower's generators, over an integer. Each generator has a recipe, which makes it
// from earlier ones by one operation. All values from one tower share its recipes, which go when the last of
// those values does. A later question writes a value in place of all the nodes that it was found from. Its
// tower then has just the generators that the question needs, from however many earlier towers.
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
