// Finds all solutions of the Thue equation F(x, y) = m with |y| up to a given bound. Here F(x, y) = y^n
// f(x/y), for an irreducible polynomial f of degree n.
//
// For large y, a solution makes x/y very close to a real root of f. Take y > 0, by symmetry.
//
// 1. Each real root a of f gets an interval on which |f'| >= d > 0. Outside those intervals, |f| >= c > 0.
//    thue_bounds.hpp finds c and d.
// 2. A solution has |f(x/y)| = |m| / y^n. So if y^n > |m| / c, then x/y lies in the interval of some root a.
// 3. By the mean value theorem, |a - x/y| <= |m| / (d y^n).
//
// This divides the values of y into three ranges:
//
// - For small y, the inequality says too little. Each y that passes a sieve (row_filter.hpp) is searched for
//   x, by bisection on the intervals where f is monotonic.
// - In a middle range, the inequality leaves only a few points of a lattice, which near_pairs.hpp lists.
// - For large y, it gives |a - x/y| < 1 / (2 y^2). By Legendre's criterion x/y is then a convergent of a, so
//   only multiples of convergents are tried.
#pragma once

#include <optional>
#include <vector>

#include "integer/matrix.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// All solutions (x, y) with |y| <= bound, sorted. Returns nothing if the range of small y, in which every y
/// is tried, would extend past 2^search_bits. Requires bound >= 0, search_bits <= 32, and that f is
/// irreducible over the rationals, with a degree of at least 3 or with no real root.
std::optional<std::vector<Column>> solve_thue(const Polynomial& f, const Integer& m, const Integer& bound,
                                              Int64 search_bits);

}  // namespace sage_cf
