#include <gtest/gtest.h>

#include <cfenv>
#include <memory>
#include <thread>
#include <vector>

#include "expansion/convergents.hpp"
#include "expansion/expander.hpp"
#include "expansion/half_gcd.hpp"
#include "expansion/tuning.hpp"
#include "real/root.hpp"
#include "support/errors.hpp"
#include "support/task.hpp"
#include "tests/exact.hpp"
#include "tests/examples.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

/// Mostly small terms, with runs of ones and terms around a word long or far longer.
Terms awkward_terms(Random& random, Int64 count) {
    Terms terms;
    terms.push_back(random.between(0, 3) == 0 ? 0 : random.integer(100));
    const Int64 rarity = random.between(1, 300);
    for (Int64 i = 0; i < count; ++i) {
        const Int64 longest = random.between(0, rarity) != 0 ? 3 : random.between(0, 30) != 0 ? 140 : 9000;
        terms.push_back(rarity > 280 ? 1 : random.natural(random.between(1, longest)));
    }
    if (count > 0) terms.push_word(random.between(2, 300));
    return terms;
}

NumberPtr root(Polynomial f, const Rational& low, const Rational& high) {
    return std::make_shared<RootNumber>(std::make_shared<Polynomial>(std::move(f)), RootInterval{low, high});
}

List first_terms(NumberPtr number, std::size_t count) {
    const auto expansion = expand(std::move(number));
    expansion->extend(count);
    return as_list(expansion->slice(0, count));
}

TEST(Terms, KeepValuesOnBothSidesOfAByteAndOfAWord) {
    const Integer word = Integer(1) << 63;
    const List list{-1, 0, 254, 255, word - 1, -word, word, 7, -word - 1, 256, word * word};
    Terms terms;
    for (const Integer& term : list) terms.push_back(term);
    for (std::size_t start = 0; start <= list.size(); ++start)
        ASSERT_EQ(as_list(terms.slice(start, list.size())), List(list.begin() + start, list.end()));
    std::vector<Int64> words(list.size() - 2);
    ASSERT_EQ(terms.copy_words(2, list.size(), words.data()), 6U);
    ASSERT_EQ(List(words.begin(), words.begin() + 4), List(list.begin() + 2, list.begin() + 6));
    terms.truncate(6);
    terms.push_back(word + 1);
    ASSERT_EQ(terms[6], word + 1);
}

TEST(Terms, OfALongListMoveOnceAndSurviveACancelledMove) {
    Terms terms;
    const auto term = [](std::size_t index) { return Uint64{index % 1000 == 0 ? index : index % 200}; };
    const auto fill = [&](std::size_t count) {
        while (terms.size() < count) terms.push_word(term(terms.size()));
    };
    fill(tuning::pass_terms + 5);
    {
        Task task;
        task.cancel();
        ASSERT_THROW(terms.make_room(tuning::pass_terms), Cancelled);
    }
    terms.make_room(tuning::pass_terms, 3 * tuning::pass_terms);
    const std::uint8_t* place = terms.bytes().data();
    fill(4 * tuning::pass_terms);
    ASSERT_EQ(terms.bytes().data(), place);
    for (std::size_t i = 0; i < terms.size(); i += 125) ASSERT_EQ(terms[i], term(i));
}

TEST(Convergents, AreThoseOfTheRecurrence) {
    Random random(1);
    for (int i = 0; i < repetitions(20); ++i) {
        const Terms terms = awkward_terms(random, random.between(0, 3000));
        const std::size_t start = i % 2 == 0 ? 0 : random.between(0, terms.size());
        Matrix2 m;
        for (std::size_t k = start; k < terms.size(); ++k)
            m = {m.a * terms[k] + m.b, m.a, m.c * terms[k] + m.d, m.c};
        ASSERT_TRUE(convergent_matrix(terms, start, terms.size()) == m);
        if (start != 0) continue;
        const Column last = convergent(terms, terms.size() - 1);
        ASSERT_TRUE(last.x == m.a && last.y == m.c);
    }
}

TEST(HalfGcd, EmitsOnlyQuotientsThatHoldAtEveryCornerAndNearlyAllOfThem) {
    Random random(2);
    for (int i = 0; i < repetitions(150); ++i) {
        const Int64 bits = random.between(1, i % 3 == 0 ? 30'000 : 500);
        const Integer y = random.natural(bits) + 3;
        const Integer x = y + random.natural(random.between(1, bits + 70)) + 5;
        HalfGcd half_gcd({x, y});
        Terms terms;
        half_gcd.advance(terms, -1);
        ASSERT_TRUE(half_gcd.matrix() == convergent_matrix(terms, 0, terms.size()));
        const List high = euclid(x + 2, y - 2);
        const List low = euclid(x - 2, y + 2);
        const std::size_t shared =
            std::mismatch(low.begin(), low.end(), high.begin(), high.end()).first - low.begin();
        ASSERT_LE(terms.size(), shared);
        ASSERT_EQ(as_list(terms), List(low.begin(), low.begin() + terms.size()));
        ASSERT_GE(terms.size() + 400, shared);
    }
}

TEST(Expander, RecoversAwkwardRationalsInRandomChunksUnderEveryKernel) {
    Random random(3);
    for (int i = 0; i < repetitions(90); ++i) {
        const Task task({.threads = 1U + i % 2, .kernel = static_cast<Kernel>(i % 3)});
        const Terms terms = awkward_terms(random, random.between(0, i % 5 == 0 ? 20'000 : 60));
        const Column value = convergent(terms, terms.size() - 1);
        // Half the time as a root, which is not known to be rational.
        const Rational x(value.x, value.y);
        const auto expansion =
            expand(i % 4 < 2 ? std::make_shared<RationalNumber>(x) : root({-value.x, value.y}, x - 1, x + 2));
        for (std::size_t count = 0; !expansion->is_complete();) {
            count = expansion->extend(count + random.between(1, terms.size()));
        }
        ASSERT_EQ(as_list(expansion->slice(0, -1)), as_list(terms));
    }
}

TEST(Expander, GivesTheTermsSharedByTwoRationalsAroundACubeRoot) {
    constexpr std::size_t count = 20'000;
    const Integer scale = shifted(1, 4 * count);
    Integer below = 2 * power(scale, 3);
    mpz_root(below.get_mpz_t(), below.get_mpz_t(), 3);
    const List terms = first_terms(cube_root_of_two(), count);
    for (const int side : {0, 1}) {
        const List expected = euclid(below + side, scale);
        EXPECT_EQ(terms, List(expected.begin(), expected.begin() + count));
    }
}

TEST(Expander, TermsDependOnNeitherKernelNorThreadsNorRoundingMode) {
    const auto terms_under = [](Settings settings, int rounding) {
        std::fesetround(rounding);
        List terms;
        {
            const Task task(settings);
            terms = first_terms(cube_root_of_two(), 200'000);
        }
        EXPECT_EQ(std::fegetround(), rounding);
        std::fesetround(FE_TONEAREST);
        return terms;
    };
    const List expected = terms_under({.threads = 1, .kernel = Kernel::portable}, FE_TONEAREST);
    EXPECT_EQ(expected[190'270], 320'408);
    EXPECT_EQ(terms_under({.threads = 2, .kernel = Kernel::avx2}, FE_UPWARD), expected);
    EXPECT_EQ(terms_under({.threads = 64}, FE_TOWARDZERO), expected);
}

TEST(Expander, GoesOnFromGivenTermsAndPassesAnEnormousOne) {
    // sqrt(n^2 + 1) = [n; 2n, 2n, ...]
    const Integer n = power(10, 30'000);
    Terms known;
    known.push_back(n);
    const auto expansion = expand(root({-n * n - 1, 0, 1}, 0, n * n), known);
    expansion->extend(4);
    EXPECT_EQ(as_list(expansion->slice(0, 4)), (List{n, 2 * n, 2 * n, 2 * n}));
}

TEST(Expander, IsStillRightAfterEveryCancellation) {
    constexpr std::size_t count = 1'500'000;
    const auto expansion = expand(cube_root_of_two());
    int cancellations = 0;
    for (int patience = 0; expansion->extend(0) < count; ++patience) {
        const Task task({.kernel = patience == 0 ? Kernel::portable : Kernel::avx512},
                        [polls = 0, patience](const char*, double) mutable { return ++polls <= patience; });
        // So that a poll is due, however quick the work is.
        if (patience == 0) std::this_thread::sleep_for(std::chrono::milliseconds(40));
        try {
            expansion->extend(count);
        } catch (const Cancelled&) {
            ++cancellations;
        }
    }
    EXPECT_GT(cancellations, 0);
    EXPECT_EQ(expansion->slice(1'395'498, count)[0], 4'886'972);
}

TEST(Expander, RefusesWhatCannotFitUnlessTheExpansionEnds) {
    constexpr std::size_t count = 10'000'000'000'000;
    EXPECT_THROW(expand(cube_root_of_two())->extend(count), OutOfMemory);
    EXPECT_EQ(expand(root({-7, 3}, 0, 5))->extend(count), 2U);
}

TEST(Refinement, SeparatesCloseRootsAndHandlesRootsAtTheEnds) {
    // (x - 1)(x - 2)(x^2 - 2) between two of its roots, and (2^400 x^2 - 1)(x^2 - 3) beside zero.
    EXPECT_EQ(first_terms(root({-4, 6, 0, -3, 1}, 1, 2), 4), (List{1, 2, 2, 2}));
    const Integer big = shifted(1, 400);
    EXPECT_EQ(first_terms(root({3, 0, -3 * big - 1, 0, big}, 0, 1), 9), (List{0, shifted(1, 200)}));
    // (3 x - 1)^2 = 2 / 2^800 has its roots within 2^-400 of 1/3.
    const List terms =
        first_terms(root({big * big - 2, -6 * big * big, 9 * big * big}, Rational(1, 3), 7), 4);
    EXPECT_EQ(List(terms.begin(), terms.begin() + 3), (List{0, 2, 1}));
    EXPECT_EQ(terms[3], Integer((sqrt(big * big / 2) - 2) / 3));
}

}  // namespace
}  // namespace sage_cf::testing
