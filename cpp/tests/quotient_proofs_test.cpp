// The margins under which a term is emitted, on numbers at the very edge of what is known of them.
#include <gtest/gtest.h>

#include <array>

#include "expansion/convergents.hpp"
#include "expansion/expander.hpp"
#include "expansion/half_gcd.hpp"
#include "expansion/lehmer.hpp"
#include "expansion/simultaneous.hpp"
#include "real/root.hpp"
#include "runs/verification.hpp"
#include "tests/edge_number.hpp"
#include "tests/exact.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

/// Whether the quotients of the matrix are those of every point within 2 of the column.
bool is_proved(const Column& column, const Matrix2& m) {
    const int determinant = sgn(m.a * m.d - m.b * m.c);
    for (const int corner : {0, 1, 2, 3}) {
        const Integer x = column.x + (corner / 2 == 0 ? 2 : -2);
        const Integer y = column.y + (corner % 2 == 0 ? 2 : -2);
        const Integer next = determinant * (m.a * y - m.c * x);
        if (m.b != 0 && (next < 0 || determinant * (m.d * x - m.b * y) < next)) return false;
    }
    return true;
}

void expect_terms(Expansion& expansion, const Rational& x) {
    const std::vector<Integer> expected = euclid(x.get_num(), x.get_den());
    for (std::size_t count = 0; !expansion.is_complete() && count <= expected.size();)
        count = expansion.extend(count + 1);
    const Terms terms = expansion.slice(0, -1);
    ASSERT_EQ(terms.size(), expected.size()) << x;
    for (std::size_t i = 0; i < terms.size(); ++i) ASSERT_EQ(terms[i], expected[i]) << x;
}

TEST(Lehmer, ProvesTheQuotientsOfEveryShortColumn) {
    for (int x = 1; x < 200; ++x) {
        for (int y = 0; y <= x; ++y) {
            Terms terms;
            ASSERT_TRUE(is_proved({x, y}, expand_leaf({x, y}, terms))) << x << " " << y;
            const Integer q = first_quotient({x, y});
            ASSERT_TRUE(q == 0 || is_proved({x, y}, {q, 1, 1, 0})) << x << " " << y;
        }
    }
}

/// The matrix of quotients, of about that many bits. Runs of 1 between large quotients make its entries
/// alike, and so the errors as large as they can be.
Matrix2 awkward_matrix(Random& random, Int64 bits) {
    const Int64 longest = std::array{4, 10, 31, 80}[random.between(0, 3)];
    Matrix2 m;
    const auto append = [&m](const Integer& q) { m = {m.a * q + m.b, m.a, m.c * q + m.d, m.c}; };
    while (bit_length(m.a) < bits)
        append(random.between(0, 1) == 0 ? 1 : random.natural(random.between(1, longest)));
    if (random.between(0, 1) == 0) append(1);
    return m;
}

/// A column of about twice that many bits, whose last quotient just fails at one corner.
Column near_miss(Random& random, Int64 bits) {
    const Matrix2 m = awkward_matrix(random, bits);
    const bool is_small = random.between(0, 1) == 0;
    const Integer slack = m.a * random.between(0, 3) / 16 + 1;
    const Integer ample = m.a * random.between(8, 40) + random.between(0, 3);
    const Integer y = is_small ? Integer(2 * (m.a + m.c) - slack) : ample;
    const Integer x = y + (is_small ? ample : Integer(2 * (m.a + m.b + m.c + m.d) - slack));
    return {m.a * x + m.b * y, m.c * x + m.d * y};
}

TEST(Lehmer, StopsBeforeAQuotientThatJustFails) {
    // Errors that are bounded in few steps are nearly reached, so short columns are the hard ones.
    Random random(1);
    for (int i = 0; i < repetitions(12'000); ++i) {
        const Column column = near_miss(random, random.between(2, i % 2 == 0 ? 40 : 130));
        Terms terms;
        ASSERT_TRUE(is_proved(column, expand_leaf(column, terms))) << column.x << " " << column.y;
    }
}

TEST(Lehmer, HasAPredicateThatAgreesWithTheCorners) {
    for (int x = 1; x < 100; ++x) {
        for (int y = 0; y <= x; ++y) {
            for (const Matrix2& m : {Matrix2{2, 1, 1, 0}, Matrix2{3, 1, 2, 1}})
                ASSERT_EQ(holds_at_corners({x, y}, m), is_proved({x, y}, m));
        }
    }
}

TEST(HalfGcd, ReducesAColumnToWithinTwoWhereverTheMatrixEndsInALimb) {
    Random random(5);
    for (int i = 0; i < repetitions(1000); ++i) {
        const Matrix2 m = awkward_matrix(random, random.between(50, 1500));
        const Integer y = random.natural(bit_length(m.a) + random.between(200, 1500));
        const Integer x = y + random.natural(bit_length(y));
        PreparedMatrix prepared(m);
        const Column near =
            reduced_column(prepared, {m.a * x + m.b * y, m.c * x + m.d * y}, false, false).top;
        const Int64 cut = (bit_length(x) - bit_length(near.x) + limb_bits / 2) / limb_bits * limb_bits;
        ASSERT_TRUE(abs(shifted(near.x, cut) - x) + 2 * (m.b + m.d) < shifted(2, cut)) << i;
        ASSERT_TRUE(abs(shifted(near.y, cut) - y) + 2 * (m.a + m.c) < shifted(2, cut)) << i;
    }
}

TEST(HalfGcd, StopsBeforeAQuotientThatJustFails) {
    Random random(2);
    for (int i = 0; i < repetitions(100); ++i) {
        const Column column = near_miss(random, random.between(3'250, 3'700));
        HalfGcd half_gcd(column);
        Terms terms;
        half_gcd.advance(terms, -1);
        ASSERT_TRUE(is_proved(column, half_gcd.matrix())) << i;
    }
}

TEST(Expander, IsRightForANumberAtTheEdgeOfEveryEnclosure) {
    Random random(3);
    for (int i = 0; i < repetitions(600); ++i) {
        // An integer, a number beside one at about the precision of the first round, or any rational.
        Rational x = random.between(-3, 3);
        if (i % 3 == 1) x += scaled(random.between(-7, 7), -random.between(110, 120));
        if (i % 3 == 2) x += make_rational(random.integer(900), random.natural(random.between(1, 900)));
        for (const int side : {-1, 1}) {
            const auto number = std::make_shared<EdgeNumber>(std::make_shared<RationalNumber>(x), side);
            const auto expansion = expand(number);
            expect_terms(*expansion, x);
            ASSERT_TRUE(verify_known_terms(*number, *expansion, -1).ended);
        }
    }
}

TEST(SharedTerms, HoldForRootsAtTheEndsOfTheirGroup) {
    Random random(4);
    for (int i = 0; i < repetitions(2000); ++i) {
        const Rational low = make_rational(random.integer(8), random.natural(random.between(1, 8)));
        const Rational width = scaled(random.between(1, 64), -random.between(6, 30));
        const std::vector<Rational> values{i % 2 == 0 ? low : Rational(low - width),
                                           i % 2 == 0 ? Rational(low + width) : low};
        std::vector<NumberPtr> roots;
        std::vector<RootInterval> intervals;
        for (const Rational& x : values) {
            roots.push_back(std::make_shared<RationalNumber>(x));
            intervals.push_back({x, x});
        }
        const auto expansions = expand_together(roots, intervals, 0);
        for (const std::size_t k : {0, 1}) expect_terms(*expansions[k], values[k]);
    }
}

}  // namespace
}  // namespace sage_cf::testing
