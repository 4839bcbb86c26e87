// The inner loops of root isolation, whose time is quadratic in the degree. They work on arrays of doubles,
// and are compiled once for each instruction set, from the source in row_loops.hpp.
//
// Every version does the same roundings in the same order. So the isolating intervals do not depend on the
// instruction set.
#pragma once

#include <cstddef>

namespace sage_cf {

/// Steps of Horner's rule: for each of `count` inputs a in turn, q(t) becomes q(t) (centre + t) + a.
struct HornerSteps {
    static constexpr std::size_t most = 20;
    static constexpr std::size_t block = 16;

    std::size_t count;
    double powers[most + 1][2 * block];  ///< the coefficients of (centre + t)^r, then zeros
};

struct RowKernels {
    /// Sets out[0..degree] to the coefficients of the sum of terms[i] (alpha + beta t)^i over i < count. Uses
    /// Horner's rule, and drops the term above `degree` at each step. Returns the sum of the absolute values
    /// of the dropped coefficients. `work` must have room for 2 degree + 4 numbers.
    double (*compose)(const double* terms, std::size_t count, double alpha, double beta, std::size_t degree,
                      double* out, double* work);

    /// Sets out[0..degree] to the Bernstein coefficients on [-1, 1] of a polynomial, by Horner's rule.
    /// `work` has room for 2 degree + 4 numbers.
    void (*to_bernstein)(const double* coefficients, std::size_t degree, double* out, double* work);

    /// Halves an interval by de Casteljau's algorithm. On entry `right` holds the Bernstein coefficients on
    /// the whole interval. On return `left` and `right` hold those on the two halves. `work` must have room
    /// for degree + 1 numbers.
    void (*halve)(double* right, std::size_t degree, double* left, double* work);

    /// Applies `steps` to one plane q of digits (horner_rows.hpp), and adds the incoming `carries`. Then
    /// splits each sum into out + 2^32 carries, with |out| <= 2^31. The result is exact if all the sums are
    /// integers under 2^53. Processes `size` digits, rounded up to a multiple of HornerSteps::block. Requires
    /// HornerSteps::most zeros in front of q.
    void (*horner_steps)(const HornerSteps& steps, const double* q, const double* inputs, double* out,
                         double* carries, std::size_t size);
};

/// The widest kernels that active_kernel() allows.
const RowKernels& row_kernels();

/// The kernels compiled for AVX2 or NEON. Defined only on platforms that may have one of those.
extern const RowKernels vector_row_kernels;

}  // namespace sage_cf
