// Implements the Kernel of the complex transform (kernel.hpp), for vectors of two or four doubles.
//
// The error bound in rounding.hpp counts the roundings in this file. Any change to the arithmetic here must
// be carried over to that bound.
//
// The template argument Vector describes the instruction set. It supplies:
//
// - `width`, the number of doubles in a vector;
// - `Value` and `Words`, the compiler's vector types of doubles and of limbs;
// - `multiply_add` and `multiply_subtract`, the fused operations c + a b and c - a b;
// - `pick` and `transpose`, if the width is 4.
//
// This file uses nothing from the standard library. It is compiled for a newer instruction set, and the
// linker could substitute an inline function compiled here into code that must run on an older processor.
#pragma once

#include "integer/fourier/kernel.hpp"

namespace sage_cf::fourier {

template <class Vector>
class Steps {
  public:
    static constexpr Kernel kernel() {
        return {load,      unload,  regroup<true>, regroup<false>, strip_pass<true>, strip_pass<false>,
                transform, convolve};
    }

  private:
    using Value = typename Vector::Value;
    using Words = typename Vector::Words;
    static constexpr std::size_t width = Vector::width;
    static constexpr std::size_t cached_points = 256;  ///< half of a first-level cache

    template <class Result = Value, class Element>
    [[gnu::always_inline]] static Result read(const Element* from) {
        Result value;
        __builtin_memcpy(&value, from, sizeof value);
        return value;
    }

    template <class Element, class Values>
    [[gnu::always_inline]] static void write(Element* to, Values value) {
        __builtin_memcpy(to, &value, sizeof value);
    }

    [[gnu::always_inline]] static Value broadcast(double a) { return a - Value{}; }

    struct Complex {
        Value re, im;

        [[gnu::always_inline]] Complex operator+(Complex z) const { return {re + z.re, im + z.im}; }
        [[gnu::always_inline]] Complex operator-(Complex z) const { return {re - z.re, im - z.im}; }
        [[gnu::always_inline]] Complex plus_i_times(Complex z) const { return {re - z.im, im + z.re}; }
        [[gnu::always_inline]] Complex minus_i_times(Complex z) const { return {re + z.im, im - z.re}; }

        [[gnu::always_inline]] Complex operator*(Complex z) const {
            return {Vector::multiply_subtract(im, z.im, re * z.re),
                    Vector::multiply_add(re, z.im, im * z.re)};
        }
        [[gnu::always_inline]] Complex times_conjugate(Complex z) const {
            return {Vector::multiply_add(im, z.im, re * z.re),
                    Vector::multiply_subtract(re, z.im, im * z.re)};
        }
        [[gnu::always_inline]] Complex plus_product(Complex y, Complex z) const {
            return {Vector::multiply_subtract(y.im, z.im, Vector::multiply_add(y.re, z.re, re)),
                    Vector::multiply_add(y.re, z.im, Vector::multiply_add(y.im, z.re, im))};
        }
    };

    [[gnu::always_inline]] static Complex get(const Point& point, std::size_t lane) {
        return {read(point.parts[0] + lane), read(point.parts[1] + lane)};
    }

    [[gnu::always_inline]] static void put(Point& point, std::size_t lane, Complex z) {
        write(point.parts[0] + lane, z.re);
        write(point.parts[1] + lane, z.im);
    }

    [[gnu::always_inline]] static Complex power(const Twiddle& twiddle, int exponent) {
        return {broadcast(twiddle.powers[exponent - 1][0]), broadcast(twiddle.powers[exponent - 1][1])};
    }

    /// `from(i)` and `to(i)` give the start of row i, which has `count` points.
    template <bool Forward, class From, class To>
    [[gnu::always_inline]] static void in_two(From from, To to, std::size_t count, const Twiddle& twiddle) {
        const Complex w = power(twiddle, 2);
        for (std::size_t j = 0; j < count; ++j) {
            for (std::size_t lane = 0; lane < lanes; lane += width) {
                const Complex a = get(from(0)[j], lane);
                const Complex b = Forward ? get(from(1)[j], lane) * w : get(from(1)[j], lane);
                put(to(0)[j], lane, a + b);
                put(to(1)[j], lane, Forward ? a - b : (a - b).times_conjugate(w));
            }
        }
    }

    template <bool Forward, class From, class To>
    [[gnu::always_inline]] static void in_four(From from, To to, std::size_t count, const Twiddle& twiddle) {
        const Complex r1 = power(twiddle, 1), r2 = power(twiddle, 2), r3 = power(twiddle, 3);
        for (std::size_t j = 0; j < count; ++j) {
            for (std::size_t lane = 0; lane < lanes; lane += width) {
                const auto at = [&](std::size_t i) { return get(from(i)[j], lane); };
                const auto set = [&](std::size_t i, Complex z) { put(to(i)[j], lane, z); };
                if constexpr (Forward) {
                    const Complex b = at(1) * r1, d = at(3) * r3;
                    const Complex odd_sum = b + d, odd_difference = b - d;
                    const Complex c = at(2) * r2, a = at(0);
                    const Complex sum = a + c, difference = a - c;
                    set(0, sum + odd_sum);
                    set(1, sum - odd_sum);
                    set(2, difference.plus_i_times(odd_difference));
                    set(3, difference.minus_i_times(odd_difference));
                } else {
                    const Complex a = at(0), b = at(1), c = at(2), d = at(3);
                    const Complex sum = a + b, difference = a - b, odd_sum = c + d, odd_difference = c - d;
                    set(0, sum + odd_sum);
                    set(2, (sum - odd_sum).times_conjugate(r2));
                    set(1, difference.minus_i_times(odd_difference).times_conjugate(r1));
                    set(3, difference.plus_i_times(odd_difference).times_conjugate(r3));
                }
            }
        }
    }

    [[gnu::always_inline]] static auto rows_from(Point* points, std::size_t stride) {
        return [=](std::size_t i) { return points + i * stride; };
    }

    template <bool Forward, class From, class To>
    [[gnu::always_inline]] static void pass(From from, To to, Strip strip, const Twiddle& twiddle) {
        if (strip.rows == 2) return in_two<Forward>(from, to, strip.width, twiddle);
        in_four<Forward>(from, to, strip.width, twiddle);
    }

    template <bool Forward>
    static void strip_pass(Strip strip, Point* const* rows, const Twiddle& twiddle) {
        Point* const starts[] = {rows[0], rows[1], rows[strip.rows - 2], rows[strip.rows - 1]};
        const auto outside = [&](std::size_t i) { return starts[i]; };
        const auto inside = rows_from(strip.points, strip.width);
        Forward ? pass<true>(inside, outside, strip, twiddle) : pass<false>(outside, inside, strip, twiddle);
    }

    template <bool Forward>
    static void pass_in_place(Strip strip, const Twiddle& twiddle) {
        const auto rows = rows_from(strip.points, strip.width);
        pass<Forward>(rows, rows, strip, twiddle);
    }

    /// Splits (or joins) every factor of `Size` points within the block, and all the smaller factors of
    /// those.
    template <bool Forward, std::size_t Size>
    static void cached_levels(const Block& block) {
        if constexpr (!Forward && Size > 4) cached_levels<Forward, Size / 4>(block);
        if (const std::size_t count = block.size / Size; count != 0) {
            const Twiddle* twiddle = block.levels[__builtin_ctzl(count)] + block.index * count;
            for (Point *x = block.points, *end = x + block.size; x != end; x += Size)
                in_four<Forward>(rows_from(x, Size / 4), rows_from(x, Size / 4), Size / 4, *twiddle++);
        }
        if constexpr (Forward && Size > 4) cached_levels<Forward, Size / 4>(block);
    }

    /// Splits the block down to linear factors, and joins it again if `AndBack`. Works depth first, so that
    /// all but the top passes stay in the first-level cache. Calls `middle` on each small block once that is
    /// fully split.
    template <bool AndBack, class Middle>
    static void descend(const Block& block, const Middle& middle) {
        const int bits = split_bits(block.size);
        if (bits == 2 && block.size <= cached_points) {
            cached_levels<true, cached_points>(block);
            middle(block);
            if (AndBack) cached_levels<false, cached_points>(block);
            return;
        }
        const std::size_t size = block.size >> bits;
        const Strip strip{block.points, std::size_t{1} << bits, size};
        pass_in_place<true>(strip, block.levels[0][block.index]);
        for (std::size_t i = 0; i < strip.rows; ++i)
            descend<AndBack>({block.points + i * size, size, block.levels + bits, (block.index << bits) + i},
                             middle);
        if (AndBack) pass_in_place<false>(strip, block.levels[0][block.index]);
    }

    static void transform(Block block) {
        descend<false>(block, [](const Block&) {});
    }

    /// The lanes A, B, C and D of a point, or those of them from `lane` on that a vector holds.
    template <int A, int B, int C, int D>
    [[gnu::always_inline]] static Complex pick(const Point& point, std::size_t lane) {
        const auto of = [lane](const double* part) {
            if constexpr (width == 2) {
                return lane == 0 ? Value{part[A], part[B]} : Value{part[C], part[D]};
            } else {
                return Vector::template pick<A, B, C, D>(part);
            }
        };
        return {of(point.parts[0]), of(point.parts[1])};
    }

    template <Product kind>
    static void multiply(Point* x, const Point* m, std::size_t count) {
        for (Point* end = x + count; x != end; ++x, ++m) {
            Complex product[lanes / width];
#pragma GCC unroll 2
            for (std::size_t lane = 0; lane < lanes; lane += width) {
                product[lane / width] =
                    kind == Product::matrix_times_columns
                        ? (get(*m, lane) * pick<0, 1, 0, 1>(*x, lane))
                              .plus_product(pick<1, 0, 3, 2>(*m, lane), pick<2, 3, 2, 3>(*x, lane))
                        : (get(*m, lane) * pick<0, 0, 2, 2>(*x, lane))
                              .plus_product(pick<2, 3, 0, 1>(*m, lane), pick<1, 1, 3, 3>(*x, lane));
            }
            for (std::size_t lane = 0; lane < lanes; lane += width) put(*x, lane, product[lane / width]);
        }
    }

    /// Sets to(i)[j] = from(j)[i], for i, j < 4.
    template <class From, class To>
    [[gnu::always_inline]] static void transpose(From from, To to) {
        Value rows[lanes][lanes / width];
        for (std::size_t i = 0; i < lanes; ++i) {
            for (std::size_t j = 0; j < lanes; j += width) rows[i][j / width] = read(from(i) + j);
        }
        if constexpr (width == 2) {
            for (std::size_t i = 0; i < lanes; ++i) {
                for (std::size_t j = 0; j < lanes; j += 2)
                    write(to(i) + j, Value{rows[j][i / 2][i % 2], rows[j + 1][i / 2][i % 2]});
            }
        } else {
            Vector::transpose(rows[0][0], rows[1][0], rows[2][0], rows[3][0]);
            for (std::size_t i = 0; i < lanes; ++i) write(to(i), rows[i][0]);
        }
    }

    template <bool Forward>
    static void regroup(Point* points, Point* strip, std::size_t count) {
        for (std::size_t i = 0; i < count; ++i) {
            for (std::size_t h = 0; h < 2; ++h) {
                const auto digit = [&](std::size_t j) { return points[4 * i + j].parts[h]; };
                const auto row = [&](std::size_t k) {
                    return strip[(2 * k + h) % 4 * count + i].parts[k / 2];
                };
                Forward ? transpose(digit, row) : transpose(row, digit);
            }
        }
    }

    /// Multiplies point by point, for Product::cubics. The four points that share a twiddle r are cubics
    /// modulo y^4 - z, for z = r, -r, ir and -ir. They are transposed, so that each lane holds one cubic.
    /// Coefficient j of a product is then z times the sum of the terms of degree j + 4, plus the sum of those
    /// of degree j.
    static void multiply_cubics(const Block& block, const Point* factor) {
        const std::size_t count = block.size / 4;
        const Twiddle* twiddles = block.levels[__builtin_ctzl(count)] + block.index * count;
        const auto transposed = [](const Point* from, Point* to) {
            for (int h = 0; h < 2; ++h)
                transpose([=](std::size_t i) { return from[i].parts[h]; },
                          [=](std::size_t i) { return to[i].parts[h]; });
        };
        for (std::size_t n = 0; n < count; ++n) {
            Point x[4], m[4], product[4];
            transposed(block.points + 4 * n, x);
            transposed(factor + 4 * n, m);
            const Complex r = power(twiddles[n], 1);
            static constexpr Point turns{{{1, -1, 0, 0}, {0, 0, 1, -1}}};
            for (std::size_t lane = 0; lane < lanes; lane += width) {
                const Complex z = r * get(turns, lane);  // exact
#pragma GCC unroll 4
                for (std::size_t j = 0; j < 4; ++j) {
                    Complex sum = get(m[3], lane) * get(x[(j + 1) % 4], lane);
#pragma GCC unroll 3
                    for (std::size_t step = 1; step < 4; ++step) {
                        const std::size_t i = 3 - step;
                        if (i == j) sum = sum * z;
                        sum = sum.plus_product(get(m[i], lane), get(x[(j - i) % 4], lane));
                    }
                    put(product[j], lane, sum);
                }
            }
            transposed(product, block.points + 4 * n);
        }
    }

    static void convolve(Block block, const Point* factor, Product kind) {
        descend<true>(block, [=](const Block& small) {
            const Point* m = factor + (small.points - block.points);
            if (kind == Product::cubics) return multiply_cubics(small, m);
            if (kind == Product::rows_times_matrix)
                return multiply<Product::rows_times_matrix>(small.points, m, small.size);
            multiply<Product::matrix_times_columns>(small.points, m, small.size);
        });
    }

    [[gnu::always_inline]] static Words gather(const mp_limb_t* const (&rows)[width], std::ptrdiff_t i) {
        if constexpr (width == 2) {
            return Words{rows[0][i], rows[1][i]};
        } else {
            return Words{rows[0][i], rows[1][i], rows[2][i], rows[3][i]};
        }
    }

    /// To get signed digits, add 2^15 to each 16-bit quarter of a limb, with carries, and then subtract 2^15
    /// from each quarter of the sum. That gives four digits from -2^15 to 2^15 - 1. The carry out of the limb
    /// is added to the first digit of the next limb. That digit is then at most 2^15, so the carry propagates
    /// no further. A quarter is converted to a double by writing it into the mantissa of a power of two,
    /// chosen so that the quarter's lowest bit has the value 1.
    static void load(Point* points, int part, const mp_limb_t* const* limbs, std::size_t count,
                     const double* signs, double* squares) {
        constexpr mp_limb_t bias = 0x8000'8000'8000'8000;
        for (std::size_t lane = 0; lane < lanes; lane += width) {
            const mp_limb_t* rows[width];
            for (std::size_t k = 0; k < width; ++k) rows[k] = limbs[lane + k];
            const Value sign = read(signs + lane);
            const auto digit = [sign](Words quarter, double unit) {
                return (Value(quarter | Words(broadcast(unit))) - (unit + 0x1p15)) * sign;
            };
            Value sums[2] = {read(squares + lane), Value{}};
            Words minus_carry = Words(gather(rows, -1) >= -bias);
            for (std::size_t i = 0; i < count; ++i) {
                const Words limb = gather(rows, static_cast<std::ptrdiff_t>(i));
                const Words sum = limb + bias;
                const Value digits[] = {digit((sum & 0xFFFF) - minus_carry, 0x1p52),
                                        digit(sum & 0xFFFF'0000, 0x1p36),
                                        digit(sum & 0xFFFF'0000'0000, 0x1p20), digit(sum >> 48, 0x1p52)};
                minus_carry = Words(limb >= -bias);
#pragma GCC unroll 4
                for (std::size_t j = 0; j < digits_per_limb; ++j) {
                    write(points[digits_per_limb * i + j].parts[part] + lane, digits[j]);
                    sums[j % 2] = Vector::multiply_add(digits[j], digits[j], sums[j % 2]);
                }
            }
            write(squares + lane, sums[0] + sums[1]);
        }
    }

    /// Adding 3 * 2^51 to a double leaves the nearest integer in the low bits of the mantissa. Each half of a
    /// limb comes from the sum c_j + 2^16 c_(j+1) + carry. That sum is under 2^63 in absolute value, so
    /// adding 2^63 makes it an unsigned word. The top half of the word is the next carry plus 2^31.
    static void unload(mp_limb_t* const* limbs, std::size_t count, const Point* points, int part,
                       double scale, Int64* carries) {
        constexpr mp_limb_t carry_bias = mp_limb_t{1} << 31;
        const Value rounder = broadcast(0x3p51);
        const Words offset = (carry_bias << 32) - carry_bias - Words(rounder) - (Words(rounder) << 16);
        for (std::size_t lane = 0; lane < lanes; lane += width) {
            mp_limb_t* rows[width];
            for (std::size_t k = 0; k < width; ++k) rows[k] = limbs[lane + k];
            Words carry = read<Words>(carries + lane) + carry_bias;
            const auto rounded = [&](std::size_t j) {
                return Words(
                    Vector::multiply_add(read(points[j].parts[part] + lane), broadcast(scale), rounder));
            };
            const auto half = [&](std::size_t j) {
                const Words sum = rounded(j) + (rounded(j + 1) << 16) + offset + carry;
                carry = sum >> 32;
                return sum;
            };
            for (std::size_t i = 0; i < count; ++i) {
                const Words low = half(digits_per_limb * i) & 0xFFFF'FFFF;
                const Words limb = low | half(digits_per_limb * i + 2) << 32;
#pragma GCC unroll 4
                for (std::size_t k = 0; k < width; ++k) rows[k][i] = limb[k];
            }
            write(carries + lane, carry - carry_bias);
        }
    }
};

}  // namespace sage_cf::fourier
