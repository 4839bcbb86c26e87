// What the complex transform needs from an instruction set. sequences.hpp says what it computes.
//
// Four sequences are transformed side by side, one in each *lane*, so no butterfly moves data between lanes.
// The transform splits x^N - i into linear factors. The factors at depth d form a level, and its factor j,
// x^(4m) - r^4, splits into x^m - r, x^m + r, x^m - ir and x^m + ir. These are the factors 4j to 4j + 3 at
// depth d + 2.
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

/// For one factor: r, r^2 and r^3, each as its real and imaginary part.
struct Twiddle {
    double powers[3][2];
};

/// The `size` coefficients of a remainder by the factor `index` of levels[0]. Deeper levels follow that one.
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
    /// The factor is a matrix M, whose lanes are its entries by rows, as are the product's. This is (e f; g
    /// h) M,
    /// where the lanes of x are e, f, h, g.
    rows_times_matrix,
    /// This is M (e f; g h), where the lanes of x are e, h, g, f.
    matrix_times_columns,
    /// The lanes are the coefficients of a cubic in y, where y^4 is the variable of the transform.
    cubics
};

struct Kernel {
    /// Writes the digits of limbs[k][0] to limbs[k][count - 1], times signs[k], in lane k of one part of 4
    /// count points. Also reads limbs[k][-1], for its carry. Adds the squares of the digits to squares[k].
    void (*load)(Point* points, int part, const mp_limb_t* const* limbs, std::size_t count,
                 const double* signs, double* squares);
    /// The way back: rounds one part of the points, times `scale`, to integers c_j under 1.5 * 2^46 in size.
    /// Writes `count` limbs of carries[k] + sum of c_j 2^(16 j), and leaves the rest in carries[k].
    void (*unload)(mp_limb_t* const* limbs, std::size_t count, const Point* points, int part, double scale,
                   Int64* carries);

    /// Takes `count` times four points to a strip of four rows of `count` points, or back. Lane k of part h
    /// of point 4i + j becomes lane j of part k / 2 of point i in the row (2k + h) mod 4.
    void (*regroup)(Point* points, Point* strip, std::size_t count);
    void (*ungroup)(Point* points, Point* strip, std::size_t count);

    /// Splits each column of the strip by one twiddle, and writes row i of the result to rows[i].
    void (*split)(Strip, Point* const* rows, const Twiddle&);
    /// The inverse of that, times the number of rows.
    void (*join)(Strip, Point* const* rows, const Twiddle&);
    /// Splits a block all the way.
    void (*transform)(Block);
    /// Splits it all the way, multiplies it by the factor, and joins it again. The factor may be the block.
    void (*convolve)(Block, const Point* factor, Product);
};

/// For AVX2 or for NEON, and defined only where SAGE_CF_VECTORS is.
///
/// Compiled for plain x86-64, the same steps made the portable path over twice as fast. But that path is the
/// independent check on both transforms, so all its products stay GMP's.
extern const Kernel vector_kernel;

}  // namespace sage_cf::fourier
