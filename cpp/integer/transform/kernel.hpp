// The interface between the modular transform (spectra.hpp) and its code for one instruction set: arithmetic
// on arrays of residues that are held in doubles.
//
// A residue modulo p is represented by any integer-valued double in its class. It has *size* s if its
// absolute value is at most s p. Each function states the sizes that it accepts and returns, and modular.hpp
// proves that the arithmetic is exact within those sizes. Arrays are aligned to 64 bytes, and counts are
// multiples of 8, unless a function says otherwise.
//
// The number-theoretic transform replaces a remainder modulo x^n - w^2 by the remainders modulo x^(n/2) - w
// and x^(n/2) + w, and repeats that down to n = 1. These splittings form a binary tree, whose root is node 1
// and whose node i has the children 2i and 2i + 1. The root of unity w is the *twiddle* of its node. A
// *twiddle table* holds w for each node (or 1 / w, for the inverse transform), with size 1/2.
#pragma once

#include <gmp.h>

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::transform {

inline constexpr int max_primes = 4;

/// The shortest row that a kernel can transform.
inline constexpr std::size_t min_row_length = 32;

struct Modulus {
    double p;
    double inverse;  ///< 1 / p, rounded to nearest
};

/// `rows` rows of `width` residues, `stride` apart. Each column is transformed on its own.
struct Strip {
    double* data;
    std::size_t rows, width, stride;
};

/// The constants that reduce a transform of length 3m to three of length m. With `root` a cube root of unity
/// r, x^(3m) - 1 splits into x^m - 1, x^m - r and x^m - r^2. Scaling the variable turns the last two into
/// x^m - 1. `second` and `third` hold the factors by which that scales successive coefficients, and which
/// repeat with period 3.
struct CubeRoots {
    double root;
    const double* second;
    const double* third;
};

/// The constants for Garner's form of the Chinese remainder theorem. The integer with residues r_i is written
/// d_0 + p_0 (d_1 + p_1 (d_2 + ...)). Its digit d_i is factors[i][i] r_i + sum over j < i of factors[i][j]
/// d_j, modulo p_i. The factors also divide by the length of the transform, since a forward and an inverse
/// transform together multiply by it.
struct Garner {
    int primes;
    Modulus moduli[max_primes];
    double factors[max_primes][max_primes];
};

struct Kernel {
    /// out[i] = sign * limbs[i], of size under 0.51. Any count and alignment; may write 7 zeros more.
    void (*load)(double* out, const mp_limb_t* limbs, std::size_t count, double sign, Modulus);
    /// out[i] = factor * in[i], of size 1/2. Requires a factor of size 1/2.
    void (*scale)(double* out, const double* in, std::size_t count, double factor, Modulus);

    /// The forward transform of a row, or of each column of a strip. Input and output have size 3. Lengths
    /// and numbers of rows are powers of two.
    void (*forward_row)(double* row, std::size_t length, const double* twiddles, Modulus);
    void (*forward_columns)(Strip, const double* twiddles, Modulus);
    /// The inverse transforms. Input and output have size 1.
    void (*inverse_row)(double* row, std::size_t length, const double* twiddles, Modulus);
    void (*inverse_columns)(Strip, const double* twiddles, Modulus);
    /// The split into thirds (see CubeRoots) and its inverse, on a strip of three rows. The split takes size
    /// 0.51 to size 2, and the inverse takes size 1 to size 3.
    void (*forward_thirds)(Strip, CubeRoots, Modulus);
    void (*inverse_thirds)(Strip, CubeRoots, Modulus);

    /// x[i] *= a[i], where a may be x. Sizes 3 in and 1 out.
    void (*multiply)(double* x, const double* a, std::size_t count, Modulus);
    /// (x[i], y[i]) = (m[0][i] x[i] + m[1][i] y[i], m[2][i] x[i] + m[3][i] y[i]). Sizes 3 in and 1 out.
    void (*multiply_column)(double* x, double* y, const double* const* m, std::size_t count, Modulus);

    /// Converts residues to limbs. Let c_i be the integer of least absolute value that is residues[j][i]
    /// modulo each prime p_j, where the residues have size 3. Writes the low `count` limbs of the sum of all
    /// the c_i 2^(64 i). `carries` starts as zeros, and holds the rest of the sum between calls. Accepts any
    /// count and alignment, and may read 7 residues past the end.
    void (*recombine)(mp_limb_t* out, const double* const* residues, std::size_t count, const Garner&,
                      Int64* carries);
};

/// Defined on x86-64 only.
extern const Kernel avx2_kernel;
extern const Kernel avx512_kernel;
/// Defined on 64-bit Arm only.
extern const Kernel neon_kernel;

}  // namespace sage_cf::transform
