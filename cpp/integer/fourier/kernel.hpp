// What the complex transform needs from an instruction set. spectrum.hpp says what it computes.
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

/// Where the operand (e f; g h) stands in a product with the matrix M, whose lanes are its entries by rows.
/// On the right the operand's lanes are e, h, g, f. On the left they are e, f, h, g. The product's are by
/// rows.
enum class Side { left, right };

struct Kernel {
    /// Writes the digits of limbs[k][0] to limbs[k][count - 1], times signs[k], in lane k of one part of 4
    /// count points. Also reads limbs[k][-1], for its carry. Adds the squares of the digits to squares[k].
    void (*load)(Point* points, int part, const mp_limb_t* const* limbs, std::size_t count,
                 const double* signs, double* squares);
    /// The way back: rounds one part of the points, times `scale`, to integers c_j under 1.5 * 2^46 in size.
    /// Writes `count` limbs of carries[k] + sum of c_j 2^(16 j), and leaves the rest in carries[k].
    void (*unload)(mp_limb_t* const* limbs, std::size_t count, const Point* points, int part, double scale,
                   Int64* carries);

    /// Splits a block once, at `count` places from `first` in each of its parts.
    void (*split)(Block, std::size_t first, std::size_t count);
    /// The inverse of that, times the number of parts.
    void (*join)(Block, std::size_t first, std::size_t count);
    /// Splits a block all the way.
    void (*transform)(Block);
    /// Splits it all the way, multiplies it by the transformed matrix, and joins it again.
    void (*convolve)(Block, const Point* matrix, Side);
};

extern const Kernel portable_kernel;
/// For AVX2 or for NEON, and defined only where SAGE_CF_VECTORS is.
extern const Kernel vector_kernel;

}  // namespace sage_cf::fourier
