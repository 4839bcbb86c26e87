// The interface between the complex transform (sequences.hpp) and its code for one instruction set.
//
// The transform is a fast Fourier transform, viewed as a tree of remainders. It takes a polynomial modulo
// x^N - i, and reduces it modulo smaller and smaller factors of x^N - i, until the factors are linear. The
// 2^d factors at depth d form a *level*. Write factor j of that level as x^(4m) - r^4. A *split* in four
// replaces the remainder modulo that factor by the remainders modulo
//
//     x^m - r,   x^m + r,   x^m - ir,   x^m + ir,
//
// which are the factors 4j to 4j + 3 at depth d + 2. A split in two goes down one level, to x^(2m) - r^2 and
// x^(2m) + r^2. A *join* undoes a split, up to a factor of 2 or 4.
//
// Four sequences are transformed side by side, one in each *lane* of a vector. So a split or a join never
// moves data between lanes.
#pragma once

#include <gmp.h>

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::fourier {

inline constexpr std::size_t lanes = 4;
inline constexpr std::size_t digits_per_limb = 4;

/// A complex number in each lane.
struct alignas(64) Point {
    double parts[2][lanes];  ///< the real parts, then the imaginary ones
};

/// The roots of unity that split the factor x^(4m) - r^4: r, r^2 and r^3, each as real and imaginary part.
struct Twiddle {
    double powers[3][2];
};

/// The `size` coefficients of a remainder modulo one factor. levels[0][index] is the Twiddle of that factor,
/// and levels[k] is the table of the level k deeper.
struct Block {
    Point* points;
    std::size_t size;
    const Twiddle* const* levels;
    std::size_t index;
};

/// A block splits in two if its size is an odd power of two, and else in four.
constexpr int split_bits(std::size_t size) { return __builtin_ctzl(size) % 2 == 1 ? 1 : 2; }

/// `rows` = 2 or 4 rows of `width` points, one after the other.
struct Strip {
    Point* points;
    std::size_t rows, width;
};

/// How an operand x is multiplied by a transformed factor.
enum class Product {
    /// The factor is a matrix M. The lanes of M, and of the product, are its entries row by row. The product
    /// is (e f; g h) M, where the lanes of x are e, f, h, g.
    rows_times_matrix,
    /// Likewise, but the product is M (e f; g h), where the lanes of x are e, h, g, f.
    matrix_times_columns,
    /// For a product of integers. In both operands, the lanes are the coefficients of a cubic in y, where y^4
    /// is the variable of the transform.
    cubics
};

struct Kernel {
    /// Converts limbs to digits. For each lane k, writes the digits of limbs[k][0] to limbs[k][count - 1],
    /// times signs[k], to the real (part = 0) or imaginary (part = 1) parts of 4 * count points. Also reads
    /// limbs[k][-1], which may carry into the first digit. Adds the squares of the digits to squares[k].
    void (*load)(Point* points, int part, const mp_limb_t* const* limbs, std::size_t count,
                 const double* signs, double* squares);
    /// Converts coefficients to limbs. For each lane k, multiplies the given part of the points by `scale`,
    /// and rounds to integers c_j, which must be under 1.5 * 2^46 in absolute value. Writes the `count` low
    /// limbs of carries[k] + sum of c_j 2^(16 j), and leaves the rest of that sum in carries[k].
    void (*unload)(mp_limb_t* const* limbs, std::size_t count, const Point* points, int part, double scale,
                   Int64* carries);

    /// `regroup` rearranges 4 * count points into a strip of four rows of `count` points, and `ungroup`
    /// undoes that. Lane k of part h of point 4i + j becomes lane j of part k / 2 of point i in the row
    /// (2k + h) mod 4.
    void (*regroup)(Point* points, Point* strip, std::size_t count);
    void (*ungroup)(Point* points, Point* strip, std::size_t count);

    /// Splits each column of the strip by one twiddle, and writes row i of the result to rows[i].
    void (*split)(Strip, Point* const* rows, const Twiddle&);
    /// The inverse of `split`, multiplied by the number of rows.
    void (*join)(Strip, Point* const* rows, const Twiddle&);
    /// Splits a block down to linear factors.
    void (*transform)(Block);
    /// Splits a block down to linear factors, multiplies it point by point by the transformed `factor`, and
    /// joins it again. For a square, `factor` may be the block's own points.
    void (*convolve)(Block, const Point* factor, Product);
};

/// The kernel for AVX2 or for NEON. It is defined only if SAGE_CF_VECTORS is.
///
/// There is deliberately no portable kernel, although one makes the portable path over twice as fast on plain
/// x86-64. That path is the independent check on both transforms, so it leaves all products to GMP.
extern const Kernel vector_kernel;

}  // namespace sage_cf::fourier
