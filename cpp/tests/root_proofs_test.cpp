// Each test that drops a cell or claims a root, against exact arithmetic on inputs built to come near it.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "polynomial/taylor_shift.hpp"
#include "real/isolating.hpp"
#include "roots/bernstein.hpp"
#include "roots/cluster.hpp"
#include "roots/disc.hpp"
#include "tests/exact.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

/// Checks the crossings of f / 2^52 with these errors against every function that the model may stand for.
/// The coefficients must be exact in doubles. Returns whether there was an answer.
bool check_crossings(const Polynomial& f, double error, double slope_error) {
    FloatModel model{{}, error, slope_error};
    for (const Integer& c : f) model.coefficients.push_back(c.get_d() * 0x1p-52);
    std::vector<Crossing> crossings;
    if (!find_crossings(model, {0, 0}, crossings)) return false;
    const auto value = [](const Polynomial& g, const Rational& t) { return scaled(value_at(g, t), -52); };
    for (int k = -8; k <= 8; ++k) {
        const Rational t = make_rational(k, 8);
        bool is_covered = false;
        for (const Crossing& crossing : crossings) {
            if (t < crossing.cell.at(-1) || t > crossing.cell.at(1)) continue;
            is_covered = true;
            EXPECT_GT(crossing.monotonic()->direction * value(derivative(f), t), slope_error);
        }
        EXPECT_TRUE(is_covered || abs(value(f, t)) > error);
    }
    for (const auto& [cell, content] : crossings) {
        const auto [direction, low_proved, high_proved] = std::get<Monotonic>(content);
        EXPECT_TRUE(!low_proved || direction * value(f, cell.at(-1)) < -error);
        EXPECT_TRUE(!high_proved || direction * value(f, cell.at(1)) > error);
    }
    return true;
}

TEST(Bernstein, LeavesRoomForTheErrorsOfTheModel) {
    Random random(1);
    int answered = 0;
    for (int i = 0; i < repetitions(800); ++i) {
        Polynomial f(random.between(1, 5));
        for (Integer& c : f) c = shifted(random.between(-64, 64), 46);
        answered += check_crossings(f, random.between(1, 64) / 128.0, random.between(1, 64) / 64.0) ? 1 : 0;
    }
    EXPECT_GT(answered, repetitions(800) / 8);
}

TEST(Bernstein, LeavesRoomForItsOwnRounding) {
    Random random(2);
    int answered = 0;
    for (int i = 0; i < repetitions(800); ++i) {
        // A simple or a double root lies exactly where the cell ends or is split.
        const Rational root = make_rational(random.between(-2, 2), 2);
        const Polynomial f = times(random.polynomial(random.between(1, 8), 48),
                                   with_roots(std::vector<Rational>(1 + i % 2, root)));
        answered += check_crossings(f, 0x1p-100, 0x1p-100) ? 1 : 0;
    }
    EXPECT_GT(answered, repetitions(800) / 8);
    // The small terms vanish in a sum of doubles, yet they make t = 1 a root.
    FloatModel model{std::vector<double>(18, -0x1p-53), 0x1p-100, 0x1p-100};
    model.coefficients[0] = 1 + 0x1p-49;
    model.coefficients[1] = -1;
    std::vector<Crossing> crossings;
    EXPECT_TRUE(!find_crossings(model, {0, 0}, crossings) || !crossings.empty());
}

TEST(Pellet, HoldsWhenEveryTermIsAsLargeAsItMayBe) {
    Random random(3);
    int proved = 0;
    for (int i = 0; i < repetitions(1500); ++i) {
        // Term k is the least of its length. The others and the error are the largest of theirs, and fall
        // away from it at about the rates that the test asks for.
        const Int64 k = random.between(1, 9);
        const Int64 depth = random.between(3, 12);
        const Int64 below = random.between(0, 4);
        const Int64 above = random.between(2, 5);
        Polynomial b(k + 1 + random.between(0, 12));
        for (Int64 j = 0; j <= degree(b); ++j)
            b[j] =
                j == k ? shifted(1, 300) : ones(300 - (j < k ? (depth + below) * (k - j) : above * (j - k)));
        const Bound error(0.999, 300 - depth * k - random.between(-1, 3));
        const int centre = random.between(-1, 1);
        TaylorModel model{b, 0, error};
        taylor_shift(model.coefficients, -centre);
        const std::optional<Int64> h = pellet_depth(model, k, shifted(centre, 40), 40);
        if (!h) continue;
        ++proved;
        b[k] = -b[k];
        for (const Rational& r : {scaled(1, -*h), Rational(4)})
            ASSERT_LT(value_at(b, r) + value_of(error), 0);
    }
    EXPECT_GT(proved, repetitions(1500) / 4);
}

TEST(Cluster, HoldsEveryPointAtWhichTheFunctionMayVanish) {
    Random random(4);
    int found = 0;
    for (int i = 0; i < repetitions(400); ++i) {
        const Rational centre = make_rational(random.between(-1000, 1000), 1021);
        std::vector<Rational> roots(random.between(2, 4));
        const Int64 depth = random.between(8, 30);
        for (Rational& root : roots) root = centre + scaled(random.between(-8, 8), -depth - 3);
        TaylorModel model{with_roots(roots)};
        const Int64 error_depth = std::ssize(roots) * (depth + random.between(-4, 20));
        model.error = Bound::above(model.coefficients.back(), -error_depth);
        const std::optional<Cell> cell = find_cluster(model);
        if (!cell) continue;
        ++found;
        ASSERT_TRUE(cell->is_local() && cell->exponent <= -2);
        for (const Rational& root : roots) ASSERT_TRUE(cell->at(-1) <= root && root <= cell->at(1));
        for (const Rational& end : {cell->at(-1), cell->at(1)})
            ASSERT_TRUE(abs(end) == 1 || abs(value_at(model.coefficients, end)) > value_of(model.error));
    }
    EXPECT_GT(found, repetitions(400) / 2);
}

/// Checks that f changes sign in no octave from 2^-reach to 2^reach that is left out.
void expect_octaves_to_hold_the_roots(const Polynomial& f, Int64 reach) {
    const std::vector<Cell> cells = NewtonPolygon(f).octaves();
    for (Int64 e = -reach; e < reach; ++e) {
        const bool is_kept =
            std::ranges::any_of(cells, [e](const Cell& cell) { return cell.exponent == e - 1; });
        ASSERT_TRUE(is_kept || sign_at(f, scaled(1, e)) * sign_at(f, scaled(1, e + 1)) >= 0) << e;
    }
}

TEST(Octaves, HoldTheRootsWhenEveryCoefficientIsAtAnEndOfItsLength) {
    Random random(5);
    for (int i = 0; i < repetitions(600); ++i) {
        Polynomial f(random.between(2, 7));
        for (Integer& c : f)
            c = (ones(random.between(1, i % 2 == 0 ? 4 : 14)) + random.between(0, 1)) *
                (random.between(0, 2) == 0 ? 1 : -1);
        expect_octaves_to_hold_the_roots(f, 16);
    }
}

TEST(Octaves, AreNotDroppedWhereManySmallTermsOutweighALargeOne) {
    // The last term adds a far root, and so makes it worth testing the octaves between.
    for (Int64 bits = 2; bits <= 10; ++bits) {
        Polynomial f(1002);
        f[0] = shifted(1, 20 + bits);
        std::fill(f.begin() + 600, f.end(), -ones(20));
        f.back() = 1;
        expect_octaves_to_hold_the_roots(f, 3);
    }
}

TEST(Octaves, DoNotEndWhereRoundingAloneHidesARootJustBeyond) {
    const Integer unit = shifted(1, 100);
    // Cut to 53 bits, these coefficients add up to a positive number. In truth f(1) < 0.
    expect_octaves_to_hold_the_roots({shifted(1, 46) - unit / 2, -unit / 2 - ones(47), unit}, 3);
    for (Int64 bits = 5; bits < 100; bits += 5)
        expect_octaves_to_hold_the_roots({-2 * (unit >> bits), (unit >> bits) - unit, unit}, 3);
}

TEST(Evaluation, HoldsTheValueAndTheSlopeAtBothEndsOfABall) {
    Random random(6);
    for (int i = 0; i < repetitions(200); ++i) {
        const Polynomial f = random.polynomial(random.between(1, 30), i % 2 == 0 ? 20 : 400);
        const Ball x{random.integer(100), -98, Bound(1, -random.between(20, 120))};
        const Int64 precision = random.between(20, 300);
        const ValueAndSlope both = evaluate_for_newton(f, x, precision + 50, precision);
        ASSERT_TRUE(holds(both.value, value_at(f, point_of(x, 0))));
        for (const int side : {-1, 1}) {
            ASSERT_TRUE(holds(evaluate(f, x, precision), value_at(f, point_of(x, side))));
            ASSERT_TRUE(holds(both.slope, value_at(derivative(f), point_of(x, side))));
        }
    }
}

void expect_enclosures(const Polynomial& f, const RootInterval& interval, Int64 step, Int64 most) {
    RootRefiner refiner(std::make_shared<const Polynomial>(f), interval);
    for (Int64 bits = -3; bits < most; bits += step) {
        const Ball ball = refiner.enclose(bits);
        ASSERT_TRUE(ball.is_within(bits));
        const Rational low = std::max(point_of(ball, -1), interval.low);
        const Rational high = std::min(point_of(ball, 1), interval.high);
        ASSERT_TRUE(low <= high && sign_at(f, low) * sign_at(f, high) <= 0) << bits;
    }
}

TEST(Refinement, HoldsTheRootAtEveryPrecision) {
    Random random(7);
    for (int i = 0; i < repetitions(40); ++i) {
        // One sign change, and so one positive root. Long coefficients leave no guess to the doubles.
        const Int64 bits = i % 2 == 0 ? 8 : 300;
        Polynomial f(random.between(2, 7));
        for (Integer& c : f) c = random.natural(bits);
        f[0] = -f[0];
        expect_enclosures(f, {0, 2}, random.between(1, 40), 400);
    }
    // The terms at the root are small, but the last coefficient is far past the range of a double.
    expect_enclosures({-3, 0, 0, shifted(1, 3000)}, {scaled(1, -1000), scaled(1, -999)}, 400, 3000);
}

TEST(Isolates, SeesThreeRootsBetweenEndsOfOppositeSigns) {
    EXPECT_FALSE(isolates(with_roots({1, 2, 3}), {0, 4}));
    EXPECT_TRUE(isolates(with_roots({1, 2, 3}), {0, {3, 2}}));
}

TEST(Disc, HasASlopeThatHoldsAtItsEdge) {
    int accepted = 0;
    for (int k = 1; k < 40; ++k) {
        // t (t - 1), whose slope at t = r is 1 - 2 r in size
        Disc disc{{}, Bound(k / 64.0)};
        if (!singles_out({{}, exactly(-1), exactly(1)}, disc, 100).value_or(false)) continue;
        ++accepted;
        EXPECT_LE(value_of(disc.least_slope), 1 - make_rational(k, 32));
    }
    EXPECT_GT(accepted, 3);
}

TEST(Disc, DoesNotTrustAGuessOutsideIt) {
    std::vector<ComplexBall> f{{}, exactly(-1), exactly(1)};
    Disc disc{{}, Bound(1.0 / 16)};
    ASSERT_EQ(singles_out(f, disc, 100), true);
    // The constant is still zero, but its midpoint leads Newton's iteration to where the slope is smaller.
    for (int k = 1; k < 16; ++k) {
        f[0] = {{k, -6, Bound(k, -6)}};
        const std::optional<ComplexBall> root = enclose_root(f, disc, 100);
        EXPECT_TRUE(!root || holds(root->real, 0)) << k;
    }
}

}  // namespace
}  // namespace sage_cf::testing
