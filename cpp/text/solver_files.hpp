// The input files of two solvers: MPSolve's .pol, and msolve's .ms in one variable. A fault is an
// InvalidInput.
#pragma once

#include <cstddef>

#include "text/characters.hpp"
#include "text/polynomials.hpp"

namespace sage_cf::text {

/// Where the polynomial starts in a file of msolve, and 0 for any other text.
std::size_t msolve_start(View text);

bool is_mpsolve(View text);
/// Requires is_mpsolve(text).
SparseTerms read_mpsolve(View text);

}  // namespace sage_cf::text
