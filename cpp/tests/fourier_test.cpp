// The complex transform: its roots of unity, and where its bound on the rounding stops a product.
// multiply_test.cpp compares it with GMP on operands of every shape.
#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <vector>

#include "ball/root_of_unity.hpp"
#include "integer/fourier/products.hpp"
#include "support/task.hpp"

namespace sage_cf::testing {
namespace {

using fourier::Product;

constexpr double u = 0x1p-53;

/// The Euclidean norm of the digits of largest(limbs).
double norm_of(std::size_t limbs) { return 32767 * std::sqrt(4.0 * limbs); }

/// All its digits are 2^15 - 1, so the coefficients of a product are as large as their bound.
Integer largest(std::size_t limbs) { return from_limbs(std::vector<Limb>(limbs, 0x7FFF'7FFF'7FFF'7FFF)); }

/// The bound of rounding.hpp for S = 1, with the terms in u^2.
double derived_bound(int point_bits, Product kind) {
    const double root = 0.83 * u, product = (1 + std::sqrt(2.0)) * u;
    const double splits = std::ceil(point_bits / 2.0) * (root + product) + point_bits * u;
    const double points =
        kind == Product::cubics ? 8 * std::sqrt(2.0) * u + root + product : 4 * std::sqrt(2.0) * u;
    return std::expm1(3 * splits + points);
}

TEST(Fourier, EveryRootOfUnityIsWithinItsBound) {
    for (int depth = 0; depth <= fourier::most_point_bits - 2; ++depth) {
        const fourier::Twiddle* table = fourier::twiddles_at(depth);
        for (Int64 j = 0; j < 1L << depth; ++j) {
            Int64 reversed = 0;
            for (int t = 0; t < depth; ++t) reversed |= (j >> t & 1) << (depth - 1 - t);
            for (int k = 1; k <= 3; ++k) {
                Rational angle = make_rational(k * (4 * reversed + 1), 1L << (depth + 3));
                if (angle > 1) angle -= 2;
                const ComplexBall root = enclose_root_of_unity(angle, 100);
                const auto [re, im] = table[j].powers[k - 1];
                const ComplexBall stored{{Integer(re / u), -53}, {Integer(im / u), -53}};
                const ComplexBall error = subtract(root, stored, 100);
                const Bound x = error.real.upper_magnitude(), y = error.imaginary.upper_magnitude();
                ASSERT_TRUE(x * x + y * y < Bound(0.83 * u * 0.83 * u)) << depth << " " << j;
            }
        }
    }
}

TEST(Fourier, TheBoundCountsEveryRounding) {
    for (int bits = 5; bits <= fourier::most_point_bits; ++bits) {
        for (const Product kind :
             {Product::rows_times_matrix, Product::matrix_times_columns, Product::cubics}) {
            const double bound = fourier::rounding_bound(std::size_t{1} << bits, kind, 1);
            EXPECT_GT(bound, 1.0005 * derived_bound(bits, kind));
            EXPECT_LT(bound, 1.005 * derived_bound(bits, kind));
            EXPECT_LT(0.5 / bound, 1.5 * 0x1p46);  // what the kernel can round
        }
    }
}

class FourierProduct : public ::testing::Test {
  protected:
    void SetUp() override {
        if (active_kernel() == Kernel::portable) GTEST_SKIP() << "this processor has no vector kernel";
    }

    Task task_{{.threads = 2}};
};

TEST_F(FourierProduct, TheLargestDigitsGiveTheRightProductOrNone) {
    for (std::size_t length = 16; length != 0; length = fourier::length_for(length + 1)) {
        const Integer a = largest(length / 2 - 1), square = a * a;
        const auto found = fourier::Spectrum({a, a, -a, a}, length).times({-a, a, -a, -a});
        const int bits = std::countr_zero(fourier::points_in(length));
        ASSERT_EQ(found.has_value(), derived_bound(bits, Product::matrix_times_columns) * 2 *
                                             std::pow(norm_of(length / 2 - 1), 2) <
                                         0.5);
        EXPECT_TRUE(!found || *found == (Matrix2{-2 * square, 0, 0, -2 * square})) << length;
    }
}

TEST_F(FourierProduct, AnIntegerProductEndsWhereTheBoundDoes) {
    const double most = 0.5 / derived_bound(14, Product::cubics) / std::pow(norm_of(1), 2);
    for (const double share : {0.99, 1.0}) {
        const Integer a = largest(static_cast<std::size_t>(share * most) + 1), b = a - 1;
        ASSERT_EQ(fourier::points_in(fourier::product_length(limbs_of(a).size(), limbs_of(a).size()) / 4),
                  1 << 14);
        const auto square = fourier::product(limbs_of(a), limbs_of(a)),
                   product = fourier::product(limbs_of(a), limbs_of(b));
        EXPECT_TRUE(share < 1 ? square == a * a && product == a * b : !square && !product);
        EXPECT_TRUE(multiply(a, b) == a * b);
    }
}

TEST_F(FourierProduct, EachEntryOfAMatrixProductCountsBothItsTerms) {
    constexpr std::size_t length = 1 << 14;
    const double most = 0.5 / derived_bound(15, Product::matrix_times_columns) / std::pow(norm_of(1), 2);
    for (const double share : {0.99, 1.0}) {
        const Integer a = largest(static_cast<std::size_t>(share * most / 2) + 1);
        for (const Matrix2& left : {Matrix2{a, a, 0, 0}, Matrix2{0, 0, a, a}}) {
            const fourier::Spectrum spectrum(left, length);
            for (const Matrix2& right : {Matrix2{a, 0, a, 0}, Matrix2{0, a, 0, a}}) {
                const auto found = spectrum.times(right);
                ASSERT_EQ(found.has_value(), share < 1);
                const Matrix2 product = found ? *found : multiply(left, right);
                EXPECT_TRUE(product.a + product.b + product.c + product.d == 2 * a * a);
            }
        }
    }
}

TEST_F(FourierProduct, EachWindowOfAMiddleProductCountsBothItsTerms) {
    constexpr std::size_t length = 1 << 14, size = 4000;
    const double most =
        0.5 / derived_bound(15, Product::rows_times_matrix) / (2 * norm_of(size) * norm_of(1));
    const Integer a = largest(size);
    for (const double share : {0.99, 1.0}) {
        // Only the first window holds the lowest limbs, and only the second those from `length` - `size` on.
        const Integer x = largest(static_cast<std::size_t>(share * most * most) + 1);
        for (const Integer& entry : {x, shifted(x, (length - size) * limb_bits)}) {
            for (const Matrix2& m : {Matrix2{a, 0, -a, 0}, Matrix2{0, -a, 0, a}}) {
                const auto found =
                    fourier::Spectrum(m, length).middle({entry, entry}, 1, 0, 2 * (length - size));
                ASSERT_EQ(found.has_value(), share < 1);
                EXPECT_TRUE(!found || found->x + found->y == 2 * a * entry);
            }
        }
    }
}

}  // namespace
}  // namespace sage_cf::testing
