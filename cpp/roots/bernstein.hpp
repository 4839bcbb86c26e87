// Subdivision in doubles: the one place where a cell is proved to hold a root or none.
//
// A polynomial lies between its least and greatest Bernstein coefficients, and its derivative between
// their least and greatest differences, scaled. So a piece whose coefficients all clear the error on one
// side has no root, and one whose differences do has at most one. Other pieces are halved.
#pragma once

#include <vector>

#include "roots/cell.hpp"
#include "roots/float_model.hpp"

namespace sage_cf {

/// Appends crossings that hold every root in the cell, and returns true. Returns false, and appends
/// nothing, if the model is too coarse somewhere.
bool find_crossings(const FloatModel& model, const Cell& cell, std::vector<Crossing>& crossings);

}  // namespace sage_cf
