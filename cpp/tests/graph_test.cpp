// The shared graph: its rough balls, its quick exact arithmetic, and what its nodes keep.
#include <gtest/gtest.h>

#include <cfenv>
#include <functional>

#include "algebraic/operations.hpp"
#include "algebraic/square_roots.hpp"
#include "minpoly/minimal_polynomial.hpp"
#include "support/errors.hpp"
#include "support/short_list.hpp"
#include "support/task.hpp"
#include "tests/exact.hpp"
#include "tests/random.hpp"
#include "text/reader.hpp"

namespace sage_cf::testing {
namespace {

using graph::Kind;

AlgebraicPtr node_of(const std::string& formula) {
    text::Warnings warnings;
    return text::read_number(text::from_utf8(formula), nullptr, warnings).value();
}

Rational end_of(const RoughBall& x, int side) { return Rational(x.mid) + side * Rational(x.radius); }

bool encloses(const RoughBall& x, const Rational& value) {
    return !x.is_known() || (end_of(x, -1) <= value && value <= end_of(x, 1));
}

/// Its radius is 0, or from far below a unit in the last place to over the midpoint.
RoughBall random_rough(Random& random) {
    const double mid = std::ldexp(random.integer(53).get_d(), static_cast<int>(random.between(-90, 30)));
    const double share = std::ldexp(random.natural(30).get_d(), static_cast<int>(random.between(-90, -29)));
    return {mid, random.between(0, 2) == 0 ? 0 : std::abs(mid) * share};
}

TEST(RoughBall, HoldsEveryResultInEveryRoundingMode) {
    Random random(1);
    int known = 0;
    for (int i = 0; i < repetitions(4000); ++i) {
        const RoughBall x = random_rough(random);
        const RoughBall y = random_rough(random);
        const Uint64 n = random.between(2, 5);
        std::fesetround(std::array{FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}.at(i % 4));
        const std::array results{x + y, x * y, x / y, nth_root(x, n), power(x, n)};
        std::fesetround(FE_TONEAREST);
        const RoughBall& root = results[3];
        known += root.is_known() ? 1 : 0;
        for (const int side : {-1, 1}) {
            const Rational a = end_of(x, side);
            for (const Rational& b : {end_of(y, -1), end_of(y, 1)}) {
                ASSERT_TRUE(encloses(results[0], a + b) && encloses(results[1], a * b));
                ASSERT_TRUE(b == 0 ? !results[2].is_known() : encloses(results[2], a / b));
            }
            ASSERT_TRUE(!root.is_known() ||
                        (to_the(end_of(root, -1), n) <= a && a <= to_the(end_of(root, 1), n)));
            ASSERT_TRUE(encloses(results[4], to_the(a, n)));
        }
    }
    EXPECT_GT(known, repetitions(4000) / 4);
}

TEST(RoughBall, HoldsTheBallOrTheIntegerThatItIsMadeFrom) {
    Random random(2);
    for (int i = 0; i < repetitions(1000); ++i) {
        const Ball x{random.integer(200), random.between(-700, 300), Bound(0.75, random.between(-900, 100))};
        ASSERT_TRUE(encloses(to_rough(x), point_of(x, -1)) && encloses(to_rough(x), point_of(x, 1)));
        const Integer a = random.integer(63);
        ASSERT_TRUE(holds(to_ball(RoughBall::of(a.get_si())), a));
    }
    EXPECT_FALSE((RoughBall{0x1p-390, 0} * RoughBall{0x1p-390, 0}).is_known());
}

TEST(SquareRoots, GivesOnlyValuesThatLongEnclosuresHold) {
    Random random(3);
    int found = 0;
    for (int i = 0; i < repetitions(600); ++i) {
        const auto of = [](Kind kind, const AlgebraicPtr& x, const AlgebraicPtr& y = nullptr) {
            return graph::arithmetic(kind, x, y);
        };
        const std::function<AlgebraicPtr(int)> positive = [&](int depth) {
            if (depth == 0) return graph::integer(random.between(1, 12));
            const Kind kind =
                std::array{Kind::sum, Kind::product, Kind::quotient, Kind::square_root, Kind::square_root}.at(
                    random.between(0, 4));
            return of(kind, positive(depth - 1), kind == Kind::square_root ? nullptr : positive(depth - 1));
        };
        const AlgebraicPtr a = positive(2);
        const AlgebraicPtr b = positive(3);
        // (a + b) / a - b / a is 1. The other two are rational only by chance.
        const AlgebraicPtr x = of(Kind::difference, of(Kind::quotient, of(Kind::sum, a, b), a),
                                  i % 3 == 0   ? of(Kind::quotient, b, a)
                                  : i % 3 == 1 ? a
                                               : positive(2));
        const std::optional<Rational> value =
            x->has_only_square_roots() ? rational_by_square_roots(*x) : std::nullopt;
        found += value ? 1 : 0;
        ASSERT_TRUE(!value || holds(x->enclose(1000), *value));
    }
    EXPECT_GT(found, repetitions(600) / 3);
}

TEST(SquareRoots, KnowsTheSquareOfEveryProductOfItsGenerators) {
    for (unsigned subset = 1; subset < 32; ++subset) {
        AlgebraicPtr x = graph::integer(1), all = graph::integer(0);
        Integer square = 1;
        for (unsigned k = 0; k < 5; ++k) {
            const int prime = std::array{2, 3, 5, 7, 11}.at(k);
            const AlgebraicPtr root = graph::arithmetic(Kind::square_root, graph::integer(prime), nullptr);
            all = graph::arithmetic(Kind::sum, all, root);
            if ((subset >> k & 1) == 0) continue;
            x = graph::arithmetic(Kind::product, x, root);
            square *= prime;
        }
        // Adding and subtracting `all` gives every root its place among the generators.
        const AlgebraicPtr sum = graph::arithmetic(Kind::sum, all, graph::arithmetic(Kind::product, x, x));
        EXPECT_EQ(rational_by_square_roots(*graph::arithmetic(Kind::difference, sum, all)), Rational(square));
    }
}

TEST(Graph, ANodeThatIsFoundRationalIsALeafFromThenOn) {
    const AlgebraicPtr x = node_of("(2 + 11*i)^(1/3) + (2 - 11*i)^(1/3)");
    EXPECT_FALSE(x->is_known_rational());
    EXPECT_TRUE(x->equals(4));
    const AlgebraicPtr y = graph::arithmetic(Kind::sum, x, node_of("2^(1/3)"));
    EXPECT_EQ(y->written_out().expression().size(), 3);
}

TEST(Graph, NumbersThatAreNotRealAnswerToo) {
    const AlgebraicPtr z = node_of("(-2)^(1/3) + 10^-200*i");
    EXPECT_FALSE(graph::is_real(z));
    EXPECT_EQ(graph::sign(*graph::imaginary_part(z)), 1);
    EXPECT_TRUE(graph::vanishes(*graph::real_part(node_of("(-8)^(1/3) - 1"))));
    EXPECT_TRUE(graph::vanishes(*node_of("(-8)^(1/3) - 1 - sqrt(-3)")));
    EXPECT_FALSE(graph::vanishes(*node_of("(-8)^(1/3) - 1 - sqrt(-3 - 10^-200)")));
    EXPECT_EQ(minimal_polynomial(node_of("sqrt(2) + i")->written_out()), (Polynomial{9, 0, -2, 0, 1}));
}

TEST(Graph, ACancelledQuestionLeavesTheNodesUsable) {
    std::string nested = "0";
    for (int depth = 0; depth < 8; ++depth) nested.insert(0, "sqrt(2 + ").append(")");
    const AlgebraicPtr x = node_of(nested + " - 2*cos(pi/512)");
    {
        const Task task({}, [](const char*, double) { return false; });
        EXPECT_THROW(x->enclose(100'000'000), Cancelled);
    }
    {
        Task task;
        task.cancel();
        EXPECT_THROW(x->equals(0), Cancelled);
    }
    EXPECT_EQ(graph::sign(*x), 0);
}

TEST(RootsOfUnity, PowersOfOneRootHoldTheOthers) {
    for (const Int64 precision : {501, 700, 3000}) {
        RootsOfUnity unity(precision);
        for (int p = -100; p <= 100; p += 7) {
            const ComplexBall z = unity.enclose({p, 101});
            const ComplexBall finer = enclose_root_of_unity({p, 101}, 2 * precision);
            EXPECT_TRUE(z.is_within(precision - 8));
            EXPECT_TRUE(holds(z.real, point_of(finer.real, 0)) &&
                        holds(z.imaginary, point_of(finer.imaginary, 0)));
        }
    }
}

TEST(ShortList, BehavesAsAVector) {
    Random random(4);
    std::array<ShortList, 2> lists;
    std::array<std::vector<Uint64>, 2> vectors;
    for (int i = 0; i < repetitions(3000); ++i) {
        const Int64 k = random.between(0, 1);
        ShortList& list = lists.at(k);
        std::vector<Uint64>& vector = vectors.at(k);
        const Uint64 word = random.between(0, 1);
        if (const Int64 choice = random.between(0, 9); choice < 4) {
            choice < 2 ? list.push_back(word) : list.push_front(word);
            vector.insert(choice < 2 ? vector.end() : vector.begin(), word);
        } else if (choice == 4) {
            list = lists.at(1 - k);
            vector = vectors.at(1 - k);
        } else if (!vector.empty()) {
            const Int64 place = random.between(0, std::ssize(vector) - 1);
            list.erase(list.begin() + place);
            vector.erase(vector.begin() + place);
        }
        ASSERT_TRUE(std::ranges::equal(list, vector));
        ASSERT_TRUE((lists[0] <=> lists[1]) == (vectors[0] <=> vectors[1]));
        ASSERT_EQ(lists[0] == lists[1], vectors[0] == vectors[1]);
    }
}

}  // namespace
}  // namespace sage_cf::testing
