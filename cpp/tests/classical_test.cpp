#include <gtest/gtest.h>

#include <vector>

#include "classical/collins_krandick.hpp"
#include "classical/euclid.hpp"
#include "classical/methods.hpp"
#include "classical/reduction.hpp"
#include "classical/yuan_elimination.hpp"
#include "expansion/expander.hpp"
#include "polynomial/square_free.hpp"
#include "random.hpp"
#include "real/root.hpp"
#include "roots/isolation.hpp"
#include "support/errors.hpp"

namespace sage_cf::classical {
namespace {

using testing::Random;
using testing::repetitions;

Polynomial times(const Polynomial& f, const Polynomial& g) {
    Polynomial result(f.size() + g.size() - 1);
    for (std::size_t i = 0; i < f.size(); ++i) {
        for (std::size_t j = 0; j < g.size(); ++j) result[i + j] += f[i] * g[j];
    }
    return result;
}

/// Square-free and often reducible, with rational roots among the others.
Polynomial random_polynomial(Random& random) {
    Polynomial f{1};
    for (auto factors = random.between(1, 3); factors > 0; --factors) {
        Polynomial factor(random.between(2, 4));
        const auto bits = random.between(1, 8);
        for (Integer& coefficient : factor) coefficient = random.integer(bits);
        if (random.between(0, 9) == 0) factor[0] = 0;
        f = times(f, factor);
    }
    return square_free_part(f);
}

std::vector<Integer> first_terms(Expansion& expansion, std::size_t count) {
    expansion.extend(count);
    const Terms terms = expansion.slice(0, count);
    std::vector<Integer> result(terms.size());
    for (std::size_t i = 0; i < terms.size(); ++i) result[i] = terms[i];
    return result;
}

TEST(Classical, EveryMethodGivesTheDefaultTermsOfEveryRoot) {
    Random random(1);
    for (int round = 0; round < repetitions(40); ++round) {
        const Polynomial f = random_polynomial(random);
        const std::vector<RootInterval> roots = isolate_square_free(f).intervals;
        for (const char* name : {"cantor-galyean-zimmer", "bombieri-van-der-poorten", "behrend", "yuan"}) {
            const auto together = expand_all_by(name, f, random.between(0, 9));
            ASSERT_EQ(together.size(), roots.size()) << name;
            for (std::size_t i = 0; i < roots.size(); ++i) {
                const auto root = std::make_shared<RootNumber>(std::make_shared<Polynomial>(f), roots[i]);
                const auto expected = first_terms(*expand(root, {}), 60);
                ASSERT_EQ(first_terms(*expand_by(name, f, roots[i]), 60), expected) << name;
                ASSERT_EQ(first_terms(*together[i], 60), expected) << name;
            }
        }
    }
}

TEST(Classical, SharedTermsAreThoseOfEuclidOnBothEnds) {
    Random random(2);
    for (int round = 0; round < repetitions(30); ++round) {
        const auto bits = random.between(1, 4000);
        Fraction low{random.natural(bits + random.between(0, 70)), random.natural(bits)};
        Fraction high{low.numerator + random.natural(random.between(1, 40)), low.denominator};
        Terms terms;
        const Matrix2 matrix = shared_terms(low, high, terms);

        Matrix2 expected;
        std::size_t count = 0;
        for (;; ++count) {
            const Integer term = low.numerator / low.denominator;
            const Fraction next_low{high.denominator, high.numerator - term * high.denominator};
            high = {low.denominator, low.numerator - term * low.denominator};
            low = next_low;
            if (high.denominator == 0 || low.denominator >= low.numerator) break;
            ASSERT_LT(count, terms.size());
            ASSERT_EQ(terms[count], term);
            expected = followed_by(expected, term);
        }
        EXPECT_EQ(terms.size(), count);
        EXPECT_TRUE(matrix == expected);
    }
}

TEST(Classical, HalfPlaneCountsAndReductionMatchRootsPutThereOnPurpose) {
    Random random(3);
    int reduced_cases = 0;
    for (int round = 0; round < repetitions(600); ++round) {
        Polynomial f{-random.between(6, 20), 5};
        Int64 excess = -1;
        bool reduced = true;
        // The roots (re + i im) / 5 often lie on the axis, on the unit circle, or opposite each other.
        for (auto factors = random.between(0, 3); factors > 0; --factors) {
            const Int64 re = random.between(-6, 2);
            const Int64 im = random.between(0, 4);
            f = times(f, im == 0 ? Polynomial{-re, 5} : Polynomial{re * re + im * im, -10 * re, 25});
            excess -= (im == 0 ? 1 : 2) * sgn(Integer(re));
            reduced = reduced && re < 0 && re * re + im * im < 25;
        }
        ASSERT_EQ(left_half_plane_excess(f), excess);
        ASSERT_EQ(is_reduced(f), reduced);
        reduced_cases += reduced && degree(f) > 1 ? 1 : 0;
    }
    EXPECT_GT(reduced_cases, 0);
}

TEST(Classical, BothVariantsOfTheTreeIsolateTheRoots) {
    Random random(4);
    for (int round = 0; round < repetitions(60); ++round) {
        const auto f = std::make_shared<Polynomial>(random_polynomial(random));
        const std::vector<RootInterval> expected = isolate_square_free(*f).intervals;
        for (const bool root_bounds : {false, true}) {
            const std::vector<RootInterval> found = isolate_by_cf_tree(*f, root_bounds);
            ASSERT_EQ(found.size(), expected.size());
            for (std::size_t i = 0; i < found.size(); ++i) {
                const Ball root = RootNumber(f, expected[i]).enclose(300);
                EXPECT_TRUE(found[i].is_point() ? root.low() <= found[i].low && found[i].low <= root.high()
                                                : found[i].low < root.low() && root.high() < found[i].high);
                EXPECT_TRUE(i == 0 || found[i - 1].high <= found[i].low);
            }
        }
    }
}

TEST(Classical, AlgorithmTwoFactorsTheMatrixOfEveryNodeAndNoOther) {
    for (const TreeNode& node : cf_tree({-2, 12, -22, 12, -2, 0, 0, 0, 0, 0, 0, 0, 1}, false)) {
        Matrix2 matrix;
        for (const Matrix2& factor : factor_node_matrix(node.matrix)) matrix = product(matrix, factor);
        EXPECT_TRUE(matrix == node.matrix);
    }
    EXPECT_THROW(factor_node_matrix({2, 1, 1, 1}), InvalidInput);
    EXPECT_THROW(factor_node_matrix({1, 2, 1, 4}), InvalidInput);
}

TEST(Classical, EliminationChoosesTheFactorThatVanishes) {
    // sqrt(8) - 2 sqrt(2) = 0, and sqrt(8) - sqrt(2) = sqrt(2) beside a conjugate 3 sqrt(2).
    EXPECT_EQ(eliminate_radicals(5, {{1, 8, 2}, {-2, 2, 2}}), (Polynomial{-5, 1}));
    EXPECT_EQ(eliminate_radicals(0, {{1, 8, 2}, {-1, 2, 2}}), (Polynomial{-2, 0, 1}));
    EXPECT_EQ(eliminate_radicals(0, {{1, 2, 2}, {1, 3, 3}}), (Polynomial{1, -36, 12, -6, -6, 0, 1}));
}

}  // namespace
}  // namespace sage_cf::classical
