// Polynomials with integer coefficients. They are plain vectors of GMP integers, and not NTL's type, because
// worker threads may not call NTL.
#pragma once

#include <span>
#include <vector>

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Coefficients, constant first, with no leading zero. The zero polynomial is empty.
using Polynomial = std::vector<Integer>;

/// -1 for the zero polynomial.
inline Int64 degree(const Polynomial& f) { return static_cast<Int64>(f.size()) - 1; }

/// Removes leading zeros.
void normalize(Polynomial& f);

/// The bit length of the largest coefficient.
Int64 height_bits(const Polynomial& f);

/// The memory that f takes.
double bytes_of(std::span<const Integer> f);

Polynomial derivative(const Polynomial& f);

/// f divided by its content, with a positive leading coefficient.
Polynomial primitive_part(Polynomial f);

}  // namespace sage_cf
