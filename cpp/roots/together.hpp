// Refines many real roots of one polynomial f at once, which is faster than refining each on its own.
//
// Newton's method evaluates all of f at every root, with enough extra precision to cover the cancellation
// among its terms. Here that cost is shared among the roots:
//
// 1. A group of neighbouring roots gets one Taylor model (taylor_model.hpp), precise enough for the accuracy
//    that is wanted.
// 2. The group is split, and each part derives its model from that of the group, as in subdivision.hpp. In
//    the end each root has a model of low degree to itself.
// 3. That model gives a guess of the root, and is restricted to a much smaller cell around the guess. This
//    step is repeated.
//
// The guesses need no proof. A smaller cell is accepted only if its model has opposite signs at the two ends,
// by more than the model's error.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "roots/refinement.hpp"
#include "roots/taylor_model.hpp"

namespace sage_cf {

/// An isolating interval of a root of f. The root is wanted to within 2^-bits.
struct Wanted {
    RootInterval interval;
    Int64 bits;
};

/// A narrower interval for each root, or nothing where none was found. An interval is usually, but not
/// always, as narrow as was wanted. Requires that the roots are in increasing order.
std::vector<std::optional<Narrowed>> narrow_together(const Polynomial& f, std::span<const Wanted> roots);

/// Whether the model's linear term exceeds all its other terms and its error together, at t = -1 and t = 1.
/// If so, the modelled function changes sign, and has a root in the cell.
bool surely_changes_sign(const TaylorModel& model);

}  // namespace sage_cf
