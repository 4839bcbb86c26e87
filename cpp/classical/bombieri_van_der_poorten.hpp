// Bombieri and van der Poorten (1995): the next partial quotient by a formula, and the leap.
//
// With x = p_h / q_h, q = q_h and q' = q_{h-1}, Proposition 2 gives the next complete quotient as
//
//     (-1)^(h+1) f'(x) / (q^2 f(x)) - q' / q  +  (-1)^h / q^2 * (sum of 1 / (x - beta)),
//
// over the other roots beta. The floor of the first part is the next term unless the sum, which is
// O(1 / q^2), carries it across an integer. That stops happening (Roth), but at no known h, so each
// term is confirmed by two signs of f. By Section 4 the expansion of the first part about doubles the
// known terms; that too is confirmed by two signs.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "classical/method.hpp"

namespace sage_cf::classical {

/// Requires that `interval` is open and isolates a root of the square-free f.
std::unique_ptr<Method> bombieri_van_der_poorten(const Polynomial& f, const RootInterval& interval);

/// The first `count` values of the closed formula for the cube root of 2 (the example after Theorem 3),
/// from c_0 = 1. They are what the formula says, with nothing to confirm them.
std::vector<Integer> cube_root_of_two_formula(std::size_t count);

}  // namespace sage_cf::classical
