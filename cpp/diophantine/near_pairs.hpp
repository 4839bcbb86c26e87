// Lists the integer pairs (x, y) with 2^k <= y < 2^(k + 1) and |a y - x| < 2^-closeness, for a real number a.
// These are the candidates for a Thue equation in the middle range of y (thue.hpp).
//
// The vectors (y, a y - x) form a lattice, and the pairs are its points in a box. Euclid's algorithm gives a
// basis that is reduced for the shape of that box. The points then lie on parallel lines, and the number of
// lines is about the square root of the box's area. So the pairs are returned as a few arithmetic
// progressions.
#pragma once

#include <vector>

#include "integer/matrix.hpp"
#include "real/number.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Each such pair is a multiple of `step`, or is first + t step with 0 <= t < count for one of the lines. The
/// lines may also include some pairs that are slightly outside the box.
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
