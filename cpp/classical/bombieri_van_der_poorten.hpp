// The method of Bombieri and van der Poorten (1995): a formula gives the next partial quotient of a root of f
// from the last two convergents.
//
// Let x = p_h / q_h be the last convergent, q = q_h and q' = q_{h-1}. By their Proposition 2, the next
// complete quotient is
//
//     (-1)^(h+1) f'(x) / (q^2 f(x)) - q' / q  +  (-1)^h / q^2 * (sum of 1 / (x - beta)),
//
// where beta runs over the other roots of f. The first two terms are the *main part*, which is rational. The
// last term is O(1 / q^2), so the floor of the main part is the next partial quotient unless that small term
// carries it across an integer. By Roth's theorem this happens only finitely often, but no bound on h is
// known. So each partial quotient is confirmed by two signs of f.
//
// The main part is so accurate that its own continued fraction about doubles the number of known terms (their
// Section 4). Taking all those terms at once is a *leap*, which is also confirmed by two signs of f.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "classical/method.hpp"

namespace sage_cf::classical {

/// Requires that `interval` is open and isolates a root of the square-free f.
std::unique_ptr<Method> bombieri_van_der_poorten(const Polynomial& f, const RootInterval& interval);

/// The first `count` values of the closed formula for the cube root of 2 (the example after Theorem 3),
/// starting from c_0 = 1. They are not confirmed to be the true partial quotients.
std::vector<Integer> cube_root_of_two_formula(std::size_t count);

}  // namespace sage_cf::classical
