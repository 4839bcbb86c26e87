// A text that is a product, read factor by factor.
//
// Multiplying out irrational coefficients makes long definitions, and hides which roots are repeated.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "text/polynomials.hpp"
#include "text/syntax.hpp"

namespace sage_cf::text {

/// Polynomials with their multiplicities.
using Factors = std::vector<std::pair<SparseTerms, Int64>>;

/// None if the steps are no product or power of polynomials, if all coefficients are rational, or if anything
/// is wrong. They should then be run whole, which names the fault.
Factors irrational_factors(const std::vector<Step>& steps, Constants& constants, const std::string& variable);

}  // namespace sage_cf::text
