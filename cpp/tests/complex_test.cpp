#include "ball/complex.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <cmath>
#include <complex>

#include "ball/root_of_unity.hpp"
#include "real/field.hpp"
#include "roots/disc.hpp"
#include "tests/exact.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

constexpr Int64 exact = 1 << 20;

/// Whether all of `inner` lies in `outer`.
bool encloses(const ComplexBall& outer, const ComplexBall& inner) {
    const auto part = [](const Ball& x, const Ball& y) {
        return !(x.radius < subtract(Ball{x.mid, x.exponent}, y, exact).lower_magnitude());
    };
    return part(outer.real, inner.real) && part(outer.imaginary, inner.imaginary);
}

ComplexBall random_point(Random& random) {
    const Int64 exponent = random.between(-100, 100);
    return {{random.integer(60), exponent}, {random.integer(60), exponent + random.between(-20, 20)}};
}

TEST(ComplexBall, HoldsEachResultAtTheCornersOfItsOperands) {
    using Point = std::pair<Rational, Rational>;
    const auto product = [](const Point& z, const Point& w) {
        return Point{z.first * w.first - z.second * w.second, z.first * w.second + z.second * w.first};
    };
    const auto has = [](const ComplexBall& ball, const Point& z) {
        return holds(ball.real, z.first) && holds(ball.imaginary, z.second);
    };
    Random random(3);
    const auto part = [&random] {  // often exact, or with the midpoint 0 or 1
        return Ball{random.between(0, 2) == 0 ? Integer(random.between(-1, 1)) : random.integer(90),
                    random.between(-5, 5), Bound(random.between(0, 1), random.between(-60, 20))};
    };
    const auto corner = [&random](const ComplexBall& z) {
        return Point{point_of(z.real, random.between(-1, 1)), point_of(z.imaginary, random.between(-1, 1))};
    };
    for (int round = 0; round < repetitions(2000); ++round) {
        const ComplexBall z{part(), part()}, w{part(), part()};
        const Point a = corner(z), b = corner(w);
        const Int64 precision = random.between(2, 200);
        const Rational factor = make_rational(random.between(-3, 3), random.between(1, 3));
        ASSERT_TRUE(has(add(z, w, precision), {a.first + b.first, a.second + b.second}));
        ASSERT_TRUE(has(subtract(z, w, precision), {a.first - b.first, a.second - b.second}));
        ASSERT_TRUE(has(multiply(z, w, precision), product(a, b)));
        ASSERT_TRUE(has(sage_cf::scaled(z, factor, precision), product(a, {factor, 0})));
        if (const std::optional<ComplexBall> quotient = divide(z, w, precision)) {
            const Rational norm = b.first * b.first + b.second * b.second;
            ASSERT_TRUE(norm != 0 && has(*quotient, product(a, {b.first / norm, -b.second / norm})));
        }
        Point value{1, 0};
        for (Uint64 n = 0; n < 5; ++n, value = product(value, a))
            ASSERT_TRUE(has(power(z, n, precision), value)) << n;
    }
}

TEST(ComplexBall, HoldsThePrincipalRootOfEveryPoint) {
    Random random(1);
    int found = 0;
    for (int round = 0; round < repetitions(600); ++round) {
        const ComplexBall w = random_point(random);
        const double angle = std::atan2(
            std::ldexp(w.imaginary.mid.get_d(), w.imaginary.exponent - w.real.exponent), w.real.mid.get_d());
        const auto n = static_cast<Uint64>(
            std::min(std::floor(3.14 / std::abs(angle)), static_cast<double>(random.between(2, 40))));
        if (n < 2) continue;
        // The ball has w^n at its corner.
        ComplexBall z = power(w, n, exact);
        const Int64 size = z.upper_magnitude().exponent() - random.between(10, 200);
        z = add(z, {{1, size, Bound::power_of_two(size)}, {-1, size, Bound::power_of_two(size)}}, exact);
        const std::optional<ComplexBall> root = principal_root(z, n, random.between(30, 300));
        if (!root) continue;
        ++found;
        EXPECT_TRUE(encloses(*root, w));
    }
    EXPECT_GT(found, repetitions(600) / 8);
    for (const Uint64 n : {2, 3})
        EXPECT_FALSE(principal_root({{-4}, {0, 0, Bound(1e-30)}}, n, 100).has_value());
}

TEST(RootOfUnity, HoldsTheRootAtEveryPrecision) {
    for (const Rational& angle :
         {Rational(999'999, 1'000'000), Rational(-5, 7), Rational(1, 1009), Rational(1)}) {
        const ComplexBall fine = enclose_root_of_unity(angle, 2000);
        EXPECT_TRUE(encloses(power(fine, 2 * angle.get_den().get_ui(), 2000), exactly(1)));
        for (Int64 precision = 2; precision < 520; ++precision) {
            const ComplexBall ball = enclose_root_of_unity(angle, precision);
            EXPECT_TRUE(encloses(ball, fine));
            EXPECT_TRUE(ball.is_within(precision - 2));
        }
    }
}

TEST(Disc, SinglesOutOnlyALoneRootAndEnclosesIt) {
    Random random(2);
    int accepted = 0;
    for (int round = 0; round < repetitions(600); ++round) {
        // (t - a) (t - b), with b and the centre about as far from a as the disc is wide.
        const auto near = [&random](const ComplexBall& z, Int64 bits) {
            return add(z, {{random.between(-200, 200), bits - 7}, {random.between(-200, 200), bits - 7}},
                       exact);
        };
        const ComplexBall a = near({}, 3);
        const ComplexBall b = near(a, random.between(-22, -15));
        const std::vector<ComplexBall> f{multiply(a, b, exact), subtract({}, add(a, b, exact), exact),
                                         exactly(1)};
        Disc disc{near(a, random.between(-25, -20)), Bound::power_of_two(-20)};
        if (!singles_out(f, disc, 300).value_or(false)) continue;
        ++accepted;
        const auto distance = [&disc](const ComplexBall& z) {
            const ComplexBall gap = subtract(z, disc.centre, exact);
            return std::hypot(std::ldexp(gap.real.mid.get_d(), gap.real.exponent + 20),
                              std::ldexp(gap.imaginary.mid.get_d(), gap.imaginary.exponent + 20));
        };
        EXPECT_LT(std::min(distance(a), distance(b)), 0.34);
        EXPECT_GT(std::max(distance(a), distance(b)), 1);
        // The constant is at the end of its ball, which moves the root as far as the radius allows.
        std::vector<ComplexBall> blurred = f;
        blurred[0] = add(f[0], {{1, -100, Bound::power_of_two(-100)}}, exact);
        const std::optional<ComplexBall> root = enclose_root(blurred, disc, 200);
        EXPECT_TRUE(root && root->is_within(70) && encloses(*root, distance(a) < distance(b) ? a : b));
    }
    EXPECT_GT(accepted, 0);
    Disc around_a_double_root{exactly(1), Bound(0.01)};
    EXPECT_EQ(singles_out({exactly(1), exactly(-2), exactly(1)}, around_a_double_root, 64), false);
}

TEST(Disc, BoundsTheCurvatureOnAllOfTheDisc) {
    // t + 100 t^3 has no curvature at 0, and its other roots are i / 10 and -i / 10.
    const std::vector<ComplexBall> f{exactly(0), exactly(1), exactly(0), exactly(100)};
    Disc wide{exactly(0), Bound(0.11)}, narrow{exactly(0), Bound(0.01)};
    EXPECT_EQ(singles_out(f, wide, 64), false);
    EXPECT_EQ(singles_out(f, narrow, 64), true);
}

TEST(RoughValue, HoldsTheSumWhenEveryErrorHasOneSign) {
    for (const int mode : {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD}) {
        for (const std::size_t n : {1, 2, 50, 1000}) {
            // Each later term is just under the last bit of the first, and each true factor is as large as it
            // may be.
            std::vector<double> coefficients(n, 0x1.fp-53);
            coefficients[0] = 1;
            std::fesetround(mode);
            const RoughValue value = rough_value(std::vector<double>(n, 1), coefficients);
            std::fesetround(FE_TONEAREST);
            const Rational sum = 1 + Rational(n - 1) * Rational(0x1.fp-53);
            EXPECT_GE(Rational(value.high),
                      Rational(sum * (1 + Rational(0x1p-52)) * (1 + Rational(0x1p-51))));
            EXPECT_LE(Rational(value.low), Rational(sum * (1 - Rational(0x1p-52)) * (1 - Rational(0x1p-51))));
        }
    }
    EXPECT_FALSE(rough_value({1, 0x1p399}, {0x1p-700, 0}).low > 0);  // the zero may have underflowed
    EXPECT_FALSE(rough_value({1, 0x1p-399}, {0, 0x1.fffffffffffffp1023}).high < HUGE_VAL);
}

}  // namespace
}  // namespace sage_cf::testing
