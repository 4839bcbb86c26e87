// Reads the input files of two polynomial solvers: MPSolve's .pol files, and msolve's .ms files in one
// variable. An error in a file is thrown as InvalidInput.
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
