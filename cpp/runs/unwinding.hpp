// Verifies that given terms begin the expansion of a number x, when their matrix M is too large for the
// memory. Otherwise verification.hpp is used.
//
// Instead of computing M, this method undoes the terms on an approximation of x, one block of terms at a
// time:
//
// 1. Take an integer A within 2 of 2^b x, for a large enough precision b, and start with the column (A, 2^b).
// 2. For each block, multiply the column in place by the inverse of the block's matrix. This is exact, and
//    ends with (X, Y) = M^-1 (A, 2^b). The column gets shorter as long as the terms are right.
// 3. Let (X', Y') = M^-1 (2^b x, 2^b). The terms begin the expansion of x, and do not end it, if X' > Y' > 0.
// 4. Let c be the denominator of the last convergent. The entries of M^-1 that multiply A are at most c in
//    absolute value. So X' and Y' are within 2c of X and Y, and it suffices to check X > Y > 0 with that
//    margin.
//
// The method shares only integer multiplication with the half-gcd, and uses none of its truncated products.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "expansion/expander.hpp"

namespace sage_cf {

/// A callback that returns the terms with start <= index < stop.
using TermReader = std::function<Terms(std::size_t start, std::size_t stop)>;

/// The longest correct prefix of the first `stop` terms. If all of them are correct and `more` is not 0, the
/// Prefix includes a column that is precise enough for about `more` further terms.
///
/// Returns nothing if a term can be neither proved nor refuted at this precision, which happens where the
/// expansion ends or has an enormous term. Requires that term 0 is correct, and that the other terms are
/// positive.
std::optional<Prefix> unwind_terms(const Number& number, const TermReader& read, std::size_t stop,
                                   std::size_t more);

/// Step 4, for `exact` = (X, Y) and `bits` = b. If the check proves the terms, returns an approximate column
/// (expansion/lehmer.hpp) of at most `most_bits` bits for the rest of the expansion. Otherwise returns
/// nothing. Requires that at least one term has been undone.
std::optional<Column> proved_rest(const Column& exact, Int64 bits, Int64 most_bits);

}  // namespace sage_cf
