// The last stage of root isolation (subdivision.hpp): locates the roots of f in a cell, from a model of f in
// doubles (float_model.hpp).
//
// The method is bisection in the Bernstein basis. On an interval, a polynomial lies between its least and
// greatest Bernstein coefficients. Its derivative lies between the least and greatest differences of
// consecutive coefficients, times a positive constant. So each piece of the cell falls into one of these
// cases:
//
// 1. The coefficients all have one sign, and exceed the error bound in absolute value. Then f has no root.
// 2. The differences all have one sign, and exceed their error bound. Then the modelled function is strictly
//    monotonic, so f has at most one root. The piece is reported as a Crossing (cell.hpp).
// 3. The differences are all within their error bound, or the piece is already tiny. Then the model is too
//    coarse, and the search of the cell fails.
// 4. Otherwise the piece is halved.
#pragma once

#include <vector>

#include "roots/cell.hpp"
#include "roots/float_model.hpp"

namespace sage_cf {

/// Appends crossings that together contain every root in the cell, and returns true. If the model is too
/// coarse somewhere, appends nothing and returns false.
bool find_crossings(const FloatModel& model, const Cell& cell, std::vector<Crossing>& crossings);

}  // namespace sage_cf
