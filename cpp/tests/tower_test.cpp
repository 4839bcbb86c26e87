#include "tower/tower.hpp"

#include <gtest/gtest.h>

#include "numbers/conjugation.hpp"
#include "numbers/cyclotomic_number.hpp"
#include "numbers/definition.hpp"
#include "numbers/degree.hpp"
#include "numbers/minimal_polynomial.hpp"
#include "numbers/tower_value.hpp"
#include "polynomial/logarithm.hpp"
#include "tests/random.hpp"
#include "tower/zero_test.hpp"

namespace sage_cf::testing {
namespace {

/// Assembles a definition, and builds the expression of a node.
class Nodes {
  public:
    std::size_t add(const char* operation, std::vector<std::size_t> operands,
                    std::vector<Integer> parameters = {}) {
        nodes_.push_back({operation, std::move(operands), std::move(parameters)});
        return nodes_.size() - 1;
    }
    std::size_t number(const Integer& p, const Integer& q = 1) { return add("rational", {}, {p, q}); }
    std::size_t power(std::size_t x, int p, int q = 1) { return add("power", {x}, {p, q}); }
    std::size_t difference(std::size_t x, std::size_t y) {
        return add("sum", {x, add("product", {number(-1), y})});
    }

    NumberPtr number_of(std::size_t x) {
        add("sum", {x});
        std::size_t position = 0;
        return build_number(nodes_, false, position);
    }
    Expression expression_of(std::size_t x) {
        const NumberPtr number = number_of(x);
        const Expression& expression = as_expression(*number).expression();
        return without_conjugates(expression).value_or(expression);
    }

  private:
    std::vector<DefinitionNode> nodes_;
};

/// A positive number with every kind of node.
std::size_t random_positive(Nodes& nodes, Random& random, int depth) {
    const auto small = [&random] { return random.between(1, 9); };
    if (depth == 0) {
        switch (random.between(0, 4)) {
            case 0:
                return nodes.power(nodes.number(small(), small()), random.between(0, 1) == 0 ? 1 : -3, 2);
            case 1:
                return nodes.add("cos", {}, {1, random.between(7, 9)});
            case 2:
                return nodes.add("root", {}, {0, 1, 2, 1, -1, -1, 0, 3});
            case 3:
                return nodes.add("real_part",
                                 {nodes.power(nodes.add("sum", {nodes.number(small(), 2),
                                                                nodes.power(nodes.number(-1), 1, 2)}),
                                              1, 2)});
            default: {  // the root near 0.6 of 3 t^2 + sqrt(2) t - 2
                const std::size_t surd = nodes.power(nodes.number(2), 1, 2);
                return nodes.add("disc_root", {nodes.number(-2), surd, nodes.number(3)}, {629, 0, 16, -10});
            }
        }
    }
    const std::size_t x = random_positive(nodes, random, depth - 1);
    switch (random.between(0, 4)) {
        case 0:
            return nodes.add("sum", {x, random_positive(nodes, random, 0), nodes.number(small(), small())});
        case 1:
            return nodes.add("product", {x, nodes.number(small(), small())});
        case 2:
            return nodes.power(x, random.between(0, 1) == 0 ? 1 : -1, random.between(1, 3));
        case 3:
            return nodes.add("polynomial", {x}, {small(), small(), 0, small()});
        default:
            return nodes.add("homography", {x}, {small(), 0, small(), small()});
    }
}

TEST(Tower, ProvesAHiddenZeroAndNoNearMissHoweverRoughTheGuesses) {
    Random random(1);
    for (int round = 0; round < repetitions(40); ++round) {
        Nodes nodes;
        const std::size_t x = random_positive(nodes, random, 1);
        const std::size_t y = random_positive(nodes, random, 1);
        const int n = random.between(2, 3);
        const std::size_t zero =
            nodes.difference(nodes.power(nodes.add("product", {x, y}), 1, n),
                             nodes.add("product", {nodes.power(x, 1, n), nodes.power(y, 1, n)}));
        Meter meter;
        const Expression exact = nodes.expression_of(zero);
        EXPECT_TRUE(TowerValue(exact, meter).proves_equal(0, 256));
        // A miss whose coefficients are short, so that the guesses take it for zero.
        const std::size_t tiny =
            nodes.power(nodes.add("polynomial", {nodes.power(nodes.number(2), 1, 2)}, {1, -1, 1}), 400);
        const Expression missed = nodes.expression_of(nodes.add("sum", {zero, tiny}));
        EXPECT_FALSE(meter.within(1e8, [&] { return TowerValue(missed, meter).proves_equal(0, 1); }));
    }
}

TEST(Tower, DoesNotTakeAConjugateForTheGenerator) {
    // t^3 = 8 has the factor t - 2, but t is another root, so only the enclosure of the cofactor stands in
    // the way.
    Meter meter;
    tower::Tower field(meter);
    tower::Traces traces(field);
    const tower::Element t = field.root(3, {{0, tower::constant(8)}}, [](std::int64_t precision) {
        return ComplexBall{{-1}, nth_root({3}, 2, precision)};
    });
    EXPECT_FALSE(proves_zero(field, traces, tower::add(t, tower::constant(-2)), 256));
    const tower::Element shifted = tower::add(t, tower::constant(1));
    EXPECT_TRUE(
        proves_zero(field, traces, tower::add(field.multiply(shifted, shifted), tower::constant(3)), 256));
}

TEST(Tower, TellsNearRootsOfOnePolynomialApartAndFindsEachAgain) {
    // The roots of t^2 - 2 c t + c^2 - 2 are c + sqrt(2) and c - sqrt(2).
    const Integer c = Integer(1) << 1000;
    Meter meter;
    tower::Tower field(meter);
    const auto root = [&](int side) {
        return field.root(
            2, {{1, tower::constant(2 * c)}, {0, tower::constant(2 - c * c)}},
            [c, side](std::int64_t precision) {
                return ComplexBall{
                    add(Ball{c}, multiply(Ball{side}, nth_root({2}, 2, precision), precision), precision)};
            });
    };
    const tower::Element first = root(1);
    EXPECT_TRUE(tower::add(tower::add(first, root(-1)), tower::constant(2 * c), -1).empty());
    EXPECT_TRUE(tower::add(first, root(1), -1).empty());
    EXPECT_EQ(field.size(), 2U);
}

TEST(Bounds, OnDegreeAndHeightHoldForTheMinimalPolynomial) {
    Random random(2);
    int reached = 0;
    for (int round = 0; round < repetitions(150); ++round) {
        Nodes nodes;
        const std::size_t x = random_positive(nodes, random, random.between(0, 2));
        const NumberPtr number = nodes.number_of(x);
        const Polynomial f = minimal_polynomial(as_expression(*number));
        const Integer bound = degree_bound(nodes.expression_of(x));
        EXPECT_LE(degree(f), bound);
        EXPECT_LE(bound, degree_bound(nodes.expression_of(x), true));
        reached += degree(f) == bound ? 1 : 0;
        // The end coefficients are at most the Mahler measure.
        const double height = logarithmic_height(as_expression(*number).expression());
        EXPECT_LE(std::max(log_size(f.front()), log_size(f.back())), degree(f) * height + 1e-6);
    }
    EXPECT_GT(reached, 0);
}

TEST(CyclotomicNumber, IsNotEqualToARationalThatItsFirstPrimesCannotTellFromIt) {
    Nodes nodes;
    const std::size_t cosine = nodes.add("cos", {}, {1, 7});
    const std::size_t zero = nodes.add("polynomial", {cosine}, {1, 1, -4, -4, 8});
    const Expression expression = nodes.expression_of(zero);
    const std::optional<CyclotomicNumber> number = CyclotomicNumber::of(expression);
    ASSERT_TRUE(number.has_value());
    if (!number) return;
    EXPECT_TRUE(number->equals(0));
    Meter meter;
    Integer product = 1;
    std::uint64_t prime = PrimeField::ceiling;
    for (int count = 0; count < 5; ++count) {
        prime = PrimeField::below(prime, 7 << 16).prime();
        EXPECT_NE(mpz_probab_prime_p(Integer(prime).get_mpz_t(), 20), 0);
        product *= prime;
        EXPECT_FALSE(number->equals(product));
        // A multiple of the primes hides in the number, and then spoils a guess of its conjugates.
        const Expression multiple =
            nodes.expression_of(nodes.add("product", {nodes.number(product), cosine}));
        const std::optional<CyclotomicNumber> other = CyclotomicNumber::of(multiple);
        EXPECT_TRUE(other && !other->equals(0) && other->minimal_polynomial(100, meter).degree == 3);
    }
}

TEST(Meter, GivesUpAnAttemptAndLetsARivalTakeItsTurns) {
    int turns = 0;
    Meter meter([&turns](double spent) {
        ++turns;
        return 2 * spent;
    });
    const auto work = [&meter](int steps) {
        for (int i = 0; i < steps; ++i) meter.spend(1);
        return steps;
    };
    EXPECT_EQ(meter.within(10, [&] { return work(11); }), 0);
    EXPECT_EQ(meter.within(10, [&] { return meter.within(100, [&] { return work(11); }) + 1; }), 1);
    EXPECT_EQ(work(12), 12);
    EXPECT_EQ(turns, 6);
}

}  // namespace
}  // namespace sage_cf::testing
