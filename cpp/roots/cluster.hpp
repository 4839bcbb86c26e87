// A leap into a cluster of roots, where halving would gain one bit at a time.
//
// If k roots lie close together and the others far away, one Newton step on the derivative of order
// k - 1 finds their centre z, with quadratic convergence (compare Sagraloff and Mehlhorn 2016). The
// step is only a guess. The proof is Pellet's: where the term in (t - z)^k outweighs all the others and
// the model's error, there is no root.
#pragma once

#include <optional>

#include "roots/cell.hpp"
#include "roots/taylor_model.hpp"

namespace sage_cf {

/// A part of the model's cell, at most a quarter as wide, that is proved to hold all its roots.
std::optional<Cell> find_cluster(const TaylorModel& model);

}  // namespace sage_cf
