// Reads a product of polynomials, such as (x - sqrt(2))^3 (x + 1), as a list of factors, without expanding
// it.
//
// Expanding a product with irrational coefficients would give those coefficients long definitions, and would
// hide which roots are repeated.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "text/polynomials.hpp"
#include "text/syntax.hpp"

namespace sage_cf::text {

/// Polynomials with their multiplicities.
using Factors = std::vector<std::pair<SparseTerms, Int64>>;

/// The factors. The list is empty if the steps are not a product or power of polynomials, if all coefficients
/// are rational, or if the text has an error. The caller should then evaluate the steps as a whole, which
/// also reports any error.
Factors irrational_factors(const std::vector<Step>& steps, Constants& constants, const std::string& variable);

}  // namespace sage_cf::text
