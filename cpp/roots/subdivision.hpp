// The core of root isolation: searches for the positive roots of a square-free polynomial f by bisection.
//
// The search does not work with f exactly. On each cell (an interval, see cell.hpp) it uses a *model*: a
// polynomial of low degree that approximates f there, with proved error bounds. The steps are:
//
// 1. The Newton polygon (newton_polygon.hpp) gives the cells [2^e, 2^(e + 1)] that may contain roots.
// 2. Each cell is halved until the terms of f that are significant on it vary little. It then gets a model in
//    doubles (float_model.hpp), in which bernstein.hpp locates the roots.
// 3. If the terms cancel too much for doubles, the cell gets a model with long integer coefficients
//    (taylor_model.hpp). From that model are derived the models of the cell's two halves, or of a small cell
//    around a cluster of roots (cluster.hpp). This repeats until a model can be rounded to doubles.
// 4. If a derived model has too little precision left, it is recomputed from f, with over twice as many extra
//    bits (the *reserve* of precision.hpp).
//
// The search terminates for two reasons. The error of a recomputed model is a small fraction of its values.
// And on a short enough cell, a square-free polynomial is nearly constant or nearly linear, so that
// bernstein.hpp proves it nonzero or monotonic.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "roots/cell.hpp"
#include "roots/newton_polygon.hpp"

namespace sage_cf {

/// What the search does with a cell on which it makes slow progress.
enum class StallPolicy {
    full,          ///< continue to bisect
    leave_crowds,  ///< return a cell with a crowd of roots (crowd.hpp) for the caller to search
    give_up,       ///< f may not be square-free: fail, unless the cause is a repeated rational root
};

/// A polynomial to search, such as f(x) or f(-x), and the range in which its roots are wanted.
struct Side {
    NewtonPolygon polygon;
    SearchRange range;
};

/// For each side, crossings that together contain all its positive roots within its range. The crossings are
/// in no particular order, do not overlap, and do not depend on the number of threads. Returns nothing only
/// if the search fails under StallPolicy::give_up.
std::optional<std::vector<std::vector<Crossing>>> positive_crossings(std::span<const Side> sides,
                                                                     StallPolicy patience);

}  // namespace sage_cf
