// The errors of windows and models against exact values, on inputs built to come near them.
#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "roots/float_model.hpp"
#include "roots/precision.hpp"
#include "support/task.hpp"
#include "tests/exact.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

/// Values of t at which models are compared with the truth.
const std::vector<Rational> points{-1, {-2, 3}, {1, 7}, 1};

/// A value, and the derivative in t.
struct Jet {
    Rational value, slope;
};

/// f / x^first on the cell.
Jet truth(const Polynomial& f, std::size_t first, const Cell& cell, const Rational& t) {
    const Rational x = scaled(cell.centre + t, cell.exponent);
    const Rational value = value_at(f, x);
    const Rational slope = value_at(derivative(f), x) - (first == 0 ? 0 : Rational(first * value / x));
    return {value / to_the(x, first), scaled(slope / to_the(x, first), cell.exponent)};
}

Jet modelled(const TaylorModel& model, const Rational& t) {
    return {scaled(value_at(model.coefficients, t), model.exponent),
            scaled(value_at(derivative(model.coefficients), t), model.exponent)};
}

Jet modelled(const FloatModel& model, const Rational& t) {
    Jet result;
    for (std::size_t j = model.coefficients.size(); j-- > 0;)
        result = {result.value * t + model.coefficients[j], result.slope * t + result.value};
    return result;
}

void expect_within_errors(const TaylorModel& model, const Polynomial& f, const Cell& cell,
                          std::size_t first = 0) {
    for (const Rational& t : points) {
        const Jet exact = truth(f, first, cell, t);
        const Jet near = modelled(model, t);
        EXPECT_TRUE(abs(near.value - exact.value) <= value_of(model.error));
        EXPECT_TRUE(abs(near.slope - exact.slope) <= value_of(model.slope_error));
    }
}

/// A model in doubles is scaled by an unstated power of two, which one of its values reveals.
Int64 unit_of(const FloatModel& model, const Rational& value_at_one) {
    const Rational ratio = value_at_one / modelled(model, 1).value;
    return std::llround(log_magnitude(ratio.get_num()) - log_magnitude(ratio.get_den()));
}

void expect_good_float_model(const Polynomial& f, const Cell& cell, double window_bits) {
    const NewtonPolygon polygon(f);
    const Window window = polygon.window(cell, window_bits, window_bits);
    const FloatModel model = float_model(polygon, window, cell);
    const Int64 unit = unit_of(model, truth(f, window.first, cell, 1).value);
    for (const Rational& t : points) {
        const Jet exact = truth(f, window.first, cell, t);
        const Jet near = modelled(model, t);
        EXPECT_TRUE(abs(scaled(exact.value, -unit) - near.value) <= model.error);
        EXPECT_TRUE(abs(scaled(exact.slope, -unit) - near.slope) <= model.slope_error);
    }
}

TEST(Window, BoundsManyTermsThatAreEachJustLeftOut) {
    // The lengths fall slowly on both sides of the middle, so at x = 1 the terms outside add up.
    Polynomial f;
    for (int i = -400; i <= 400; ++i) f.push_back(ones(30 - std::abs(i) / 40));
    const NewtonPolygon polygon(f);
    for (const auto& [low_bits, high_bits] : {std::pair(4, 40), std::pair(40, 4), std::pair(7, 7)}) {
        const Cell cell{1 << 16, -16};
        const Window window = polygon.window(cell, low_bits, high_bits);
        Polynomial rest = f;
        std::fill(rest.begin() + window.first, rest.begin() + window.last + 1, 0);
        ASSERT_LT(window.size(), f.size());
        expect_within_errors({{0}, 0, window.error, window.slope_error}, rest, cell, window.first);
    }
}

TEST(TaylorModel, StaysWithinItsErrorsForEveryMethodAndKernel) {
    Random random(1);
    for (int i = 0; i < repetitions(100); ++i) {
        const Task task({.kernel = i % 2 == 0 ? Kernel::portable : Kernel::avx2});
        Polynomial f = random.polynomial(random.between(1, 70), 300);
        if (i % 5 == 0) f.insert(f.begin() + 1, 100, 0);
        const Int64 length = std::array{2, 5, 19, 40, 200}[random.between(0, 4)];
        const Cell cell{random.natural(length), random.between(-2, 1) - length};
        const Int64 tolerance = random.between(-300, 100);
        const TaylorModel model = model_on(f, cell, tolerance);
        EXPECT_LT(model.error.exponent(), tolerance + 12);
        expect_within_errors(model, f, cell);

        // With the finer tolerance, nearly all the error is inherited.
        const Int64 depth = random.between(1, 24);
        const Cell part{random.between(1 - (1 << depth), (1 << depth) - 1), -depth};
        for (const Int64 change : {20, -60})
            expect_within_errors(model_on(model, part, tolerance + change), f, cell.part(part));
    }
}

TEST(TaylorModel, IsExactInVectorsOnTheLargestDigits) {
    for (const int centre : {1, 3, 1023, (1 << 19) - 1}) {
        for (const Integer& digits : {ones(256), Integer(ones(256) / 0xffffffff << 31)}) {
            const Polynomial f(50, digits);
            expect_within_errors(model_on(f, {centre, 0}, -12), f, {centre, 0});
        }
    }
}

TEST(TaylorModel, HoldsWhenEveryCoefficientIsAsLargeAsItsLengthAllows) {
    // Just under x = 1 every cut has one sign and its full weight. A long centre takes the way by
    // derivatives.
    for (const std::size_t terms : {15, 63}) {
        const Polynomial f(terms, ones(100));
        for (const Int64 length : {4, 12, 30, 2000}) {
            if (length > 100 && terms > 15) continue;
            const Cell cell{ones(length) - 2, -length};
            for (Int64 step = -20; step < 20; ++step) {
                expect_within_errors(model_on(f, cell, 100 - length + step), f, cell);
            }
        }
    }
}

TEST(FreshModel, CountsTheTermsThatItLeavesOut) {
    // The last term grows by 950 bits across the cell. That makes the model far more precise than the
    // constant term, which is left out, is small.
    const Cell cell{3, -2};
    for (const Int64 gap : {1082, 1090}) {
        Polynomial f(1002);
        f[0] = ones(20);
        f[1] = ones(20 + gap);
        f[1001] = ones(975 + gap);
        double cancelled = 0;
        const std::optional<SampledModel> sampled = fresh_model(NewtonPolygon(f), cell, 1000, cancelled);
        ASSERT_TRUE(sampled.has_value());
        if (!sampled) return;
        // At x = 1/2, dividing by x would double the value.
        const bool is_left_out =
            modelled(sampled->model, -1).value > truth(f, 0, cell, -1).value * Rational(3, 2);
        EXPECT_TRUE(is_left_out);
        expect_within_errors(sampled->model, f, cell, 1);
    }
}

TEST(FloatModel, StaysWithinItsErrors) {
    Random random(2);
    for (int i = 0; i < repetitions(60); ++i) {
        const Polynomial f = random.polynomial(random.between(1, i % 3 == 0 ? 5 : 200), i % 2 == 0 ? 20 : 70);
        const Int64 depth = random.between(4, 7);
        expect_good_float_model(f, {random.between(1 << (depth - 1), 1 << (depth + 1)), -depth},
                                i % 3 == 0 ? 200 : 30);
    }
}

TEST(FloatModel, CountsTheTermsOfItsSeriesThatAreCutOff) {
    // On some of these cells, the first term that is cut off is far above the rounding errors.
    Polynomial f(21);
    f.front() = f.back() = 1;
    for (Int64 depth = 6; depth < 50; ++depth) {
        for (const int eighths : {8, 10, 13})
            expect_good_float_model(f, {shifted(eighths, depth - 3), -depth}, 60);
    }
}

TEST(FloatModel, HasASlopeErrorForATermThatUnderflows) {
    EXPECT_GE(float_model(TaylorModel{{ones(500), ones(100)}}).slope_error, 0x1p-400);
}

TEST(FloatModel, AddsToTheErrorsOfAModelInIntegers) {
    Random random(3);
    for (int i = 0; i < repetitions(300); ++i) {
        // All coefficients are positive and are cut downwards, so at t = 1 the errors add up.
        TaylorModel model{Polynomial(random.between(1, 12))};
        for (Integer& c : model.coefficients)
            c = ones(500 - std::array{0, 0, 1, 54, 400}[random.between(0, 4)]);
        if (i % 5 == 0) std::ranges::fill(model.coefficients, ones(500 - 54));
        model.coefficients[random.between(0, degree(model.coefficients))] = ones(500);
        // Just above a power of two, cutting to 53 bits loses the greatest share.
        if (i % 7 == 0) std::ranges::fill(model.coefficients, shifted(1, 499) + ones(499 - 52));
        if (i % 2 == 0) model.error = Bound(1, random.between(400, 510));
        if (i % 3 == 0) model.slope_error = Bound(1, random.between(400, 510));
        const FloatModel rough = float_model(model);
        const Jet exact = modelled(model, 1);
        const Jet near = modelled(rough, 1);
        const Int64 unit = unit_of(rough, exact.value);
        ASSERT_TRUE(abs(exact.value - scaled(near.value, unit)) + value_of(model.error) <=
                    scaled(rough.error, unit));
        ASSERT_TRUE(abs(exact.slope - scaled(near.slope, unit)) + value_of(model.slope_error) <=
                    scaled(rough.slope_error, unit));
    }
}

}  // namespace
}  // namespace sage_cf::testing
