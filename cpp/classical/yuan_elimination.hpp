// Yuan's method (2001, Section 2) for the minimal polynomial of a sum of radicals. It eliminates one radical
// at a time.
//
// Suppose that P vanishes at the sum of some of the terms, and that the next term is C t, with t = b^(1/d).
//
// 1. G = P(x - C t) vanishes when x is the longer sum. Using t^d = b, write G = g_0 + g_1 t + ... + g_{d-1}
//    t^(d-1), where the g_i are polynomials in x.
// 2. The products t G, ..., t^(d-1) G vanish there too. This gives d linear relations among 1, t, ...,
//    t^(d-1).
// 3. Cross-multiplying the relations removes the powers of t one by one. What is left is a polynomial in x
//    alone, which is the next P.
//
// Unlike the paper, step 3 divides each new relation by the pivot of the previous round (Bareiss 1968). If
// that factor stayed, it would double the degree in every round, and it could vanish at the number itself.
//
// NTL factors the last P. The sum is a root of exactly one irreducible factor, and each other factor is ruled
// out by a proof that it does not vanish at the sum.
#pragma once

#include <vector>

#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf::classical {

/// coefficient * radicand^(1 / index), with radicand >= 1 and index >= 2.
struct Radical {
    Integer coefficient, radicand;
    Int64 index = 2;
};

/// The minimal polynomial of constant + the radicals, which is monic. Throws InvalidInput if the
/// product of the indices is past the limit on degrees.
Polynomial eliminate_radicals(const Integer& constant, std::vector<Radical> radicals);

/// Throws InvalidInput if an elimination that reaches this degree is past the limit.
void require_elimination_degree(const Integer& degree);

}  // namespace sage_cf::classical
