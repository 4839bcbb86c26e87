#include "rational/folding.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "integer/refusals.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

TEST(Folding, SumsAndProductsOfAnyLengthAreThoseOfGmp) {
    Random random(1);
    for (int count = 0; count < 20; ++count) {
        std::vector<Rational> values;
        Rational sum = 0;
        Rational product = 1;
        for (int i = 0; i < count; ++i) {
            values.push_back(make_rational(random.integer(9000), random.natural(9000) + 1));
            sum += values.back();
            product *= values.back();
        }
        EXPECT_EQ(fold_sum(values), sum);
        EXPECT_EQ(fold_product(values), product);
    }
}

TEST(Folding, DenominatorsAreClearedByTheirLeastCommonMultiple) {
    std::vector<Integer> numerators;
    EXPECT_EQ(clear_denominators({{1, 6}, 0, {-3, 4}, 5, {7, 10}}, numerators), 60);
    EXPECT_EQ(numerators, (std::vector<Integer>{10, 0, -45, 300, 42}));
}

TEST(Folding, APowerIsFoldedOnlyWhereItIsRationalAtSight) {
    EXPECT_EQ(fold_power({-12, 5}, -3), Rational(-125, 1728));
    EXPECT_EQ(fold_power(0, {2, 3}), Rational(0));
    EXPECT_EQ(fold_power(1, {-2, 3}), Rational(1));
    EXPECT_EQ(fold_power(-1, {1, 3}), std::nullopt);
    EXPECT_EQ(fold_power(2, {1, 2}), std::nullopt);
    EXPECT_THROW(fold_power(0, {-1, 2}), DivisionByZero);
    EXPECT_THROW(fold_power(3, limits::integer_bits), InvalidInput);
}

TEST(Folding, TheRationalCosinesAreTheHalfIntegers) {
    for (int q = 1; q <= 12; ++q) {
        for (int p = -3 * q; p <= 3 * q; ++p) {
            const double twice = 2 * std::cos(p * std::numbers::pi / q);
            const bool is_whole = std::abs(twice - std::round(twice)) < 1e-9;
            const auto expected =
                is_whole ? std::optional(make_rational(std::lround(twice), 2)) : std::nullopt;
            EXPECT_EQ(fold_cosine(make_rational(p, q)), expected) << p << "/" << q;
        }
    }
    EXPECT_EQ(reduced_angle(-1), 1);
    EXPECT_EQ(reduced_angle({12, 7}), Rational(-2, 7));
}

TEST(Folding, AHomographyHasItsPole) {
    EXPECT_EQ(fold_homography({1, 2, 3, -4}, {1, 2}), -1);
    EXPECT_THROW(fold_homography({1, 2, 3, -4}, {4, 3}), DivisionByZero);
}

TEST(Refusals, EachLimitItselfIsAllowed) {
    EXPECT_NO_THROW(require_degree(limits::polynomial_degree));
    EXPECT_THROW(require_degree(limits::polynomial_degree + 1), InvalidInput);
    EXPECT_NO_THROW(require_root_index(limits::root_index));
    EXPECT_THROW(require_root_index(limits::root_index + 1), InvalidInput);
    EXPECT_NO_THROW(require_exponent(-limits::integer_bits));
    EXPECT_THROW(require_exponent({-2 * limits::integer_bits - 1, 2}), InvalidInput);
    EXPECT_NO_THROW(require_bits(limits::integer_bits));
    EXPECT_THROW(require_bits(HUGE_VAL), InvalidInput);
}

}  // namespace
}  // namespace sage_cf::testing
