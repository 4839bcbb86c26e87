// The expansion of a quadratic irrational by Lagrange's recurrence (surd.hpp), and the length of its period.
//
// Every complete quotient has the form (P + sqrt D) / Q, with integers P and Q and the same D. So a term
// costs one integer division, and sqrt D is needed only to its integer part. A complete quotient is *reduced*
// if it exceeds 1 and its conjugate is between -1 and 0. By Galois's theorem, the period starts at the first
// reduced complete quotient. The period ends when the pair (P, Q) of that quotient recurs.
#pragma once

#include <memory>
#include <optional>

#include "expansion/expansion.hpp"
#include "expansion/surd.hpp"
#include "expansion/term_source.hpp"
#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

struct PeriodLengths {
    Uint64 preperiod = 0;
    Uint64 period = 0;
};

/// The lengths of the shortest preperiod and period, or nothing if their sum exceeds `limit`. Takes one step
/// for each term, and stores no terms. Throws InvalidInput unless the root is real and irrational.
std::optional<PeriodLengths> measure_period(const QuadraticRoot& root, Uint64 limit);

/// The number of terms before the period. Does not run through the period. Throws as measure_period does.
Uint64 measure_preperiod(const QuadraticRoot& root);

/// The terms of the root. Throws InvalidInput unless it is real and irrational.
std::unique_ptr<TermSource> make_quadratic_source(const QuadraticRoot& root);

/// The lazy expansion whose terms come from make_quadratic_source.
std::shared_ptr<Expansion> expand_quadratic(const QuadraticRoot& root);

}  // namespace sage_cf
