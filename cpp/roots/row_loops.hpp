// The implementation of RowKernels (row_kernels.hpp, which documents each function). The loops are written so
// that the compiler can vectorise them. The file for each instruction set includes this header, and compiles
// its own copy.
#pragma once

#include <cstddef>

#include "roots/row_kernels.hpp"

namespace sage_cf {
namespace {

inline void blend(double* __restrict out, const double* __restrict in, std::size_t count, double this_share,
                  double next_share) {
    for (std::size_t j = 0; j < count; ++j) out[j] = this_share * in[j] + next_share * in[j + 1];
}

inline void exchange(double*& a, double*& b) {
    double* const first = a;
    a = b;
    b = first;
}

// Each of the two work arrays holds a zero and then the coefficients, so index 0 needs no special case.
inline double compose(const double* terms, std::size_t count, double alpha, double beta, std::size_t degree,
                      double* out, double* work) {
    double* row = work;
    double* next = work + degree + 2;
    for (std::size_t j = 0; j < 2 * degree + 4; ++j) work[j] = 0;
    double cut = 0;
    for (std::size_t i = count; i-- > 0; exchange(row, next)) {
        cut += beta * __builtin_fabs(row[degree + 1]);
        blend(next + 1, row, count - i <= degree ? count - i : degree + 1, beta, alpha);
        next[1] += terms[i];
    }
    for (std::size_t j = 0; j <= degree; ++j) out[j] = row[j + 1];
    return cut;
}

// Multiplying by t raises the degree to d, and makes b_j into (j / d) b_(j-1) - (1 - j / d) b_j.
inline void raise_degree(double* __restrict out, const double* __restrict in, int d, double constant) {
    const double inverse = 1.0 / d;
    for (int j = 0; j <= d; ++j) out[j] = constant + (j * in[j] - (d - j) * in[j + 1]) * inverse;
}

inline void to_bernstein(const double* coefficients, std::size_t degree, double* out, double* work) {
    double* row = work;
    double* next = work + degree + 2;
    for (std::size_t j = 0; j < 2 * degree + 4; ++j) work[j] = 0;
    row[1] = coefficients[degree];
    for (std::size_t d = 1; d <= degree; ++d, exchange(row, next))
        raise_degree(next + 1, row, static_cast<int>(d), coefficients[degree - d]);
    for (std::size_t j = 0; j <= degree; ++j) out[j] = row[j + 1];
}

// The rows alternate between `right` and `work`. The last entry of each is final, and is never overwritten.
inline void halve(double* right, std::size_t degree, double* left, double* work) {
    double* row = right;
    double* next = work;
    left[0] = row[0];
    for (std::size_t count = degree; count > 0; --count, exchange(row, next)) {
        blend(next, row, count, 0.5, 0.5);
        left[degree + 1 - count] = next[0];
        right[count - 1] = next[count - 1];
    }
}

// Sums for a block of outputs stay in registers, so each digit is stored once for all the steps.
inline void horner_steps(const HornerSteps& steps, const double* q, const double* inputs, double* out,
                         double* carries, std::size_t size) {
    using Vector [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;
    constexpr std::size_t lanes = 4;
    constexpr double rounder = 0x1.8p52;  // adding it rounds a small number to the nearest integer
    for (std::size_t j = 0; j < size; j += HornerSteps::block) {
        Vector sums[HornerSteps::block / lanes] = {};
        const auto add = [&sums](double factor, const double* row) {
#pragma GCC unroll 8
            for (std::size_t v = 0; v < HornerSteps::block / lanes; ++v)
                sums[v] += factor * *reinterpret_cast<const Vector*>(row + v * lanes);
        };
        add(1, carries + j);
        for (std::size_t r = 0; r <= steps.count; ++r) add(steps.powers[steps.count][r], q + j - r);
        for (std::size_t r = j; r < steps.count; ++r) add(inputs[steps.count - 1 - r], steps.powers[r] + j);
#pragma GCC unroll 8
        for (std::size_t v = 0; v < HornerSteps::block / lanes; ++v) {
            const Vector carry = (sums[v] * 0x1p-32 + rounder) - rounder;
            *reinterpret_cast<Vector*>(carries + j + v * lanes) = carry;
            *reinterpret_cast<Vector*>(out + j + v * lanes) = sums[v] - carry * 0x1p32;
        }
    }
}

constexpr RowKernels row_loops{compose, to_bernstein, halve, horner_steps};

}  // namespace
}  // namespace sage_cf
