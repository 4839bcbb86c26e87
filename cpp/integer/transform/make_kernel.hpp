// Implements the Kernel of the modular transform (kernel.hpp) for a given Vector type (modular.hpp). The
// butterflies are in butterflies.hpp. This file adds the conversion from limbs, the split into thirds, the
// pointwise products and the Chinese remaindering.
//
// Only the files named after an instruction set, such as kernel_avx2.cpp, include this header. It uses
// nothing from the standard library, because the linker could substitute an inline function compiled for that
// instruction set into code that must run on an older processor.
#pragma once

#include "integer/transform/butterflies.hpp"

namespace sage_cf::transform {

template <class Vector>
struct Steps {
    using Value = typename Vector::Value;
    static constexpr std::size_t width = Vector::width;

    static void load(double* out, const mp_limb_t* limbs, std::size_t count, double sign, Modulus modulus) {
        const Modular<Vector> field(modulus);
        const auto convert = [&](double* to, const mp_limb_t* from) {
            Value high;
            Value low;
            Vector::load_halves(from, high, low);  // each limb is high + low, with low < 2^32
            Vector::store(to, (field.reduce(high) + low) * Vector::broadcast(sign));
        };
        std::size_t i = 0;
        for (; i + width <= count; i += width) convert(out + i, limbs + i);
        if (i == count) return;
        mp_limb_t rest[width];
        for (std::size_t j = 0; j < width; ++j) rest[j] = i + j < count ? limbs[i + j] : 0;
        convert(out + i, rest);
    }

    static void scale(double* out, const double* in, std::size_t count, double factor, Modulus modulus) {
        const Modular<Vector> field(modulus);
        for (std::size_t i = 0; i < count; i += width) {
            Vector::store(out + i,
                          field.reduce(field.multiply(Vector::load(in + i), Vector::broadcast(factor))));
        }
    }

    template <bool Forward>
    static void row(double* x, std::size_t length, const double* twiddles, Modulus modulus) {
        Butterflies<Vector>(twiddles, modulus).template row<Forward>(x, length, 1);
    }

    template <bool Forward>
    static void columns(Strip strip, const double* twiddles, Modulus modulus) {
        Butterflies<Vector>(twiddles, modulus).template columns<Forward>(strip, 1);
    }

    /// Splits a transform of length 3m into thirds, or joins them. As 3 and m are coprime, the factors that
    /// scale the coefficients of each third have period 3 (Good 1958).
    template <bool Forward>
    static void thirds(Strip strip, CubeRoots roots, Modulus modulus) {
        const Modular<Vector> field(modulus);
        const Value root = Vector::broadcast(roots.root);
        for (std::size_t i = 0, phase = 0; i < strip.width; i += width, phase = (phase + width) % 3) {
            double* at = strip.data + i;
            const Value second = Vector::load(roots.second + phase);
            const Value third = Vector::load(roots.third + phase);
            const Value x = Vector::load(at);
            Value y = Vector::load(at + strip.stride);
            Value z = Vector::load(at + 2 * strip.stride);
            if constexpr (!Forward) {  // the two twists are each other's inverses
                y = field.multiply(y, third);
                z = field.multiply(z, second);
            }
            // With r^2 = -1 - r: u = x + r y + r^2 z, and v = x + r^2 y + r z.
            const Value turned = field.multiply(y - z, root);
            const Value u = x - z + turned;
            const Value v = x - y - turned;
            Vector::store(at, x + y + z);
            Vector::store(at + strip.stride, Forward ? field.multiply(u, second) : v);
            Vector::store(at + 2 * strip.stride, Forward ? field.multiply(v, third) : u);
        }
    }

    static void multiply(double* x, const double* a, std::size_t count, Modulus modulus) {
        const Modular<Vector> field(modulus);
        for (std::size_t i = 0; i < count; i += width) {
            Vector::store(x + i, field.multiply(Vector::load(a + i), field.reduce(Vector::load(x + i))));
        }
    }

    static void multiply_column(double* x, double* y, const double* const* m, std::size_t count,
                                Modulus modulus) {
        const Modular<Vector> field(modulus);
        const double* const entries[4] = {m[0], m[1], m[2], m[3]};
        for (std::size_t i = 0; i < count; i += width) {
            const Value u = field.reduce(Vector::load(x + i));
            const Value v = field.reduce(Vector::load(y + i));
            const auto times = [&](int entry, Value w) {
                return field.multiply(Vector::load(entries[entry] + i), w);
            };
            Vector::store(x + i, field.reduce(times(0, u) + times(1, v)));
            Vector::store(y + i, field.reduce(times(2, u) + times(3, v)));
        }
    }

    static constexpr std::size_t batch = 64;

    /// Computes Garner's digit I of `count` coefficients, from their earlier digits. Each digit has an
    /// absolute value of at most p/2 + 1.
    template <int I>
    static void find_digits(double (*digits)[batch], const double* residues, std::size_t count,
                            const Garner& garner) {
        const Modular<Vector> field(garner.moduli[I]);
        Value factors[I + 1];
        for (int j = 0; j <= I; ++j) factors[j] = Vector::broadcast(garner.factors[I][j]);
        for (std::size_t k = 0; k < count; k += width) {
            Value sum = field.multiply(Vector::load(residues + k), factors[I]);
            for (int j = 0; j < I; ++j) sum = sum + field.multiply(Vector::load(digits[j] + k), factors[j]);
            Vector::store(digits[I] + k, field.reduce(sum));
        }
    }

    /// Kernel::recombine for a fixed number of primes. Let D_j be the sum of d_j 2^(64 i), where d_j is digit
    /// j of coefficient i. Then the result is D_0 + p_0 (D_1 + p_1 (D_2 + ...)). So each bracket costs one
    /// product by a word for each limb, and has a carry of its own.
    template <int Primes>
    static void recombine_with(mp_limb_t* out, const double* const* residues, std::size_t count,
                               const Garner& garner, Int64* carries) {
        Int64 p[Primes - 1];
        Int64 carry[Primes - 1];
        for (int j = 0; j < Primes - 1; ++j) {
            p[j] = static_cast<Int64>(garner.moduli[j].p);
            carry[j] = carries[j];
        }
        for (std::size_t start = 0; start < count; start += batch) {
            const std::size_t size = count - start < batch ? count - start : batch;
            alignas(64) double digits[Primes][batch];
            alignas(64) Int64 words[Primes][batch];
            find_digits<0>(digits, residues[0] + start, size, garner);
            find_digits<1>(digits, residues[1] + start, size, garner);
            find_digits<2>(digits, residues[2] + start, size, garner);
            if constexpr (Primes == 4) find_digits<3>(digits, residues[3] + start, size, garner);
            for (std::size_t k = 0; k < size; k += width) {
                for (int j = 0; j < Primes; ++j)
                    Vector::to_integers(words[j] + k, Vector::load(digits[j] + k));
            }
            for (std::size_t k = 0; k < size; ++k) {
                __int128_t product = __int128_t{words[Primes - 1][k]} * p[Primes - 2];
                for (int j = Primes - 2;; --j) {
                    product += words[j][k] + carry[j];
                    carry[j] = static_cast<Int64>(product >> 64);
                    if (j == 0) break;
                    product = __uint128_t{static_cast<mp_limb_t>(product)} * static_cast<mp_limb_t>(p[j - 1]);
                }
                out[start + k] = static_cast<mp_limb_t>(product);
            }
        }
        for (int j = 0; j < Primes - 1; ++j) carries[j] = carry[j];
    }

    static void recombine(mp_limb_t* out, const double* const* residues, std::size_t count,
                          const Garner& garner, Int64* carries) {
        (garner.primes == 3 ? recombine_with<3> : recombine_with<4>)(out, residues, count, garner, carries);
    }
};

template <class Vector>
constexpr Kernel make_kernel() {
    using S = Steps<Vector>;
    return {.load = S::load,
            .scale = S::scale,
            .forward_row = S::template row<true>,
            .forward_columns = S::template columns<true>,
            .inverse_row = S::template row<false>,
            .inverse_columns = S::template columns<false>,
            .forward_thirds = S::template thirds<true>,
            .inverse_thirds = S::template thirds<false>,
            .multiply = S::multiply,
            .multiply_column = S::multiply_column,
            .recombine = S::recombine};
}

}  // namespace sage_cf::transform
