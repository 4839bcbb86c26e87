// Finds small integers c_i for which c_0 a_0 + ... + c_n a_n is small, given long integers a_i. If the a_i
// are scaled approximations of the powers of a number, for example, the c_i are a guess at its minimal
// polynomial.
//
// The vectors (c_0, ..., c_n, c_0 a_0 + ... + c_n a_n) form a lattice, which NTL's LLL algorithm reduces. For
// speed, the a_i are fed in a few leading bits at a time.
#pragma once

#include <vector>

#include "integer/integer.hpp"

namespace sage_cf {

/// A nonzero vector of the lattice, proved to be at most 2^(n / 2) times as long as the shortest (Lenstra,
/// Lenstra and Lovasz 1982). Meant for n <= 2.
std::vector<Integer> short_relation(const std::vector<Integer>& a);

/// The c_i of a vector that is probably short, for any n. This may use floating point, and proves no bound.
std::vector<Integer> likely_relation(const std::vector<Integer>& a);

/// An LLL-reduced basis of the lattice, in the order that LLL gives. The coordinate c_n is ignored when
/// lengths are measured. Requires a_n != 0. This is fast if a_n is the longest of the a_i.
std::vector<std::vector<Integer>> reduced_relations(const std::vector<Integer>& a);

/// The work of one of these reductions, in the units of support/meter.hpp, if the a_i have `bits` bits.
double relation_work(double n, double bits);

}  // namespace sage_cf
