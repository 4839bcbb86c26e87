// The public interface, through its header alone.
#include <gtest/gtest.h>

#include <cfenv>
#include <climits>
#include <sage_cf/sage_cf.hpp>
#include <sstream>
#include <stdexcept>
#include <thread>

namespace {

using sage_cf::ContinuedFraction;
using sage_cf::Real;

NTL::ZZX polynomial_of(const std::string& coefficients) {
    NTL::ZZX f;
    std::istringstream(coefficients) >> f;
    return f;
}

TEST(Api, ComparesExactly) {
    const Real a("2^(1/3)");
    const Real b = (1 - a + a * a) / root(Real(9), 3);
    const Real tiny = pow(Real(10), -1000);
    EXPECT_TRUE(cbrt(a - 1) == b);
    EXPECT_TRUE(cbrt(a - 1) < b + tiny && cbrt(a - 1) > b - tiny && b != b + tiny && b <= b && b >= b);
    EXPECT_EQ(sign(sqrt(5 + 2 * sqrt(Real(6))) - sqrt(Real(2)) - sqrt(Real(3))), 0);
    EXPECT_TRUE(abs(-a) == a && root(Real(-8), 3) == -2 && pow(a, mpq_class(6, 4)) == sqrt(Real(2)));
    EXPECT_EQ(floor(a * a * a), 2);
    EXPECT_EQ(ceil(a * a * a + tiny), 3);
    EXPECT_EQ(floor(-tiny), -1);
}

TEST(Api, TakesEveryKindOfInteger) {
    const mpz_class large = mpz_class(1) << 64;
    EXPECT_EQ(floor(Real(ULONG_MAX) + 1), large);
    EXPECT_EQ(floor(Real(LONG_MIN) * 2), -large);
    EXPECT_EQ(floor(-Real(LONG_MIN)), large / 2);
    EXPECT_EQ(floor(Real(LONG_MAX) - Real(LONG_MIN)), large - 1);
    EXPECT_TRUE(Real(LONG_MAX) > Real(LONG_MAX - 1));
    EXPECT_TRUE(Real(large + 1) - large == 1 && Real(mpq_class(2, -4)) * 2 == -1 && Real() == 0);
    static_assert(!std::is_constructible_v<Real, double>);
}

TEST(Api, FindsPolynomialsRootsAndTerms) {
    EXPECT_EQ(minimal_polynomial(sqrt(Real(2)) + sqrt(Real(3))), polynomial_of("[1 0 -10 0 1]"));
    const NTL::ZZX f = polynomial_of("[7 -7 0 1]");
    const std::vector<Real> roots = sage_cf::real_roots(f * f * polynomial_of("[-3 2]"));
    ASSERT_EQ(roots.size(), 4);
    EXPECT_TRUE(roots[2] == mpq_class(3, 2) && roots[0] + roots[1] + roots[3] == 0 && roots[0] < roots[1]);
    EXPECT_EQ(minimal_polynomial(roots[3]), f);
    const ContinuedFraction cf(Real("2^(1/3)"));
    EXPECT_EQ(cf[35], 534);
    EXPECT_EQ(cf.terms(4), (std::vector<mpz_class>{1, 3, 1, 5}));
    EXPECT_EQ(cf.convergent(3), mpq_class(29, 23));
    EXPECT_EQ(ContinuedFraction(sqrt(Real(18)) / sqrt(Real(8))).terms(9), (std::vector<mpz_class>{1, 2}));
}

TEST(Api, ThrowsOnlyTheStandardExceptions) {
    const Real zero = sqrt(Real(8)) - 2 * sqrt(Real(2));
    Real x = 5;
    EXPECT_THROW(x /= zero, std::domain_error);
    EXPECT_TRUE(x == 5);
    EXPECT_THROW(x / 0, std::domain_error);
    EXPECT_THROW(Real(mpq_class(1, 0)), std::domain_error);
    EXPECT_THROW(sqrt(zero - pow(x, -500)), std::domain_error);
    EXPECT_THROW(pow(-x, mpq_class(1, 3)), std::domain_error);
    EXPECT_THROW(root(x, 0), std::domain_error);
    EXPECT_THROW(Real("sqrt(-2)"), std::domain_error);
    EXPECT_THROW(ContinuedFraction{x}[1], std::domain_error);
    EXPECT_THROW(Real("2 +"), std::invalid_argument);
    EXPECT_THROW(Real("pi"), std::invalid_argument);
    EXPECT_THROW(Real("\xff"), std::invalid_argument);
    EXPECT_THROW(sage_cf::real_roots(NTL::ZZX()), std::invalid_argument);
    EXPECT_THROW(Real("9^9^9^9"), std::length_error);
    EXPECT_THROW(root(x, LONG_MAX), std::length_error);
    EXPECT_THROW(minimal_polynomial(root(x, 1000) + root(Real(3), 999)), std::length_error);
    EXPECT_THROW(ContinuedFraction(cbrt(x)).terms(std::size_t{1} << 50), std::bad_alloc);
}

TEST(Api, AChainOfAMillionNodesIsMadeAskedAndFreed) {
    const Real two = sqrt(Real(2));
    Real sum;
    for (int k = 0; k < 1'000'000; ++k) sum += two;
    EXPECT_EQ(floor(sum * mpz_class("10000000000")), mpz_class("14142135623730950"));
}

TEST(Api, ASumIsComparedAfterEachTerm) {
    Real sum;
    for (int k = 1; k <= 500; ++k) {
        sum += 1 / (sqrt(Real(k)) + sqrt(Real(k + 1)));
        ASSERT_TRUE(sum == sqrt(Real(k + 1)) - 1);
    }
    EXPECT_TRUE(sum != sqrt(Real(501) + pow(Real(10), -200)) - 1);
}

TEST(Api, ThreadsShareNumbersInAnyRoundingMode) {
    for (int turn = 0; turn < 10; ++turn) {
        const Real a = cbrt(Real(2 + turn * 25));
        const Real zero = (a + 1) * (a * a - a + 1) - (3 + turn * 25);
        const ContinuedFraction cf(a);
        const std::vector<mpz_class> terms = ContinuedFraction(cbrt(Real(2 + turn * 25))).terms(300);
        std::vector<std::thread> threads;
        for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
            threads.emplace_back([&, mode] {
                std::fesetround(mode);
                EXPECT_EQ(sign(zero * a), 0);
                EXPECT_EQ(sign(zero - pow(a, -3000)), -1);
                EXPECT_EQ(cf.terms(300), terms);
                EXPECT_EQ(NTL::deg(minimal_polynomial(a + zero)), turn == 1 ? 1 : 3);
                EXPECT_EQ(std::fegetround(), mode);
            });
        }
        for (std::thread& thread : threads) thread.join();
    }
}

}  // namespace
