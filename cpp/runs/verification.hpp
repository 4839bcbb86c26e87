// Proves that given terms begin the expansion of a number x, or finds the first wrong term. The method does
// not use the half-gcd, so it can check the half-gcd's results. The two share only the arithmetic and the
// enclosures of x.
//
// Let a_1, ..., a_{n-1} >= 1, and let (p p'; q q') be the product of the matrices (a_k 1; 1 0) for
// 0 <= k < n. Then a_0, ..., a_{n-1} are the first n terms of x in exactly two cases:
//
// 1. x = (p t + p') / (q t + q') for some t > 1. This map is monotonic in t, so equivalently x lies strictly
//    between p / q and (p + p') / (q + q').
// 2. x = p / q, and the terms are canonical: n = 1, or the last term is not 1.
//
// So the check takes one product tree (expansion/convergents.hpp) and two comparisons of x with a rational.
// That costs O(log n) times as much as one product of integers the length of q. If the check fails, bisection
// on n finds the first wrong term. If the matrix does not fit in memory, unwinding.hpp is used instead.
#pragma once

#include <cstddef>

#include "expansion/expander.hpp"
#include "runs/claim.hpp"

namespace sage_cf {

/// The longest prefix of terms[0:stop] that begins the canonical expansion of `number`. Its count is `stop`
/// if all the terms are right, and otherwise the index of the first wrong term. The terms may be any
/// integers. `more` is the number of further terms that the caller expects to compute from the result.
/// Requires stop <= terms.size().
Prefix verify_terms(const Number& number, const Terms& terms, std::size_t stop, std::size_t more = 0);

/// The same for all terms of a claim.
Prefix verify_claim(const Number& number, const Claim& claim, std::size_t more);

/// Whether there is room to hold this many typical terms, and to verify them at full speed.
bool has_room_to_verify(double count);

/// Applies verify_terms to the first `stop` terms that `expansion` has cached, or to all if it has fewer.
Prefix verify_known_terms(const Number& number, Expansion& expansion, std::size_t stop);

}  // namespace sage_cf
