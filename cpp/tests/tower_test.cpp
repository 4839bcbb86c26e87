#include "tower/tower.hpp"

#include <gtest/gtest.h>

#include "equality/cyclotomic_number.hpp"
#include "equality/parts.hpp"
#include "equality/tower_value.hpp"
#include "tests/nodes.hpp"
#include "tower/dense_product.hpp"
#include "tower/zero_test.hpp"

namespace sage_cf::testing {
namespace {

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
    const tower::Element t = field.root(3, {{0, tower::constant(8)}}, [](Int64 precision) {
        return ComplexBall{{-1}, nth_root({3}, 2, precision)};
    });
    EXPECT_FALSE(proves_zero(field, traces, tower::add(t, tower::constant(-2)), 256));
    const tower::Element shifted = tower::add(t, tower::constant(1));
    EXPECT_TRUE(
        proves_zero(field, traces, tower::add(field.multiply(shifted, shifted), tower::constant(3)), 256));
}

TEST(Tower, ProvesEachCoefficientThatItTookForZero) {
    Meter meter;
    tower::Tower field(meter);
    tower::Traces traces(field);
    // The small root of u^2 = 2^3000 u + 1, by a formula in which all of a short enclosure cancels.
    const Integer n = shifted(1, 3000);
    const tower::Element u =
        field.root(2, {{1, tower::constant(n)}, {0, tower::constant(1)}}, [n](Int64 precision) {
            return ComplexBall{
                shifted(subtract({n}, nth_root({n * n + 4}, 2, precision + 3000), precision), -1)};
        });
    const auto radical = [&field](Uint64 index, int radicand) {
        return field.root(index, {{0, tower::constant(radicand)}}, [=](Int64 precision) {
            return ComplexBall{nth_root({radicand}, index, precision)};
        });
    };
    const tower::Element w = radical(11, 2);
    tower::Element x = field.multiply(u, radical(2, 3));
    for (const tower::Element first = x; x.size() < 11; x = tower::add(field.multiply(x, w), first))
        EXPECT_FALSE(proves_zero(field, traces, x, 1)) << x.size();
}

TEST(Tower, TellsNearRootsOfOnePolynomialApartAndFindsEachAgain) {
    // The roots of t^2 - 2 c t + c^2 - 2 are c + sqrt(2) and c - sqrt(2).
    const Integer c = Integer(1) << 1000;
    Meter meter;
    tower::Tower field(meter);
    const auto root = [&](int side) {
        return field.root(
            2, {{1, tower::constant(2 * c)}, {0, tower::constant(2 - c * c)}}, [c, side](Int64 precision) {
                return ComplexBall{
                    add(Ball{c}, multiply(Ball{side}, nth_root({2}, 2, precision), precision), precision)};
            });
    };
    const tower::Element first = root(1);
    EXPECT_TRUE(tower::add(tower::add(first, root(-1)), tower::constant(2 * c), -1).empty());
    EXPECT_TRUE(tower::add(first, root(1), -1).empty());
    EXPECT_EQ(field.size(), 2U);
}

TEST(Tower, HasTheSameProductsInAnArrayAsTermByTerm) {
    Random random(2);
    for (int round = 0; round < repetitions(30); ++round) {
        Meter meter;
        tower::Tower field(meter);
        std::vector<tower::Element> monomials{tower::constant(1)};
        const auto any = [&] {
            tower::Element x;
            for (const tower::Element& monomial : monomials)
                x = tower::add(x, field.scale(monomial, random.natural(90) + 1),
                               random.between(0, 1) * 2 - 1);
            return x;
        };
        while (monomials.size() < 12) {
            const int degree = random.between(2, 4);
            const tower::Element t = field.root(degree, {{degree - 1, any()}, {0, any()}}, {});
            for (std::size_t i = 0, count = (degree - 1) * monomials.size(); i < count; ++i)
                monomials.push_back(field.multiply(monomials[i], t));
        }
        const tower::Element x = any();
        const tower::Element y = any();
        tower::Element difference = dense_product(field, x, y).value_or(tower::Element{});
        EXPECT_TRUE(std::ranges::is_sorted(difference, std::greater{}, &tower::Term::powers));
        for (const tower::Term& term : x) difference = tower::add(difference, field.multiply({term}, y), -1);
        EXPECT_TRUE(difference.empty());
    }
}

TEST(Tower, WorksOutAPartInOneRootByItself) {
    Nodes nodes;
    std::vector<std::size_t> terms;
    for (const int low :
         {-3, -1, 1}) {  // the roots of f = t^3 - 3 t - 1, where 1 / (t - 3) adds up to -f'(3) / f(3)
        const std::size_t root = nodes.add("root", {}, {low, 1, low + 2, 1, -1, -3, 0, 1});
        terms.push_back(nodes.power(nodes.add("sum", {root, nodes.number(-3)}), -1));
    }
    Meter meter;
    Findings findings;
    const Expression shorter =
        with_parts_evaluated(nodes.expression_of(nodes.add("sum", terms)), meter, findings)
            .value_or(Expression{});
    const auto is_inverse = [](const Node& node) {
        return node.operation == Operation::power && node.value < 0;
    };
    ASSERT_EQ(std::ranges::count_if(shorter, is_inverse), 1);
    EXPECT_TRUE(TowerValue(shorter, meter).proves_equal({-24, 17}, 256));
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
    Uint64 prime = PrimeField::ceiling;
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

TEST(CyclotomicNumber, SkipsAPrimeThatDividesADenominator) {
    const Integer prime = PrimeField::below(PrimeField::ceiling, 3 << 16).prime();
    const Expression x{
        {.operation = Operation::cosine, .value = {1, 3}, .is_real = true},
        {.operation = Operation::product, .value = {1, prime}, .operands = {0}, .is_real = true}};
    const std::optional<CyclotomicNumber> number = CyclotomicNumber::of(x);
    EXPECT_TRUE(number && number->equals({1, 2 * prime}) && !number->equals(0));
}

TEST(CyclotomicNumber, HasRoomForTheDenominatorOfAnInverseSquareRoot) {
    // (2 / 3^18)^(-41/2) + cos(pi / 3) is a sqrt(2) + 1/2, where a = 3^369 / 2^21.
    const Expression x{{.value = {2, power(Integer(3), 18)}, .is_real = true},
                       {.operation = Operation::power, .value = {-41, 2}, .operands = {0}, .is_real = true},
                       {.operation = Operation::cosine, .value = {1, 3}, .is_real = true},
                       {.operation = Operation::sum, .operands = {1, 2}, .is_real = true}};
    const std::optional<CyclotomicNumber> number = CyclotomicNumber::of(x);
    const Integer scale = shifted(1, 41);
    const Polynomial expected{scale / 4 - power(Integer(3), 738), -scale, scale};
    Meter meter;
    EXPECT_TRUE(number && number->minimal_polynomial(100, meter).polynomial == expected);
}

TEST(Meter, GivesUpAnAttemptAndLetsItsCallbackTakeItsTurns) {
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
