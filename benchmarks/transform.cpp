// The modular transform against the core's peak FMA rate, and the multiplier against GMP, on one thread.
//
//     cmake -B build && cmake --build build --target transform_benchmark && build/transform_benchmark
#include <immintrin.h>

#include <algorithm>
#include <array>
#include <bit>
#include <chrono>
#include <cmath>
#include <cstdio>

#include "integer/matrix.hpp"
#include "integer/transform/spectra.hpp"
#include "support/task.hpp"

namespace {

using namespace sage_cf;

/// The least time of `work`, called in batches of `calls` at least thrice, and for a fifth of a second.
template <class Work>
double best_time(std::size_t calls, const Work& work) {
    double best = HUGE_VAL;
    double spent = 0;
    for (int batch = 0; batch < 3 || spent < 0.2; ++batch) {
        const auto start = std::chrono::steady_clock::now();
        for (std::size_t i = 0; i < calls; ++i) work();
        const double time = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        best = std::min(best, time / calls);
        spent += time;
    }
    return best;
}

constexpr int chains = 12;  // enough independent ones to hide the latency
constexpr int rounds = 10'000;

// Not one template, as the registers that an asm may name depend on its own function's target.
[[gnu::target("avx2,fma")]] void avx2_chains() {
    __m256d sums[chains]{};
    for (int i = 0; i < rounds; ++i) {
#pragma GCC unroll 12
        for (__m256d& sum : sums) asm volatile("vfmadd231pd %0, %0, %0" : "+v"(sum));
    }
}

[[gnu::target("avx512f")]] void avx512_chains() {
    __m512d sums[chains]{};
    for (int i = 0; i < rounds; ++i) {
#pragma GCC unroll 12
        for (__m512d& sum : sums) asm volatile("vfmadd231pd %0, %0, %0" : "+v"(sum));
    }
}

void report_rows(const char* name, const transform::Kernel& kernel, int lanes, void (*fma_chains)()) {
    const double peak = lanes * chains * rounds / best_time(1, fma_chains);
    const transform::Prime& prime = transform::Prime::at(0, kernel);
    const Scratch scratch(tuning::row_length * sizeof(double));
    auto* row = scratch.as<double>();
    for (const std::size_t length : {std::size_t{128}, std::size_t{2048}, tuning::row_length}) {
        const auto time_of = [&](auto transform_row, transform::Direction direction) {
            std::copy_n(prime.twiddles(direction), length, row);
            return best_time(tuning::row_length / length,
                             [&] { transform_row(row, length, prime.twiddles(direction), prime.modulus()); });
        };
        const double butterflies = static_cast<double>(length) * std::countr_zero(length) / 2;
        const double there = time_of(kernel.forward_row, transform::forward) / butterflies;
        const double back = time_of(kernel.inverse_row, transform::inverse) / butterflies;
        // A butterfly cannot do with fewer than four instructions on the multiplying units.
        std::printf("| %s | %zu | %.1f | %.0f ps | %.0f%% | %.0f ps | %.0f%% |\n", name, length, peak / 1e9,
                    there * 1e12, 400 / there / peak, back * 1e12, 400 / back / peak);
    }
}

bool has(Kernel kernel) {
    const Task task({.kernel = kernel});
    return active_kernel() == kernel;
}

void report_products() {
    gmp_randclass random(gmp_randinit_default);
    std::printf("\n| limbs in each factor | GMP | GMP / avx2 | GMP / avx512 |\n|---|---|---|---|\n");
    for (const std::size_t limbs : {120, 1'000, 10'000, 100'000, 1'000'000}) {
        const Integer a = random.get_z_bits(limbs * limb_bits);
        const Integer b = random.get_z_bits(limbs * limb_bits);
        const std::size_t calls = 1 + 10'000 / limbs;
        const double gmp = best_time(calls, [&] { const Integer product = a * b; });
        std::printf("| %zu | %.3g ms |", limbs, gmp * 1e3);
        for (const Kernel kernel : {Kernel::avx2, Kernel::avx512}) {
            const Task task({.threads = 1, .kernel = kernel});
            std::printf(" %.1f |", has(kernel) ? gmp / best_time(calls, [&] { multiply(a, b); }) : NAN);
        }
        std::printf("\n");
    }
}

void report_matrix_products() {
    gmp_randclass random(gmp_randinit_default);
    std::printf("\n| limbs in each entry | GMP | GMP / modular | GMP / complex |\n|---|---|---|---|\n");
    for (const std::size_t limbs : {30, 120, 500, 2'000, 8'000}) {
        const auto entry = [&] { return Integer(random.get_z_bits(limbs * limb_bits)); };
        const Matrix2 m{entry(), entry(), entry(), entry()}, n{entry(), entry(), entry(), entry()};
        const auto time_with = [&](const Settings& settings) {
            const Task task(settings);
            return best_time(1 + 2'000 / limbs, [&] { multiply(m, n); });
        };
        const double gmp = time_with({.threads = 1, .kernel = Kernel::portable});
        std::printf("| %zu | %.3g ms | %.1f | %.1f |\n", limbs, gmp * 1e3,
                    gmp / time_with({.threads = 1, .thresholds = {.fourier_limbs = 0}}),
                    gmp / time_with({.threads = 1}));
    }
}

}  // namespace

int main() {
    std::printf(
        "| kernel | length | peak, 10^9 FMA/s | forward butterfly | of peak | inverse butterfly | of peak "
        "|\n");
    std::printf("|---|---|---|---|---|---|---|\n");
    if (has(Kernel::avx2)) report_rows("avx2", transform::avx2_kernel, 4, avx2_chains);
    if (has(Kernel::avx512)) report_rows("avx512", transform::avx512_kernel, 8, avx512_chains);
    report_products();
    report_matrix_products();
}
