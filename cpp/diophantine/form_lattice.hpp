// The lattice of a linear form t_1 u_1 + ... + t_n u_n with integer coefficients t_i, and lower bounds on the
// distances from a target to its points. Baker's method uses these to reduce a huge upper bound on the
// unknowns u_i (de Weger 1989, chapter 3).
//
// The lattice has a point (u_1, ..., u_(n-1), t_1 u_1 + ... + t_n u_n) for each integer vector u. Let b_j be
// an LLL-reduced basis, b_j* its Gram-Schmidt vectors, and y the target.
//
// 1. Babai's rounding (1986) gives a lattice point x with y - x = sum of s_j b_j*, where all |s_j| <= 1/2.
// 2. Let x' be another lattice point, and let j be the last index at which its coefficient of b_j differs
//    from that of x.
// 3. In y - x', the coefficient of b_k* is still s_k for k > j. That of b_j* differs from s_j by a nonzero
//    integer, so its absolute value is at least 1 - |s_j|. Hence |y - x'|^2 is at least
//
//     (1 - |s_j|)^2 |b_j*|^2 + the sum over k > j of s_k^2 |b_k*|^2.
//
// The minimum over j is a bound for all points other than x. Everything is computed in exact integers, so the
// bounds are valid however well or badly the basis is reduced.
#pragma once

#include <cstddef>
#include <vector>

#include "integer/integer.hpp"

namespace sage_cf {

struct NearestPoint {
    std::vector<Integer> u;
    /// Lower bounds on the squared distance from the target to this point, and to any other point.
    Integer distance, others;
};

class FormLattice {
  public:
    /// Requires that the last coefficient is not zero. The reduction is quick if it is the largest.
    explicit FormLattice(const std::vector<Integer>& t);

    /// The u of the basis vector b_j, and the floor of |b_j*|^2.
    std::vector<Integer> vector(std::size_t j) const;
    Integer height(std::size_t j) const;

    /// Babai's point for the target (0, ..., 0, value). Points that differ only by a combination of the first
    /// `ignored` basis vectors count as the same point. Requires ignored < n.
    NearestPoint nearest(const Integer& value, std::size_t ignored) const;

  private:
    /// For each point, u and then t u. The basis is followed by (0, ..., 0, 1).
    std::vector<std::vector<Integer>> rows_;
    /// The Gram determinants of the first j vectors, so that |b_j*|^2 = gram_[j + 1] / gram_[j].
    std::vector<Integer> gram_{1};
    /// For each row, its coefficient of b_j* times gram_[j + 1], which is an integer.
    std::vector<std::vector<Integer>> parts_;
};

}  // namespace sage_cf
