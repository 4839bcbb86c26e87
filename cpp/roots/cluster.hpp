// Shrinks a cell around a tight cluster of roots in one step, where bisection would gain only one bit a step.
//
// Suppose that k roots lie close together, and the others far away. Then a Newton step on the derivative of
// order k - 1 approximates the centre z of the cluster, with quadratic convergence (compare Sagraloff and
// Mehlhorn 2016).
//
// That step is only a guess. Pellet's test proves that the rest of the cell has no root. Expand the cell's
// model (taylor_model.hpp) in powers of t - z. Wherever the term in (t - z)^k exceeds all the other terms and
// the model's error together, f cannot vanish.
#pragma once

#include <optional>

#include "roots/cell.hpp"
#include "roots/taylor_model.hpp"

namespace sage_cf {

/// Pellet's test around z = centre / 2^bits, which may be any guess. Looks for an h with 3 <= h <= bits such
/// that the term in (t - z)^k exceeds the other terms and the error wherever 2^-h <= |t - z| <= 4. Returns h,
/// or nothing if it finds none.
std::optional<Int64> pellet_depth(const TaylorModel& model, Int64 k, const Integer& centre, Int64 bits);

/// A part of the model's cell, at most a quarter as wide, that is proved to contain all the roots in that
/// cell. The part is given in the local variable t. Returns nothing if no cluster is found.
std::optional<Cell> find_cluster(const TaylorModel& model);

}  // namespace sage_cf
