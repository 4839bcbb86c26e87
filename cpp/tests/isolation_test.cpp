#include "roots/isolation.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "polynomial/evaluation.hpp"
#include "polynomial/square_free.hpp"
#include "polynomial/taylor_shift.hpp"
#include "random.hpp"
#include "roots/float_model.hpp"
#include "roots/real_roots.hpp"
#include "roots/taylor_model.hpp"
#include "support/errors.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

using testing::Random;
using testing::repetitions;

Polynomial times(const Polynomial& f, const Polynomial& g) {
    Polynomial product(f.size() + g.size() - 1);
    for (std::size_t i = 0; i < f.size(); ++i) {
        for (std::size_t j = 0; j < g.size(); ++j) product[i + j] += f[i] * g[j];
    }
    return product;
}

Polynomial with_roots(const std::vector<Rational>& roots) {
    Polynomial f{1};
    for (const Rational& root : roots) f = times(f, {-root.get_num(), root.get_den()});
    return f;
}

Polynomial dense(Random& random, std::int64_t degree, std::int64_t bits) {
    Polynomial f(degree + 1);
    for (Integer& coefficient : f) coefficient = random.integer(bits);
    return f;
}

Rational scaled(Rational x, std::int64_t bits) { return bits >= 0 ? x <<= bits : x >>= -bits; }

Rational exactly(const Bound& bound) {
    return bound.is_zero() ? Rational(0) : scaled(bound.mantissa(), bound.exponent());
}

Rational value_at(const Polynomial& f, const Rational& x) {
    if (f.empty()) return 0;
    return make_rational(evaluate_homogeneous(f, x.get_num(), x.get_den()), power(x.get_den(), degree(f)));
}

void expect_isolated(const Polynomial& f, std::vector<Rational> roots) {
    std::ranges::sort(roots);
    const std::vector<RootInterval> intervals = isolate_square_free(f);
    ASSERT_EQ(intervals.size(), roots.size());
    for (std::size_t i = 0; i < roots.size(); ++i) {
        const auto& [low, high] = intervals[i];
        EXPECT_TRUE(low == high ? low == roots[i] : low < roots[i] && roots[i] < high);
        EXPECT_TRUE(i == 0 || (intervals[i - 1].high <= low && roots[i - 1] < low));
    }
}

/// Values of t at which models are compared with the truth.
const std::vector<Rational> points{-1, {-2, 3}, {1, 7}, 1};

void expect_within_errors(const TaylorModel& model, const Polynomial& f, const Cell& cell) {
    for (const Rational& t : points) {
        const Rational x = scaled(cell.centre + t, cell.exponent);
        const Rational value = scaled(value_at(model.coefficients, t), model.exponent);
        const Rational slope = scaled(value_at(derivative(model.coefficients), t), model.exponent);
        EXPECT_LE(abs(value - value_at(f, x)), exactly(model.error));
        EXPECT_LE(abs(slope - scaled(value_at(derivative(f), x), cell.exponent)), exactly(model.slope_error));
    }
}

TEST(TaylorModel, StaysWithinItsErrorsForEveryMethodAndKernel) {
    Random random(1);
    for (int i = 0; i < repetitions(100); ++i) {
        const Task task({.kernel = i % 2 == 0 ? Kernel::portable : Kernel::avx2});
        Polynomial f = dense(random, random.between(1, 70), 300);
        if (i % 5 == 0) f.insert(f.begin() + 1, 100, 0);
        const std::int64_t length = std::array{2, 5, 19, 40, 200}[random.between(0, 4)];
        const Cell cell{random.natural(length), random.between(-2, 1) - length};
        const std::int64_t tolerance = random.between(-300, 100);
        const TaylorModel model = model_on(f, cell, tolerance);
        EXPECT_LT(model.error.exponent(), tolerance + 12);
        expect_within_errors(model, f, cell);

        const std::int64_t depth = random.between(1, 24);
        const Cell part{random.between(1 - (1 << depth), (1 << depth) - 1), -depth};
        expect_within_errors(model_on(model, part, tolerance + 20), f, cell.part(part));
    }
}

TEST(TaylorModel, IsExactInVectorsOnTheLargestDigits) {
    for (const int centre : {1, 3, 1023, (1 << 19) - 1}) {
        for (const Integer& digits :
             {Integer(shifted(1, 256) - 1), Integer((shifted(1, 256) - 1) / 0xffffffff << 31)}) {
            const Polynomial f(50, digits);
            expect_within_errors(model_on(f, {centre, 0}, -12), f, {centre, 0});
        }
    }
}

// The model is of f / x^first over an unstated power of two, which its value at one end reveals.
TEST(FloatModel, StaysWithinItsErrors) {
    Random random(2);
    for (int i = 0; i < repetitions(60); ++i) {
        Polynomial f = dense(random, random.between(1, 200), 20);
        const std::int64_t depth = random.between(4, 7);
        const Cell cell{random.between(1 << (depth - 1), 1 << (depth + 1)), -depth};
        const NewtonPolygon polygon(f);
        const Window window = polygon.window(cell, 30, 30);
        const FloatModel model = float_model(polygon, window, cell);
        const auto truth = [&](const Rational& t) {
            const Rational x = scaled(cell.centre + t, cell.exponent);
            const Rational weight(power(x.get_den(), window.first), power(x.get_num(), window.first));
            const Rational slope = value_at(derivative(f), x) - window.first * value_at(f, x) / x;
            return std::pair<Rational, Rational>(value_at(f, x) * weight,
                                                 scaled(slope * weight, cell.exponent));
        };
        const auto modelled = [&](const Rational& t) {
            std::pair<Rational, Rational> result;
            for (std::size_t j = model.coefficients.size(); j-- > 0;)
                result = {result.first * t + model.coefficients[j], result.second * t + result.first};
            return result;
        };
        const std::int64_t unit =
            std::llround(std::log2(Rational(truth(1).first / modelled(1).first).get_d()));
        for (const Rational& t : points) {
            EXPECT_LE(abs(scaled(truth(t).first, -unit) - modelled(t).first), model.error);
            EXPECT_LE(abs(scaled(truth(t).second, -unit) - modelled(t).second), model.slope_error);
        }
    }
}

TEST(Isolation, FindsKnownRootsAmongClustersAndNearlyRealPairs) {
    Random random(3);
    for (int i = 0; i < repetitions(100); ++i) {
        std::vector<Rational> roots;
        Polynomial rootless{1};
        for (std::int64_t cluster = random.between(1, 4); cluster > 0; --cluster) {
            const Integer denominator = random.between(0, 1) == 0 ? Integer(1) : random.natural(20);
            const Rational centre =
                scaled(make_rational(random.integer(8), denominator), random.between(-40, 40));
            for (std::int64_t k = random.between(0, 4); k > 0; --k)
                roots.emplace_back(centre + scaled(random.between(-2, 2), -random.between(0, 200)));
            if (random.between(0, 1) == 0) continue;
            Polynomial pair = times(with_roots({centre, centre}), {shifted(1, random.between(0, 400))});
            pair[0] += cluster;
            rootless = times(rootless, pair);
        }
        std::ranges::sort(roots);
        roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
        expect_isolated(square_free_part(times(with_roots(roots), rootless)), roots);
    }
}

TEST(Isolation, FindsRootsOnEverySplitPoint) {
    for (const int count : {8, 150}) {
        std::vector<Rational> roots;
        for (int k = -count / 4; k < count; ++k) roots.push_back(scaled(k, -3));
        expect_isolated(with_roots(roots), roots);
    }
}

TEST(Isolation, IsNotBoundByTheExponentsOfDoubles) {
    std::vector<Rational> roots;
    for (const int bits : {-40'000, -1075, -1022, 0, 1023, 1024, 40'000}) {
        for (const Rational& x : {Rational(-1, 3), Rational(5, 7), Rational(6, 7)})
            roots.push_back(scaled(x, bits));
    }
    expect_isolated(with_roots(roots), roots);
}

TEST(Isolation, GivesTheSameIntervalsOnAnyKernelAndThreads) {
    Random random(4);
    std::vector<Rational> roots;
    for (int k = 1; k <= 60; ++k) roots.push_back(make_rational(k, 7));
    const Polynomial f = times(with_roots(roots), dense(random, 200, 30));
    const auto ends = [&f](Settings settings) {
        const Task task(settings);
        std::vector<Rational> all;
        for (const auto& [low, high] : isolate_square_free(f)) all.insert(all.end(), {low, high});
        return all;
    };
    EXPECT_EQ(ends({.threads = 1, .kernel = Kernel::portable}), ends({.threads = 3}));
}

TEST(RealRoots, HaveTheirMultiplicities) {
    const Rational third(1, 3);
    const RealRoots roots =
        find_real_roots(times(with_roots({-2, -2, 0, 0, 0, third, 5, 5, 5}), {-7, 0, -7}));
    EXPECT_EQ(roots.multiplicities, (std::vector<std::int64_t>{2, 3, 1, 3}));
    EXPECT_EQ(*roots.square_free, times(with_roots({-2, 0, third, 5}), {1, 0, 1}));
    EXPECT_TRUE(find_real_roots({5}).intervals.empty());
    EXPECT_THROW(find_real_roots({}), InvalidInput);
}

TEST(SquareFree, IsNotMisledByItsPrime) {
    const Integer prime = 1'073'741'789;
    const Polynomial apart = with_roots({1, Rational(prime + 1)});
    EXPECT_EQ(square_free_part(apart), apart);
    const Polynomial vanishing{1, prime};
    EXPECT_EQ(square_free_part(times(times(vanishing, vanishing), {3, 1})), times(vanishing, {3, 1}));
}

TEST(SquareFree, FindsARepeatedFactorOnEveryKernel) {
    Random random(5);
    for (const Kernel kernel : {Kernel::portable, Kernel::avx2}) {
        const Task task({.kernel = kernel});
        const Polynomial f = dense(random, 60, 100);
        EXPECT_EQ(square_free_part(f), primitive_part(f));
        const Polynomial once = times(f, {-4, 6});
        EXPECT_EQ(square_free_part(times(once, {2, -3})), primitive_part(once));
    }
}

TEST(TaylorShift, AgreesWithValues) {
    Random random(6);
    const Polynomial f = dense(random, 12, 80);
    for (const Integer& shift : {Integer(1), Integer(-5), random.natural(200)}) {
        Polynomial g = f;
        taylor_shift(g, shift);
        EXPECT_EQ(value_at(g, {2, 3}), value_at(f, shift + Rational(2, 3)));
    }
}

}  // namespace
}  // namespace sage_cf
