// Every kernel that this processor has, against GMP.
#include <gtest/gtest.h>

#include <tuple>
#include <vector>

#include "integer/matrix.hpp"
#include "integer/transform/spectra.hpp"
#include "integer/tuning.hpp"
#include "support/errors.hpp"
#include "support/task.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

Integer all_ones(std::size_t limbs) { return shifted(1, limbs * limb_bits) - 1; }

/// Of exactly this many limbs: all ones, sparse, or random, and of either sign.
Integer awkward(Random& random, std::size_t limbs) {
    const Int64 bits = limbs * limb_bits;
    const Int64 kind = random.between(0, 3);
    const Integer a = kind == 0 ? all_ones(limbs)
                      : kind == 1
                          ? shifted(1, bits - random.between(1, 64)) + shifted(1, random.between(0, bits - 2))
                          : random.natural(bits);
    return random.between(0, 1) == 0 ? a : Integer(-a);
}

Matrix2 awkward_matrix(Random& random, std::size_t limbs) {
    const auto entry = [&] {
        return random.between(0, 15) == 0 ? 0 : awkward(random, limbs - random.between(0, limbs > 1));
    };
    return {awkward(random, limbs), entry(), entry(), entry()};
}

Matrix2 gmp_product(const Matrix2& m, const Matrix2& n) {
    return {m.a * n.a + m.b * n.c, m.a * n.b + m.b * n.d, m.c * n.a + m.d * n.c, m.c * n.b + m.d * n.d};
}

std::vector<std::size_t> lengths_up_to(std::size_t most) {
    std::vector<std::size_t> lengths;
    for (std::size_t n = transform::length_for(1); n <= most; n = transform::length_for(n + 1))
        lengths.push_back(n);
    return lengths;
}

/// A kernel, and whether the complex transform is allowed. If it is, threads share even the shortest.
class Multiply : public ::testing::TestWithParam<std::tuple<Kernel, bool>> {
  protected:
    void SetUp() override {
        if (active_kernel() != kernel()) GTEST_SKIP() << "this processor lacks the kernel";
        if (is_gmp() && has_fourier()) GTEST_SKIP() << "the portable path has no transform";
    }

    static Kernel kernel() { return std::get<Kernel>(GetParam()); }
    static bool has_fourier() { return std::get<bool>(GetParam()); }
    static bool is_gmp() { return kernel() == Kernel::portable; }

    Task task_{
        {.threads = 3,
         .kernel = kernel(),
         .thresholds = has_fourier() ? Thresholds{.shared_residues = 1} : Thresholds{.fourier_limbs = 0}}};
    Random random_{7};
};

TEST(Transform, HasNoLengthWithMoreRowsThanTwiddles) {
    for (const std::size_t length : lengths_up_to(transform::longest_length - 1))
        EXPECT_LE(length & -length, tuning::row_length * tuning::row_length) << length;
    EXPECT_THROW(transform::length_for(transform::longest_length + 1), OutOfMemory);
}

TEST_P(Multiply, AgreesOnBothSidesOfEveryTransformLength) {
    for (const std::size_t length :
         lengths_up_to(is_gmp() ? 512 : (has_fourier() ? 2 : 8) * tuning::row_length)) {
        for (const std::size_t total : {length - 1, length, length + 1, length + 2, length + length / 9}) {
            const Integer a = awkward(random_, total / 2);
            const Integer b = awkward(random_, total - total / 2);
            ASSERT_TRUE(multiply(a, b) == a * b) << total;
            ASSERT_TRUE(multiply(b, b) == b * b) << total;
        }
    }
}

TEST_P(Multiply, AgreesOnVeryUnequalFactorsAndAroundTheThresholds) {
    for (std::size_t m = tuning::shortest_transform_limbs - 2; m < tuning::transform_limbs; ++m) {
        for (const std::size_t n :
             {m, tuning::transform_limbs - m, static_cast<std::size_t>(random_.between(1, 9000))}) {
            const Integer a = awkward(random_, m);
            const Integer b = awkward(random_, n);
            ASSERT_TRUE(multiply(a, b) == a * b) << m << " by " << n;
        }
    }
    const Integer a = awkward(random_, 100);
    const Integer b = awkward(random_, tuning::uninterruptible_limbs + 1);
    EXPECT_TRUE(multiply(a, b) == a * b);
    EXPECT_EQ(multiply(0, b), 0);
}

TEST_P(Multiply, HoldsTheLargestCoefficientsOnBothSidesOfTheFourthPrime) {
    if (is_gmp() || has_fourier()) GTEST_SKIP() << "only the modular transform has primes";
    constexpr std::size_t last_with_three = 2'096'000;
    ASSERT_EQ(transform::primes_for(last_with_three), 3);
    ASSERT_EQ(transform::primes_for(last_with_three + 1), 4);
    for (const std::size_t limbs : {last_with_three, last_with_three + 2000}) {
        const Integer a = all_ones(limbs);
        const Int64 bits = limbs * limb_bits;
        EXPECT_TRUE(multiply(a, a) == shifted(1, 2 * bits) - shifted(1, bits + 1) + 1);
    }
    // Negative sums of two products, past what three primes hold.
    const Integer a = all_ones(last_with_three / 2 + 2000);
    const Column v = multiply(Matrix2{a, a, 1, -a}, Column{-a, -a});
    const Integer square = shifted(a, bit_length(a)) - a;
    EXPECT_TRUE(v.x == -2 * square && v.y == square - a);
}

TEST_P(Multiply, MatrixProductsAgree) {
    for (const std::size_t length :
         lengths_up_to(is_gmp() ? 512 : (has_fourier() ? 1 : 2) * tuning::row_length)) {
        for (const std::size_t total : {length / 2, length - 1, length + 1, length + 2}) {
            const std::size_t m = random_.between(1, total - 1);
            const Matrix2 left = awkward_matrix(random_, m);
            const Matrix2 right = awkward_matrix(random_, total - m);
            const Matrix2 expected = gmp_product(left, right);
            ASSERT_TRUE(multiply(left, right) == expected) << m << " of " << total;
            const Column v = multiply(left, Column{right.b, right.d});
            ASSERT_TRUE(v.x == expected.b && v.y == expected.d) << m << " of " << total;
        }
    }
}

TEST_P(Multiply, TheMiddleOfAReductionIsWithinItsBoundAndKeepsUsableTransforms) {
    int partial = 0;
    for (int i = 0; i < repetitions(150); ++i) {
        // A matrix of determinant 1, so that adj(M) M w = w and the top cancels.
        const std::size_t half = random_.between(1, i % 50 == 0 ? 12'000 : 150);
        const Matrix2 m = gmp_product({1, awkward(random_, half), 0, 1}, {1, 0, awkward(random_, half), 1});
        const std::size_t size = random_.between(1, 12 * half);
        const Column w{awkward(random_, size), awkward(random_, random_.between(1, size))};
        const std::size_t low = random_.between(0, size);
        const std::size_t partner = random_.between(0, 3 * half);
        PreparedMatrix prepared(m);
        const int sign = i % 4 < 2 ? 1 : -1;
        const Column v{m.a * w.x + m.b * w.y, m.c * w.x + m.d * w.y};
        const std::size_t urgent = random_.between(1, size + 1 - low);
        const PartialColumn middle =
            prepared.middle_of_adjugate_times(v, sign, {low, size + 1, urgent}, partner);
        const auto is_near = [&](const Column& found, std::size_t limbs) {
            const Integer unit = shifted(sign, limbs * limb_bits);
            return 4 * abs(found.x * unit - w.x) < 5 * abs(unit) &&
                   4 * abs(found.y * unit - w.y) < 5 * abs(unit);
        };
        ASSERT_TRUE(is_near(middle.top, low + middle.missing_limbs)) << i;
        ASSERT_LE(low + middle.missing_limbs + urgent, size + 1) << i;
        ASSERT_TRUE(middle.missing_limbs == 0 || is_near(middle.whole(v), low)) << i;
        partial += middle.missing_limbs != 0 ? 1 : 0;
        const Matrix2 right = awkward_matrix(random_, partner + random_.between(1, 3));
        ASSERT_TRUE(prepared.times(right) == gmp_product(m, right)) << i;
    }
    EXPECT_TRUE(partial != 0 || is_gmp() || has_fourier());
}

INSTANTIATE_TEST_SUITE_P(Kernels, Multiply,
                         ::testing::Combine(::testing::Values(Kernel::portable, Kernel::neon, Kernel::avx2,
                                                              Kernel::avx512),
                                            ::testing::Bool()));

}  // namespace
}  // namespace sage_cf::testing
