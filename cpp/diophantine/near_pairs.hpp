// The integer pairs (x, y) with 2^k <= y < 2^(k + 1) and |a y - x| < 2^-closeness, as a few lines.
//
// They are the points of a lattice in a box. With a basis that is reduced for that box, they lie on about as
// many lines as the square root of its area.
#pragma once

#include <vector>

#include "integer/matrix.hpp"
#include "real/number.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Each such pair is a multiple of `step`, or is first + t step with 0 <= t < count for one of the lines.
/// Some that are a little further away may be too.
struct NearPairs {
    struct Line {
        Column first;
        Uint64 count;
    };

    Column step;
    std::vector<Line> lines;
};

/// Requires k >= 0 and k - closeness < 60.
NearPairs near_pairs(const Number& a, Int64 k, Int64 closeness);

}  // namespace sage_cf
