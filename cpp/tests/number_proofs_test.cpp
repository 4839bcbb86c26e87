// Heights, degrees and the bounds that rest on them, on numbers that come near each.
#include <gtest/gtest.h>

#include "equality/cyclotomic_number.hpp"
#include "equality/degree.hpp"
#include "equality/equality.hpp"
#include "expression/enclosure.hpp"
#include "expression/factored_height.hpp"
#include "expression/height.hpp"
#include "minpoly/guess.hpp"
#include "minpoly/low_degree.hpp"
#include "minpoly/minimal_polynomial.hpp"
#include "polynomial/logarithm.hpp"
#include "polynomial/power_sums.hpp"
#include "polynomial/resultant.hpp"
#include "polynomial/taylor_shift.hpp"
#include "real/field.hpp"
#include "real/order.hpp"
#include "tests/edge_number.hpp"
#include "tests/exact.hpp"
#include "tests/examples.hpp"
#include "tests/nodes.hpp"

namespace sage_cf::testing {
namespace {

/// At most log2 of the Mahler measure, and nearly that. Graeffe's step squares the measure, and no
/// coefficient is over 2^degree times it.
double least_log_measure(Polynomial f) {
    constexpr int steps = 6;
    for (int step = 0; step < steps; ++step) {
        Polynomial mirrored = f;
        negate_variable(mirrored);
        const Polynomial even = times(f, mirrored);
        for (std::size_t i = 0; i < f.size(); ++i) f[i] = even[2 * i];
    }
    return static_cast<double>(height_bits(f) - 1 - degree(f)) / (1 << steps);
}

void expect_bounds_to_hold(const ExpressionNumber& number) {
    const Polynomial f = minimal_polynomial(number);
    const Expression algebraic = without_conjugates(number.expression()).value_or(number.expression());
    EXPECT_LE(degree(f), degree_bound(algebraic));
    EXPECT_LE(degree_bound(algebraic), degree_bound(algebraic, true));
    EXPECT_LE(least_log_measure(f), degree(f) * sizes_of(number.expression()).back().height());
    EXPECT_LE(least_log_measure(f), degree(f) * factored_height(number.expression()));
}

void expect_bounds_to_hold(Nodes& nodes, std::size_t x) {
    expect_bounds_to_hold(as_expression(*nodes.number_of(x)));
}

TEST(Logarithm, IsNeverRoundedDown) {
    EXPECT_GT(log_size(shifted(1, 1000) + 1), 1000);
    EXPECT_GT(log_sum(1000, 900), 1000);
    EXPECT_GE(log_sum(5, 5), 6);
}

TEST(Bounds, OnDegreeAndHeightHoldForTheMinimalPolynomial) {
    Random random(2);
    for (int round = 0; round < repetitions(150); ++round) {
        Nodes nodes;
        expect_bounds_to_hold(nodes, random_positive(nodes, random, random.between(0, 2)));
    }
}

TEST(Bounds, HoldForEachOperationOnLargeNumeratorsAndDenominators) {
    Random random(3);
    const auto any = [&random] {
        return random.between(0, 1) == 0 ? Integer(1) : Integer(random.natural(30) | 1);
    };
    for (int round = 0; round < repetitions(400); ++round) {
        Nodes nodes;
        // A square root keeps its denominator as s, and a cube root as L.
        const auto radical = [&] {
            return nodes.power(nodes.number(2 * any(), any()), 1, random.between(2, 3));
        };
        const std::size_t x = radical();
        const std::vector<std::function<std::size_t()>> operations{
            [&] { return nodes.add("sum", {x, radical()}); },
            [&] { return nodes.add("sum", {x, nodes.number(any(), any())}); },
            [&] { return nodes.add("product", {x, radical(), nodes.number(any(), any())}); },
            [&] {
                return nodes.power(nodes.add("sum", {x, nodes.number(1)}), random.between(-3, -1),
                                   random.between(1, 3));
            },
            [&] {
                return nodes.power(nodes.add("sum", {x, nodes.number(1, any())}), 3, random.between(1, 2));
            },
            [&] { return nodes.add("polynomial", {x}, {any(), any(), 1, 0, 0, 0, any()}); },
            [&] { return nodes.add("homography", {x}, {any(), -any(), any(), any()}); },
            [&] { return nodes.add("root", {}, {0, 1, shifted(1, 40), 1, -3 * any(), 1, 0, any()}); },
        };
        expect_bounds_to_hold(nodes, operations[round % operations.size()]());
    }
}

TEST(Bounds, HoldForARootOfAPolynomialWithFractions) {
    for (const Integer& k : {Integer(1), ones(40)}) {
        // The roots near 1 and -1 of t^2 + t sqrt(3) / (100 k) - 1, whose sum and product are of low degree.
        Nodes nodes;
        const std::vector<std::size_t> f{nodes.number(-1), nodes.power(nodes.number(3, 10'000 * k * k), 1, 2),
                                         nodes.number(1)};
        const std::size_t high = nodes.add("disc_root", f, {16, 0, 1, -4});
        expect_bounds_to_hold(nodes, high);
        expect_bounds_to_hold(
            nodes,
            nodes.add("sum", {high, nodes.add("product", {nodes.number(3),
                                                          nodes.add("disc_root", f, {-16, 0, 1, -4})})}));
        // The root near k of t^2 - k t + 1.
        const std::size_t large = nodes.add(
            "disc_root", {nodes.number(1), nodes.number(-100 * k), nodes.number(1)}, {100 * k, 0, 1, 0});
        expect_bounds_to_hold(nodes, large);
    }
}

TEST(Bounds, HoldWhereOneRuleIsSharp) {
    Nodes nodes;
    const Integer large = ones(89);
    const Integer other = ones(61);
    const auto cube_root = [&nodes](const Integer& q) { return nodes.power(nodes.number(1, q), 1, 3); };
    const auto times = [&nodes](const Integer& k, std::size_t x) {
        return nodes.add("product", {nodes.number(k), x});
    };
    const std::size_t pair = nodes.add("sum", {cube_root(large), cube_root(other)});
    expect_bounds_to_hold(nodes, nodes.add("sum", {pair, nodes.number(large)}));
    expect_bounds_to_hold(
        nodes, nodes.add("sum", {nodes.power(nodes.number(large, 127), 1, 2), nodes.number(1, 127)}));
    expect_bounds_to_hold(nodes, times(large, nodes.power(nodes.add("cos", {}, {1, 14}), 41)));
    // The root of t / other - large sqrt(2).
    const Integer centre = sqrt(2 * power(large * other, 2));
    const std::size_t constant = times(-large, nodes.power(nodes.number(2), 1, 2));
    expect_bounds_to_hold(nodes,
                          nodes.add("disc_root", {constant, nodes.number(1, other)}, {centre, 0, 100, 0}));
}

TEST(Bounds, CountALeadingCoefficientThatIsTheOnlyLargeOne) {
    Nodes nodes;
    const Integer k = ones(61);
    const std::size_t root = nodes.add("root", {}, {0, 1, 1, 1, -1, -1, 0, k});  // k t^3 = 1 + t
    expect_bounds_to_hold(nodes, nodes.add("sum", {root, nodes.number(ones(200))}));
    const std::size_t unit = nodes.add("root", {}, {1, 1, 2, 1, -1, -1, 0, 1});
    expect_bounds_to_hold(nodes, nodes.add("polynomial", {unit}, {1, 1, 1, k}));
}

TEST(Bounds, HoldForRootsThatNearlyReachThem) {
    // The large root of t^5 = k t^4 + k^2 t^3 + ... + k^5 + 1 is over 1.96 k, and the others are under k.
    const Integer k = ones(30);
    std::vector<Integer> parameters{k, 1, 2 * k, 1, -power(k, 5) - 1};
    for (int i = 4; i > 0; --i) parameters.emplace_back(-power(k, i));
    parameters.emplace_back(1);
    Nodes nodes;
    const Expression root = nodes.expression_of(nodes.add("root", {}, parameters));
    EXPECT_GT(sizes_of(root).back().upper, 30.97);
    EXPECT_LT(sizes_of(root).back().upper, 31.01);
    // For k t^3 = 1 + t, the bound is on k t, which is over k^(2/3).
    const Expression small = nodes.expression_of(nodes.add("root", {}, {0, 1, 1, 1, -1, -1, 0, k}));
    EXPECT_GT(sizes_of(small).back().upper, 20);
    // The root of t^3 = t^2 + t + 1 is over 2^0.87, and so over each coefficient.
    const Expression near_two = nodes.expression_of(nodes.add("root", {}, {1, 1, 2, 1, -1, -1, -1, 1}));
    EXPECT_GT(sizes_of(near_two).back().upper, 0.87);
}

TEST(FactoredHeight, HoldsInAnEliminationAndIsFarLower) {
    Random random(4);
    for (int round = 0; round < repetitions(12); ++round) {
        Nodes nodes;
        const std::size_t surd = nodes.power(nodes.number(2), 1, 2);
        const int n = 2 + round % 6;
        std::vector<std::vector<std::size_t>> rows(n);
        for (auto& row : rows) {
            for (int j = 0; j < n; ++j)
                row.push_back(
                    nodes.add("polynomial", {surd}, {1, random.natural(20), random.natural(20) + 1}));
        }
        for (int k = 0; k + 1 < n; ++k) {
            for (int i = k + 1; i < n; ++i) {
                const std::size_t factor = nodes.add("product", {rows[i][k], nodes.power(rows[k][k], -1)});
                for (int j = k + 1; j < n; ++j)
                    rows[i][j] = nodes.difference(rows[i][j], nodes.add("product", {factor, rows[k][j]}));
            }
        }
        const NumberPtr pivot = nodes.number_of(rows.back().back());
        expect_bounds_to_hold(as_expression(*pivot));
        const Expression& expression = as_expression(*pivot).expression();
        EXPECT_TRUE(n < 7 || 20 * logarithmic_height(expression) < sizes_of(expression).back().height());
    }
}

TEST(FactoredHeight, HoldsForMoreAtomsThanItKeepsApart) {
    Nodes nodes;
    const std::size_t surd = nodes.power(nodes.number(2), 1, 2);
    std::vector<std::size_t> terms;
    for (int k = 1; k < 70; ++k)
        terms.push_back(nodes.power(nodes.add("sum", {surd, nodes.number(ones(60) + k)}), -1));
    expect_bounds_to_hold(nodes, nodes.add("sum", terms));
    expect_bounds_to_hold(nodes, nodes.add("product", terms));
}

TEST(DegreeBound, CountsTheRealAndTheComplexRootsOfAPolynomialTogether) {
    Nodes nodes;  // the roots 1.32 and -0.66 + 0.56 i of t^3 - t - 1
    const std::size_t real = nodes.add("root", {}, {1, 1, 2, 1, -1, -1, 0, 1});
    const std::size_t half = nodes.number(-1, 2);
    const std::size_t other =
        nodes.add("disc_root", {half, half, nodes.number(0), nodes.number(1, 2)}, {-678, 576, 16, -10});
    EXPECT_EQ(degree_bound(nodes.expression_of(nodes.add("sum", {real, nodes.add("real_part", {other})}))),
              6);
}

TEST(DegreeBound, IsReachedByUnrelatedGenerators) {
    Nodes nodes;
    const auto expect_degree = [&nodes](const std::vector<std::size_t>& terms, int degree) {
        const std::size_t sum = nodes.add("sum", terms);
        EXPECT_EQ(degree_bound(nodes.expression_of(sum)), degree);
        EXPECT_EQ(sage_cf::degree(minimal_polynomial(as_expression(*nodes.number_of(sum)))), degree);
    };
    const auto root = [&nodes](int low) { return nodes.add("root", {}, {low, 1, low + 1, 1, 1, -4, 0, 1}); };
    expect_degree({root(0), nodes.add("product", {nodes.number(2), root(1)})}, 6);
    expect_degree({nodes.add("cos", {}, {1, 7})}, 3);
    EXPECT_EQ(degree_bound({{.operation = Operation::unity, .value = {1, 7}}}), 6);
    const std::size_t inner = nodes.add("sum", {nodes.number(3), nodes.power(nodes.number(2), 1, 2)});
    expect_degree({nodes.power(inner, 1, 2), nodes.power(inner, 1, 3)}, 12);
    expect_degree({nodes.power(nodes.number(4), 1, 4), nodes.power(nodes.number(2), 1, 2),
                   nodes.power(nodes.number(27), 1, 9)},
                  6);
}

TEST(Equality, IsNotClaimedForARationalAsNearAsLiouvilleAllows) {
    for (Int64 bits = 20; bits < 400; bits += 7) {
        // If a q^3 - b p^3 = 1, then the cube root of a / b is within about q^-6 of p / q.
        const Integer q = shifted(1, bits);
        const Integer p = q - 1;
        Integer a;
        mpz_invert(a.get_mpz_t(), power(q, 3).get_mpz_t(), power(p, 3).get_mpz_t());
        a += 4 * power(p, 3);
        Nodes nodes;
        const std::size_t root = nodes.power(nodes.number(a, (a * power(q, 3) - 1) / power(p, 3)), 1, 3);
        EXPECT_FALSE(nodes.number_of(root)->equals({p, q})) << bits;
        // A power of sqrt(2) - 1 is as small as its height allows.
        const std::size_t unit = nodes.add("sum", {nodes.power(nodes.number(2), 1, 2), nodes.number(-1)});
        EXPECT_FALSE(nodes.number_of(nodes.power(unit, 3 * bits))->equals(0)) << bits;
    }
}

TEST(Equality, IsFoundForARationalAsHighAsTheBoundOnTheHeight) {
    // 2^40 sqrt(2)^2
    const ExpressionNumber x(
        {{.value = 2, .is_real = true},
         {.operation = Operation::power, .value = {1, 2}, .operands = {0}, .is_real = true},
         {.operation = Operation::polynomial,
          .value = 1,
          .operands = {1},
          .coefficients = {0, 0, shifted(1, 40)},
          .is_real = true}});
    EXPECT_TRUE(x.equals(shifted(1, 41)));
}

TEST(Enclosure, KeepsARadiusForWhatIsTooSmallToHold) {
    const std::vector<ComplexBall> tiny{{{1, -(Int64{1} << 49)}}};
    const auto enclosed = [&tiny](const Node& node) {
        RootsOfUnity unity(64);
        return enclose_node(node, tiny, 64, unity).value_or(ComplexBall{}).real;
    };
    const Ball power = enclosed({.operation = Operation::power, .value = 3, .operands = {0}});
    EXPECT_FALSE(power.upper_magnitude() < Bound::power_of_two(3 * tiny[0].real.exponent));
    const Ball value = enclosed({.operation = Operation::polynomial,
                                 .value = 1,
                                 .operands = {0},
                                 .coefficients = {0, ones(99), 0, 1}});
    EXPECT_FALSE(value.upper_magnitude() < Bound::below(ones(99), tiny[0].real.exponent));
}

TEST(Order, IsRightForANumberAtTheEdgeOfEveryEnclosure) {
    for (int k = -40; k <= 40; ++k) {
        const Rational value = make_rational(k, 16);
        for (const int side : {-1, 1}) {
            const EdgeNumber x(std::make_shared<RationalNumber>(value), side);
            EXPECT_EQ(round_towards(x, -1), floor_quotient(k, 16));
            EXPECT_EQ(round_towards(x, 1), -floor_quotient(-k, 16));
            EXPECT_EQ(compare(x, value), 0);
            EXPECT_EQ(compare(x, value + scaled(side, -700)), -side);
        }
    }
}

TEST(FieldEmbedding, HasTheSignsAndFloorsOfElementsAsSmallAsLiouvilleAllows) {
    for (const int side : {-1, 1}) {
        FieldEmbedding field({-2, 0, 0, 1}, std::make_shared<EdgeNumber>(cube_root_of_two(), side));
        Polynomial g{1, 0, 0};
        for (int n = 1; n < 700; ++n) {
            // The powers of the unit 2^(1/3) - 1, which is between 0 and 1.
            g = {2 * g[2] - g[0], g[0] - g[1], g[1] - g[2]};
            Polynomial element = g;
            normalize(element);
            ASSERT_EQ(field.sign(element), 1) << n;
            element[0] += 7;
            ASSERT_EQ(field.round_towards(element, 1, -1), 7) << n;
            ASSERT_EQ(field.round_towards(element, 7, 1), 2) << n;
        }
    }
    // Here the element is short, and it is the field's polynomial that makes it small.
    const auto f = std::make_shared<Polynomial>(Polynomial{-3, 0, shifted(1, 2000)});
    EXPECT_EQ(FieldEmbedding(*f, std::make_shared<RootNumber>(f, RootInterval{0, 1})).sign({0, 1}), 1);
}

TEST(FieldEmbedding, HasTheSignsOfElementsWithVeryLongCoefficients) {
    FieldEmbedding field({-2, 0, 0, 1}, cube_root_of_two());
    Polynomial g{-1, 1, 0};
    for (int squarings = 0; squarings < 16; ++squarings) {  // of the unit 2^(1/3) - 1
        g = {g[0] * g[0] + 4 * g[1] * g[2], 2 * (g[0] * g[1] + g[2] * g[2]), g[1] * g[1] + 2 * g[0] * g[2]};
        for (const int sign : {1, -1}) ASSERT_EQ(field.sign(times(g, {sign})), sign) << squarings;
    }
}

TEST(DigitPowers, GivesTheSignOrNoneWhenEveryDigitLeftOutIsAtItsLargest) {
    int decided = 0;
    for (const Int64 bits : {200, 1000, 7168}) {
        // The sums are a (x - 1) and one more, where a and the known part of x have only ones.
        const Integer a = ones(bits);
        if (!DigitPowers::suits({-a, a})) GTEST_SKIP() << "this processor lacks the instructions";
        for (Int64 known = bits - 60; known < 2 * bits; known += bits / 50 + 1) {
            const DigitPowers powers({shifted(1, known), ones(known)});
            EXPECT_EQ(powers.sign({-a, a}), 0) << known;  // x may be 1
            const int sign = powers.sign({1 - a, a});
            EXPECT_TRUE(sign == 0 || (sign == 1 && known > bits)) << known;
            decided += sign;
        }
    }
    EXPECT_GT(decided, 50);
}

TEST(PrimeField, IsNotFooledByAStrongPseudoprime) {
    // 1239810049 * 2479620097 passes the test to the bases 2, 11 and 31.
    constexpr Uint64 composite = 3'074'257'913'962'954'753;
    const Uint64 prime = PrimeField::below(composite + 1, 1 << 16).prime();
    EXPECT_NE(mpz_probab_prime_p(Integer(prime).get_mpz_t(), 20), 0);
}

TEST(Reconstruction, HasEnoughPrimesForACoefficientAtItsBound) {
    for (Int64 bits = 1; bits < 200; ++bits) {
        const Integer root = ones(bits);
        const auto sums = [&root](const PrimeField& field) { return Series{field.one(), field.from(root)}; };
        ASSERT_EQ(reconstruct_polynomial(1, bits, 1, sums), (Polynomial{-root, 1})) << bits;
    }
}

TEST(Resultant, HasRoomForTheBinomialCoefficientsOfRootsOfSizeOne) {
    // The 2-norms are small here, so the coefficients come from the spread of the roots alone.
    Polynomial f(41);
    f.front() = -1;
    f.back() = 1;
    const Polynomial sums = polynomial_of_sums({f, f});
    const Polynomial products = polynomial_of_products(times(f, f), f);
    EXPECT_EQ(sums.back(), 1);
    EXPECT_EQ(value_at(sums, 2), 0);
    EXPECT_EQ(value_at(products, 2), power(ones(40), 80));
    Polynomial g(201);
    g.front() = -1;
    g.back() = 1;
    Polynomial shifted_roots = g;
    taylor_shift(shifted_roots, -1);
    EXPECT_EQ(polynomial_of_sums({g, {-1, 1}}), shifted_roots);
    EXPECT_EQ(polynomial_of_images(g, {{{0, 1}, {1, 1}}, 1}), shifted_roots);
    EXPECT_EQ(polynomial_of_images(with_roots({ones(90), 3}), {{{5, 1}}, 1}),
              with_roots({power(ones(90), 5), 243}));
}

/// The minimal polynomial must have this degree, and vanish on a fine enclosure.
void expect_minimal_polynomial(Nodes& nodes, std::size_t x, int expected_degree) {
    const NumberPtr number = nodes.number_of(x);
    const Polynomial f = minimal_polynomial(as_expression(*number));
    ASSERT_EQ(degree(f), expected_degree);
    const Int64 bits = 4 * height_bits(f) + 1000;
    EXPECT_EQ(evaluate(f, number->enclose(bits), 2 * bits).sign(), 0);
}

TEST(MinimalPolynomial, HasRoomForItsCoefficientsWhateverMakesThemLarge) {
    for (Int64 bits = 3; bits < 120; bits += 8) {
        Nodes nodes;
        const Integer large = ones(bits);
        const auto surd = [&nodes](const Integer& n) { return nodes.power(nodes.number(n), 1, 2); };
        const auto times = [&nodes](const Integer& n, std::size_t x) {
            return nodes.add("product", {nodes.number(n), x});
        };
        expect_minimal_polynomial(nodes, nodes.add("sum", {surd(2), surd(large), surd(5)}), 8);
        expect_minimal_polynomial(nodes, nodes.add("sum", {surd(2), times(large, surd(3)), surd(5)}), 8);
        const std::size_t cosine = nodes.add("cos", {}, {1, 67});
        const std::size_t shifted = nodes.add("sum", {cosine, times(large, nodes.add("cos", {}, {2, 67}))});
        expect_minimal_polynomial(nodes, shifted, 33);
        expect_minimal_polynomial(nodes, nodes.add("sum", {cosine, nodes.power(shifted, -1)}), 33);
    }
}

TEST(CyclotomicNumber, HasRoomForTheNormOfADenominatorThatCancels) {
    // cos(pi / 5) + (2 y) / y, for a y of degree 33.
    Nodes nodes;
    const std::size_t cosine = nodes.add("cos", {}, {1, 67});
    const auto line = [&](int k) { return nodes.add("polynomial", {cosine}, {1, k * ones(40), k, k}); };
    const std::size_t two = nodes.add("product", {line(2), nodes.power(line(1), -1)});
    const Expression x = nodes.expression_of(nodes.add("sum", {nodes.add("cos", {}, {1, 5}), two}));
    const std::optional<CyclotomicNumber> number = CyclotomicNumber::of(x);
    Meter meter;
    EXPECT_TRUE(number && number->minimal_polynomial(100, meter).polynomial == (Polynomial{19, -18, 4}));
}

TEST(MinimalPolynomial, IsFactoredUnlessATheoremSaysThatItIsIrreducible) {
    Nodes nodes;
    const auto root = [&nodes](int low) { return nodes.add("root", {}, {low, 1, low + 1, 1, 1, -4, 0, 1}); };
    expect_minimal_polynomial(nodes, nodes.add("sum", {root(0), root(1)}), 3);
    expect_minimal_polynomial(nodes, nodes.add("product", {root(0), root(1)}), 3);
    const std::size_t square = nodes.add("sum", {nodes.number(3), nodes.power(nodes.number(8), 1, 2)});
    expect_minimal_polynomial(nodes, nodes.power(square, 1, 2), 2);
}

TEST(LowDegree, IsFoundHoweverHighItsCoefficientsAre) {
    for (Int64 bits = 30; bits < 500; bits += 47) {
        // The fourth root of (k + sqrt(2))^4, and a rational root of a cubic.
        Nodes nodes;
        const Integer k = ones(bits);
        const std::size_t x = nodes.add("sum", {nodes.number(k), nodes.power(nodes.number(2), 1, 2)});
        const NumberPtr disguised = nodes.number_of(nodes.power(nodes.power(x, 4), 1, 4));
        EXPECT_EQ(low_degree_polynomial(as_expression(*disguised), 2, false),
                  (Polynomial{k * k - 2, -2 * k, 1}));
        const NumberPtr root = nodes.number_of(nodes.add("root", {}, {0, 1, 1, 1, 2 - k, k, 2 - k, k}));
        EXPECT_EQ(low_degree_polynomial(as_expression(*root), 1, false), (Polynomial{2 - k, k}));
    }
}

TEST(Guess, IsNotTakenOnTheEvidenceOfAnEnclosure) {
    Nodes nodes;
    const NumberPtr near =
        nodes.number_of(nodes.power(nodes.number(shifted(1, 1001) + 1, shifted(1, 1000)), 1, 2));
    EXPECT_FALSE(proved_factor({-2, 0, 1}, as_expression(*near), 64).has_value());
}

}  // namespace
}  // namespace sage_cf::testing
