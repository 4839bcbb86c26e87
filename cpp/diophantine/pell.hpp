// Solves the generalised Pell equation x^2 - d y^2 = n, by Lagrange's method (Matthews 2000).
//
// 1. Let (x, y) be a solution with gcd(x, y) = f, and let m = |n| / f^2. Then (x + y sqrt d) / f generates an
//    ideal [m, z + sqrt d] of Z[sqrt d], for some z with z^2 = d modulo m. The caller lists these pairs (f,
//    z).
// 2. Such an ideal is principal exactly when the continued fraction of (z + sqrt d) / m has a complete
//    quotient (P + sqrt d) / Q with Q = 1 or -1. The convergent before that quotient then gives a generator.
// 3. Multiplying by powers of the fundamental unit gives the least positive solution in the generator's
//    class, if some such multiple has a norm of the same sign as n.
#pragma once

#include <vector>

#include "integer/integer.hpp"
#include "integer/matrix.hpp"

namespace sage_cf {

/// The f and z of such an ideal. It also stands for the conjugate ideal, which has -z.
struct PellIdeal {
    Integer factor, residue;
};

/// For each class of solutions that comes from these ideals, the least solution with x, y > 0, in increasing
/// order. A class is an orbit under the units of norm 1. Requires that d > 0 is not a square, and n != 0.
std::vector<Column> solve_pell(const Integer& d, const Integer& n, const std::vector<PellIdeal>& ideals);

}  // namespace sage_cf
