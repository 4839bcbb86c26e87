// Products of integers that are so long that their transforms do not fit in memory.
//
// The factors are cut into the largest blocks whose transforms do fit, and are multiplied block by block, as
// in the schoolbook method. So the time grows with the square of the number of blocks.
#pragma once

#include <cstddef>

#include "integer/matrix.hpp"

namespace sage_cf {

/// An upper bound on the memory that the transforms take for a product of `limbs` limbs. GMP needs less.
double product_bytes(std::size_t limbs);

/// The product a b without its `dropped` low limbs. The result is at most a b / 2^(64 dropped), and falls
/// short of that by under 2^63. It is exactly a b if dropped = 0. Uses about `bytes` of memory besides the
/// result. Requires dropped < a.size() + b.size().
Integer product_in_blocks(Limbs a, Limbs b, std::size_t dropped, double bytes);

/// Replaces v by floor(m v / 2^(64 dropped)), entry by entry. However long v is, this needs only the memory
/// for a few products of matrices the size of m. If it throws, the value of v is lost.
void multiply_in_place(Matrix2 m, Column& v, std::size_t dropped);

/// Estimates, for the progress bar, the finished fraction of a job that works through a column in `times`
/// parts, and reduces the column in place after each (expansion/round.hpp). The job has processed the
/// fraction `share` of the column, and its reductions have removed the fraction `reduced`. A reduction takes
/// time in proportion to what is left of the column, so the first ones take longest.
inline double share_of_time(double share, double reduced, double times) {
    constexpr double times_that_take_half = 75;
    const double weight = (times - 1) / (times - 1 + times_that_take_half);
    return (1 - weight) * share + weight * reduced * (2 - reduced);
}

}  // namespace sage_cf
