// The quadratic loops of isolation, all in doubles, compiled once for each instruction set.
//
// Every kernel makes the same roundings in the same order, so the intervals never depend on the choice.
#pragma once

#include <cstddef>

namespace sage_cf {

struct RowKernels {
    /// Sets out[0..degree] to the low coefficients of the sum of terms[i] (alpha + beta t)^i, for
    /// i < count, by Horner's rule. Returns the sum of the magnitudes of all that was cut off on the way.
    /// `work` has room for 2 degree + 4 numbers.
    double (*compose)(const double* terms, std::size_t count, double alpha, double beta, std::size_t degree,
                      double* out, double* work);

    /// Sets out[0..degree] to the Bernstein coefficients on [-1, 1] of a polynomial, by Horner's rule.
    /// `work` has room for 2 degree + 4 numbers.
    void (*to_bernstein)(const double* coefficients, std::size_t degree, double* out, double* work);

    /// De Casteljau's halving: `right` holds Bernstein coefficients, and gets those of the right half.
    /// `work` has room for degree + 1 numbers.
    void (*halve)(double* right, std::size_t degree, double* left, double* work);

    /// For each of `count` inputs a in turn, q becomes q (centre + t) + a. `q` has `size` coefficients and
    /// room for `count` more; `work` has room for 2 (size + count) + 4 numbers.
    void (*horner_steps)(double* q, std::size_t size, double centre, const double* inputs, std::size_t count,
                         double* work);

    /// Adds the carries to the digits, brings each digit to at most 2^31, and sets the carries to what was
    /// taken off, over 2^32. Exact for integers whose sums are under 2^53.
    void (*carry)(double* digits, double* carries, std::size_t size);
};

/// The widest kernels that active_kernel() allows.
const RowKernels& row_kernels();

/// Defined only on x86-64.
extern const RowKernels avx2_row_kernels;

}  // namespace sage_cf
