// Crowds, roots refined together, repeated roots without a gcd, and coefficients that are only enclosed.
#include <gtest/gtest.h>

#include <algorithm>

#include "integer/simplest.hpp"
#include "real/enclosed_roots.hpp"
#include "real/found_root.hpp"
#include "real/root.hpp"
#include "roots/near_rational.hpp"
#include "roots/repeated_root.hpp"
#include "roots/together.hpp"
#include "support/task.hpp"
#include "tests/edge_number.hpp"
#include "tests/exact.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

bool isolates_root(const RootInterval& interval, const Rational& root) {
    return interval.is_point() ? interval.low == root : interval.low < root && root < interval.high;
}

std::vector<Rational> sorted(std::vector<Rational> roots) {
    std::ranges::sort(roots);
    roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
    return roots;
}

TEST(Simplest, HasTheLeastDenominator) {
    Random random(1);
    for (int i = 0; i < repetitions(300); ++i) {
        const Rational low = make_rational(random.between(-99, 99), random.between(1, 40));
        const Rational high = low + make_rational(random.between(0, 9), random.between(1, 400));
        const Rational x = simplest_between(low, high);
        ASSERT_TRUE(low <= x && x <= high);
        for (Integer q = 1; q < x.get_den(); ++q)
            ASSERT_LT(make_rational(floor_quotient(high.get_num() * q, high.get_den()), q), low);
    }
}

TEST(IsRoot, AgreesWithTheValue) {
    Random random(2);
    for (int i = 0; i < repetitions(1000); ++i) {
        const Rational x = make_rational(random.between(-6, 6), random.between(1, 6));
        Polynomial f = random.polynomial(random.between(0, 4), 3);
        if (i % 2 == 0) f = times(f, with_roots({x}));
        if (i % 8 == 0) f.insert(f.begin(), 2, 0);
        ASSERT_EQ(is_root(f, x), value_at(f, x) == 0);
    }
    // The quotient of (x^50 - 1)^2 by x - 1 has no large coefficient, but the next one has.
    Polynomial step(100, 1);
    std::fill(step.begin(), step.begin() + 50, -1);
    EXPECT_TRUE(is_root(step, 1));
}

TEST(Crowd, IsIsolatedAndItsRootsAreEnclosedOnEveryThreadCount) {
    Random random(3);
    std::size_t frames = 0;
    for (int i = 0; i < repetitions(12); ++i) {
        const Task task({.threads = 1U + i % 3});
        // The centre is simple, at the end of a cell, or any number. A second crowd may lie within the first.
        const Rational centre = i % 3 == 0   ? Rational(-1, 3)
                                : i % 3 == 1 ? Rational(3, 2)
                                             : scaled(random.natural(200), -198);
        std::vector<Rational> roots{centre};
        for (int k = 1; k <= 24; ++k) {
            roots.emplace_back(centre + scaled(random.between(0, 2) == 0 ? -1 : 1, -k * (1 + i % 5)));
            if (i % 4 == 0) roots.emplace_back(centre + scaled(1, -60) / 7 + scaled(1, -70 - 4 * k));
        }
        for (const Rational& root : std::vector(roots)) {
            if (i % 6 == 1) roots.emplace_back(-root);
        }
        roots = sorted(roots);
        const RealRoots found = find_real_roots(with_roots(roots));
        frames += found.frames.size();
        ASSERT_EQ(found.intervals.size(), roots.size()) << i;
        for (std::size_t k = 0; k < roots.size(); ++k) {
            ASSERT_TRUE(isolates_root(found.intervals[k], roots[k]));
            ASSERT_TRUE(k == 0 || found.intervals[k - 1].high <= found.intervals[k].low);
            const NumberPtr root = found_root(found, k);
            const Int64 bits = random.between(0, 400);
            ASSERT_TRUE(holds(root->enclose(bits), roots[k]) && root->enclose(bits).is_within(bits));
            ASSERT_TRUE(root->equals(roots[k]) && !root->equals(roots[k] + scaled(1, -900)));
        }
    }
    EXPECT_GE(frames, 6U);
}

TEST(Range, HasEveryRootInItAndSavesTheOthers) {
    std::vector<Rational> roots;
    for (int k = -40; k <= 40; ++k) roots.push_back(make_rational(k, 8));
    const Polynomial f = with_roots(roots);
    for (std::size_t first = 0; first + 3 < roots.size(); first += 7) {
        const std::vector<RootInterval> found =
            isolate_square_free(f, {roots[first], roots[first + 3]}).intervals;
        EXPECT_LT(found.size(), 30U);
        for (std::size_t k = first; k <= first + 3; ++k)
            EXPECT_EQ(std::ranges::count_if(
                          found, [&](const RootInterval& x) { return isolates_root(x, roots[k]); }),
                      1);
    }
}

TEST(Together, NarrowsNearlyEveryRootAsFarAsWantedInParallel) {
    Random random(4);
    const Task task({.threads = 3});
    for (int i = 0; i < repetitions(6); ++i) {
        std::vector<Rational> roots;
        for (int k = 0; k < 40; ++k) {
            roots.push_back(scaled(make_rational(random.integer(20), 1021), random.between(-3, 3)));
            if (i % 2 == 0) roots.emplace_back(-roots.back());
            if (k % 10 == 0) roots.emplace_back(roots.back() + scaled(1, -30));
            if (k % 10 == 0 && i % 2 == 0) roots.emplace_back(-roots.back());
        }
        roots = sorted(roots);
        const Polynomial f = with_roots(roots);
        std::vector<Wanted> wanted;
        for (const RootInterval& interval : isolate_square_free(f).intervals)
            wanted.push_back({interval, random.between(60, 400)});
        const std::vector<std::optional<Narrowed>> found = narrow_together(f, wanted);
        std::size_t narrow = 0;
        for (std::size_t k = 0; k < roots.size(); ++k) {
            const RootInterval interval = found[k].value_or(Narrowed{wanted[k].interval, 0}).interval;
            ASSERT_TRUE(isolates_root(interval, roots[k]));
            narrow += interval.high - interval.low <= scaled(1, -wanted[k].bits) ? 1 : 0;
        }
        EXPECT_GT(narrow, roots.size() * 3 / 4);
    }
}

TEST(Together, NarrowsTheRootsOfEveryShortPolynomial) {
    // Among these are constant terms of 0 and 1, and roots whose intervals alone are symmetric.
    std::size_t narrowed = 0;
    for (int code = 0; code < 7 * 7 * 7; ++code) {
        const Polynomial f{code % 7 - 3, 3 * (code / 7 % 7 - 3), code / 49 - 3, 0, 1};
        const RealRoots roots = find_real_roots(f);
        if (std::ranges::any_of(roots.multiplicities, [](Int64 k) { return k > 1; })) continue;
        std::vector<Wanted> wanted;
        wanted.reserve(roots.intervals.size());
        for (const RootInterval& interval : roots.intervals) wanted.push_back({interval, 100});
        for (const std::optional<Narrowed>& root : narrow_together(f, wanted)) {
            narrowed += root ? 1 : 0;
            ASSERT_TRUE(!root || value_at(f, root->interval.low) * value_at(f, root->interval.high) < 0)
                << code;
        }
    }
    EXPECT_GT(narrowed, 100U);
    const std::vector<Rational> roots{{-7, 5}, {4, 3}};
    const auto found =
        narrow_together(with_roots(roots), std::vector<Wanted>{{{-2, -1}, 100}, {{1, 2}, 100}});
    for (const std::size_t k : {0, 1})
        EXPECT_TRUE(isolates_root(found[k].value_or(Narrowed{{0, 0}, 0}).interval, roots[k]));
}

TEST(Together, TakesNoNeighbourForARootWhoseIntervalEndsBesideIt) {
    // Doubles cannot tell where the interval ends, and the neighbour is just beyond.
    for (Int64 bits = 10; bits < 70; ++bits) {
        const Rational root(4, 3);
        const Rational neighbour = root + scaled(1, -bits);
        const RootInterval interval{root - scaled(1, -bits - 60),
                                    root + scaled(1, -bits) - scaled(1, -bits - 60)};
        const auto found =
            narrow_together(with_roots({root, neighbour, 9}), std::vector<Wanted>{{interval, 200}});
        EXPECT_TRUE(isolates_root(found[0].value_or(Narrowed{interval, 0}).interval, root)) << bits;
    }
}

TEST(Together, NarrowsARootThatIsVeryNearAnEndOfItsInterval) {
    const Rational end(10, 3), tiny = scaled(1, -500);
    const auto narrowed = [](const Polynomial& f, const RootInterval& interval) {
        return narrow_together(f, std::vector<Wanted>{{interval, 100}})[0]
            .value_or(Narrowed{interval, 0})
            .interval;
    };
    for (const int side : {-1, 1}) {
        const RootInterval around = side > 0 ? RootInterval{end, 4} : RootInterval{3, end};
        for (const int sign : {-1, 1}) {
            const RootInterval found = narrowed(times(with_roots({end + side * tiny, 9}), {sign}), around);
            EXPECT_TRUE(isolates_root(found, end + side * tiny) && found.high - found.low < scaled(1, -99));
        }
        // Here the root beside the end is outside, and doubles cannot tell it from the one inside.
        for (Int64 bits = 20; bits < 60; ++bits) {
            const Rational root = end + side * scaled(1, -bits);
            const RootInterval interval =
                side > 0 ? RootInterval{end, root + tiny} : RootInterval{root - tiny, end};
            EXPECT_TRUE(isolates_root(narrowed(with_roots({end - side * tiny, root, 9}), interval), root))
                << bits;
        }
    }
}

TEST(ShortSeries, HoldsTheValueAndTheSlopeWhereAllTermsAddUp) {
    for (const Rational& centre : {Rational(0), Rational(1), Rational(7, 3), Rational(-50)}) {
        Polynomial f(41, centre == 0 ? 1 : 0);
        f[40] = 1;
        const Integer &p = centre.get_num(), &q = centre.get_den();
        for (Int64 count = 2; count < 6; ++count) {
            const ShortSeries series(f, centre, count);
            for (const Ball& t : {Ball{3, -9, Bound(1, -9)}, Ball{-1, -30, Bound(1, -31)}, Ball{1, -8}}) {
                const auto [value, slope] = series.for_newton(t, 400);
                EXPECT_TRUE(holds(value, value_at(f, (p + point_of(t, 0)) / q) * power(q, 40)));
                for (const int side : {-1, 1})
                    EXPECT_TRUE(
                        holds(slope, value_at(derivative(f), (p + point_of(t, side)) / q) * power(q, 39)));
            }
        }
    }
}

TEST(NearRational, FindsTheFractionAndNarrowsTheRoot) {
    Random random(5);
    for (int i = 0; i < repetitions(40); ++i) {
        const Rational centre = make_rational(random.between(-99, 99), random.between(1, 30));
        const Rational root =
            centre + make_rational(random.between(-3, 3), shifted(7, random.between(400, 900)));
        std::vector<Rational> roots{root};
        for (int k = 100; k < 160; ++k) roots.emplace_back(k);
        Ball x = to_ball(root + scaled(1, -110), 200);
        x.radius = Bound(1, -100);
        ASSERT_EQ(short_fraction_near(x), centre);
        NearRational(centre).narrow(with_roots(roots), x, 2000);
        ASSERT_TRUE(holds(x, root) && x.is_within(2000)) << i;
    }
    EXPECT_EQ(short_fraction_near(nth_root({2}, 2, 200)), std::nullopt);
}

TEST(Together, ClaimsAChangeOfSignOnlyBeyondTheErrorAndTheOtherTerms) {
    Random random(5);
    int claimed = 0;
    for (int i = 0; i < repetitions(1000); ++i) {
        TaylorModel model{{random.between(-50, 50), 100, random.between(-50, 50), random.between(-50, 50)},
                          -3,
                          Bound(random.between(0, 50), -3)};
        if (!surely_changes_sign(model)) continue;
        ++claimed;
        for (const int t : {-1, 1}) ASSERT_GT(t * value_at(model.coefficients, t) / 8, value_of(model.error));
    }
    EXPECT_GT(claimed, repetitions(1000) / 4);
}

TEST(RepeatedRoot, IsSettledOnlyIfItIsAloneInItsCell) {
    const Cell around_one{1 << 10, -10};
    EXPECT_EQ(lone_repeated_root(with_roots({1, 1, 1, 2}), around_one).value_or(RepeatedRoot{}).multiplicity,
              3);
    EXPECT_FALSE(lone_repeated_root(with_roots({1, 1, {1026, 1025}}), around_one).has_value());
    EXPECT_FALSE(lone_repeated_root(times(with_roots({1, 1}), {1, 0, 1}), {3 << 10, -10}).has_value());
    // The derivative has a double root at 1, but the polynomial is not zero there.
    EXPECT_FALSE(lone_repeated_root({1, 3, -3, 1}, around_one).has_value());

    Polynomial sparse(3001);
    sparse[0] = 1499;
    sparse[2] = -1500;
    sparse[3000] = 1;
    const RealRoots found = find_real_roots(sparse);
    EXPECT_FALSE(found.is_square_free);
    EXPECT_EQ(found.multiplicities, (std::vector<Int64>{2, 2}));
}

TEST(RootCandidates, HoldEveryRootWhenEachCoefficientIsAtTheEdgeOfItsBall) {
    Random random(6);
    for (int i = 0; i < repetitions(60); ++i) {
        // Repeated roots, close pairs, and pairs that just miss being real.
        std::vector<Rational> roots;
        Polynomial rootless{1};
        for (Int64 k = random.between(1, 3); k > 0; --k) {
            const Rational root = make_rational(random.integer(4), 7);
            roots.insert(roots.end(), random.between(1, 3), root);
            if (i % 3 == 1) roots.emplace_back(root + scaled(1, -random.between(10, 40)));
        }
        if (i % 3 == 2) rootless = {shifted(1, 90) + 1, -shifted(6, 90), shifted(9, 90)};
        const Polynomial f = times(with_roots(roots), rootless);
        std::vector<NumberPtr> coefficients;
        for (const Integer& c : f) {
            const auto exact = std::make_shared<RationalNumber>(make_rational(c, 11 * f.back()));
            coefficients.push_back(std::make_shared<EdgeNumber>(exact, i % 2 == 0 ? 1 : -1));
        }
        const std::vector<Rational> distinct = sorted(roots);
        for (const Int64 precision : {64, 128, 2048}) {
            const std::optional<std::vector<RootCandidate>> candidates =
                find_candidates(coefficients, precision);
            ASSERT_TRUE(precision < 2048 || (candidates && candidates->size() == distinct.size())) << i;
            if (!candidates) continue;
            Int64 held = 0;
            for (const auto& [interval, order, disc] : *candidates) {
                const auto is_inside = [&ends = interval](const Rational& root) {
                    return isolates_root(ends, root);
                };
                const Int64 count = std::ranges::count_if(roots, is_inside);
                ASSERT_TRUE(precision == 2048 || order == 1 ? count == order : count <= order) << i;
                held += count;
            }
            ASSERT_EQ(held, std::ssize(roots)) << i;
        }
    }
}

}  // namespace
}  // namespace sage_cf::testing
