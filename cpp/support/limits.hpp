// The limits on the size of input and work. Input past a limit is refused at once. docs/limits.md lists the
// limits for users.
#pragma once

#include "support/words.hpp"

namespace sage_cf::limits {

/// Degree of a polynomial that is given as input.
inline constexpr Int64 polynomial_degree = 1'000'000;

/// Degree of a minimal polynomial that is asked for.
inline constexpr Int64 minimal_polynomial_degree = 16'384;

/// Degree of a minimal polynomial that is guessed by lattice reduction, and bits of precision in the lattice.
inline constexpr Int64 lattice_degree = 128;
inline constexpr Int64 lattice_bits = 1 << 17;

/// Terms in one element of a tower of extensions (tower/tower.hpp). Also the work, in the units of
/// support/meter.hpp, that a test of equality may spend in a tower when no other test is feasible.
inline constexpr Int64 tower_terms = 1 << 22;
inline constexpr double tower_work = 3e10;

/// Bits in an integer of the input, or in the magnitude of a power in it.
inline constexpr Int64 integer_bits = Int64{1} << 28;

/// Bits of accuracy in an expansion, which give 3.2 * 10^10 terms. GMP's integers end at 2^37 bits.
inline constexpr double expansion_bits = 1.1e11;

/// The n of an n-th root, and the denominator of an angle as a multiple of pi.
inline constexpr Int64 root_index = 1'000'000;

/// Degree of a form in two variables that is given as text.
inline constexpr Int64 form_degree = 998;

/// Depth of brackets and function calls in text.
inline constexpr Int64 nesting = 10'000;

/// Bits in all the coefficients of one product or power that a text expands.
inline constexpr Int64 expanded_bits = Int64{1} << 31;

/// Products of two coefficients, in one product of polynomials that have irrational ones.
inline constexpr Int64 irrational_products = 100'000;

/// The order of a derivative of psi. Its factorial takes a millisecond.
inline constexpr Int64 psi_order = 10'000;

/// Threads that may be asked for.
inline constexpr Int64 threads = 1'024;

}  // namespace sage_cf::limits
