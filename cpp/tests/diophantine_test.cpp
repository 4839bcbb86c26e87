#include <gtest/gtest.h>

#include <random>
#include <set>
#include <utility>
#include <vector>

#include "diophantine/field_degree.hpp"
#include "diophantine/form_lattice.hpp"
#include "diophantine/near_pairs.hpp"
#include "diophantine/pell.hpp"
#include "diophantine/row_filter.hpp"
#include "diophantine/thue.hpp"
#include "diophantine/thue_bounds.hpp"
#include "expansion/interval.hpp"
#include "polynomial/evaluation.hpp"
#include "polynomial/factor.hpp"
#include "real/found_root.hpp"
#include "text/reader.hpp"

namespace sage_cf::testing {
namespace {

using Pairs = std::vector<std::pair<Integer, Integer>>;

Pairs pairs_of(const std::vector<Column>& solutions) {
    Pairs pairs;
    for (const auto& [x, y] : solutions) pairs.emplace_back(x, y);
    return pairs;
}

bool is_irreducible(const Polynomial& f) {
    const std::vector<Polynomial> factors = irreducible_factors(f);
    return factors.size() == 1 && factors[0].size() == f.size();
}

std::vector<Polynomial> random_forms(int count, long size) {
    std::mt19937 generator(static_cast<unsigned>(size));
    std::uniform_int_distribution<long> coefficient(-size, size);
    std::vector<Polynomial> forms;
    while (std::ssize(forms) < count) {
        Polynomial f(4 + forms.size() % 3);
        for (Integer& c : f) c = coefficient(generator);
        if (f.back() != 0 && is_irreducible(f)) forms.push_back(f);
    }
    return forms;
}

bool solves(const Polynomial& f, const Integer& x, const Integer& y) {
    const Pairs found = pairs_of(
        solve_thue(f, evaluate_homogeneous(f, x, y), 1000 * abs(y), 32).value_or(std::vector<Column>()));
    return std::ranges::find(found, std::pair{x, y}) != found.end();
}

TEST(Pell, GivesTheLeastSolutionOfEachClass) {
    EXPECT_EQ(pairs_of(solve_pell(61, 1, {{1, 0}})), (Pairs{{1766319049, 226153980}}));
    EXPECT_EQ(pairs_of(solve_pell(61, -1, {{1, 0}})), (Pairs{{29718, 3805}}));
    EXPECT_EQ(pairs_of(solve_pell(3, -1, {{1, 0}})), Pairs{});
    EXPECT_EQ(pairs_of(solve_pell(13, 27, {{1, 11}, {3, 1}})),
              (Pairs{{12, 3}, {40, 11}, {220, 61}, {768, 213}}));
    const Integer n = Integer(1) << 100;
    EXPECT_EQ(pairs_of(solve_pell(n * n + 2, 1, {{1, 0}})), (Pairs{{n * n + 1, n}}));
}

/// Every solution with 0 < y <= most and x > 0.
Pairs pell_by_search(int d, int n, int most) {
    Pairs pairs;
    for (int y = 1; y <= most; ++y) {
        const Integer square = Integer(d) * y * y + n;
        if (square > 0 && mpz_perfect_square_p(square.get_mpz_t()) != 0) pairs.emplace_back(sqrt(square), y);
    }
    return pairs;
}

TEST(Pell, AgreesWithASearch) {
    for (const int d : {2, 3, 5, 6, 7, 8, 10, 11, 12, 13, 14, 17, 18, 19, 21, 34}) {
        const auto [u, v] = pell_by_search(d, 1, 200).at(0);
        for (int n = -60; n <= 60; ++n) {
            if (n == 0) continue;
            std::vector<PellIdeal> ideals;
            for (int f = 1; f * f <= std::abs(n); ++f) {
                for (int m = std::abs(n) / (f * f), z = 0; n % (f * f) == 0 && 2 * z <= m; ++z) {
                    if ((z * z - d) % m == 0) ideals.push_back({f, z});
                }
            }
            // A solution is the least of its class if dividing by the unit makes x or y nonpositive.
            Pairs least = pell_by_search(d, n, 8 * static_cast<int>(u.get_si()));
            std::erase_if(least, [&, &u = u, &v = v](const auto& s) {
                return s.first * u > d * s.second * v && s.second * u > s.first * v;
            });
            ASSERT_EQ(pairs_of(solve_pell(d, n, ideals)), least) << d << " " << n;
        }
    }
}

TEST(Pell, FindsAClassWhenTheCompleteQuotientsDoNotFitWords) {
    const Integer k = Integer(1) << 100;
    for (const Integer& d : std::vector<Integer>{k * k + 2, k * k - 1, k * k + k, k * k + 4, k * k - 4}) {
        for (int offset = -4; offset <= 4; ++offset) {
            const Integer x = k + offset, n = x * x - d;
            const Pairs found = pairs_of(solve_pell(d, n, {{1, x % abs(n)}}));
            EXPECT_EQ(std::ranges::count(found, std::pair{x, Integer(1)}), 1) << d << " " << offset;
        }
    }
}

TEST(Thue, EveryShortPairSolvesItsOwnEquation) {
    for (const Polynomial& f : random_forms(9, 4)) {
        for (int x = -7; x <= 7; ++x) {
            for (int y = -2; y <= 5; ++y) ASSERT_TRUE(solves(f, x, y)) << x << " " << y;
        }
    }
}

TEST(Thue, PairsNearARootAreFoundOnBothSidesOfEachThreshold) {
    for (const Polynomial& f : random_forms(9, 30)) {
        const RealRoots roots = find_real_roots(f);
        for (std::size_t i = 0; i < roots.intervals.size(); ++i) {
            const Rational root = found_root(roots, i)->enclose(64).low();
            for (int y = 1; y < 150; y += 1 + y / 24) {
                const Integer x = floor_quotient(root.get_num() * y, root.get_den());
                ASSERT_TRUE(solves(f, x, y) && solves(f, x + 1, y)) << x << " " << y;
            }
        }
    }
}

TEST(Thue, ConvergentsAndTheirMultiplesAreFound) {
    const Polynomial f{-2, 0, 0, 1};
    for (const auto& [p, q] : Pairs{{5, 4}, {29, 23}, {63, 50}, {286, 227}, {635, 504}, {5429, 4309}})
        EXPECT_TRUE(solves(f, p, q) && solves(f, 3 * p, 3 * q)) << q;
}

TEST(Thue, TheBoundsHoldOnAGrid) {
    for (const Polynomial& f : random_forms(30, 9)) {
        std::vector<NumberPtr> roots, turns;
        std::vector<Neighbourhood> neighbourhoods;
        for (const auto& [g, numbers] : {std::pair{f, &roots}, std::pair{derivative(f), &turns}}) {
            const RealRoots found = find_real_roots(g);
            for (std::size_t i = 0; i < found.intervals.size(); ++i) numbers->push_back(found_root(found, i));
        }
        neighbourhoods.reserve(roots.size());
        for (const NumberPtr& root : roots) neighbourhoods.push_back(neighbourhood_of(f, *root));
        const Bound least = least_value_outside(f, neighbourhoods, turns);
        for (int k = -1500; k <= 1500; ++k) {
            const auto size_at = [k](const Polynomial& g) {
                return Bound::above(evaluate_homogeneous(g, k, 128)).shifted(-7 * degree(g));
            };
            bool is_near = false;
            for (std::size_t i = 0; i < roots.size(); ++i) {
                const double distance = std::abs(roots[i]->enclose(60).low().get_d() - k / 128.0);
                if (distance > std::ldexp(1, static_cast<int>(neighbourhoods[i].radius.exponent()) - 1))
                    continue;
                is_near = true;
                ASSERT_FALSE(size_at(derivative(f)) < neighbourhoods[i].slope);
            }
            ASSERT_TRUE(is_near || !(size_at(f) < least));
        }
    }
}

TEST(Thue, TheLinesHoldEveryNearPair) {
    for (const Polynomial& f :
         {Polynomial{-2, 0, 0, 1}, Polynomial{1, -1001, 0, 1000}, Polynomial{-1, 700, 0, 1}}) {
        const NumberPtr root = found_root(find_real_roots(f), 0);
        const Rational a = root->enclose(200).low();
        for (int k = 0; k < 11; ++k) {
            for (int closeness = 2; closeness < k + 4; ++closeness) {
                const auto [step, lines] = near_pairs(*root, k, closeness);
                std::set<std::pair<Integer, Integer>> found;
                for (const auto& [first, count] : lines) {
                    for (unsigned t = 0; t < count; ++t)
                        found.emplace(first.x + t * step.x, first.y + t * step.y);
                }
                EXPECT_LE(found.size(), 8 + (8U << k >> closeness));
                for (int y = 1 << k; y < 2 << k; ++y) {
                    const Integer x = floor_quotient(2 * a.get_num() * y + a.get_den(), 2 * a.get_den());
                    if (abs(a * y - x) * (1 << closeness) >= 1) continue;
                    ASSERT_TRUE(found.contains({x, y}) || x * step.y == y * step.x) << k << " " << y;
                }
            }
        }
    }
}

TEST(Thue, TheFilterKeepsEachSolutionAndFewOtherRows) {
    for (const Polynomial& f : random_forms(6, 50)) {
        for (const std::uint32_t y : {1U, 30030U, 4'000'000'007U}) {
            const RowFilter filter(f, evaluate_homogeneous(f, 12345, y), 1 << 14);
            int admitted = 0;
            for (std::uint32_t other = y + 1; other < y + 1000; ++other)
                admitted += filter.admits(other) ? 1 : 0;
            EXPECT_TRUE(filter.admits(y) && admitted < 10);
        }
    }
}

TEST(FieldDegree, IsThatOfTheFieldAndNotOfASum) {
    const auto degree_of = [](const std::vector<text::View>& texts) {
        std::vector<NumberPtr> numbers;
        numbers.reserve(texts.size());
        text::Warnings warnings;
        for (const text::View x : texts)
            numbers.push_back(as_number(text::read_number(x, nullptr, warnings).real_value()));
        return field_degree(numbers);
    };
    EXPECT_EQ(degree_of({U"sqrt(2)", U"sqrt(3) - sqrt(2)", U"sqrt(6)"}), 4);
    EXPECT_EQ(degree_of({U"2^(1/3) + sqrt(5)", U"-2^(1/3) - sqrt(7)"}), 12);
    EXPECT_EQ(degree_of({U"Root[#^3 - 4# + 1 &, 1]", U"Root[#^3 - 4# + 1 &, 2]"}), 6);
    EXPECT_EQ(degree_of({U"Root[#^3 - 3# + 1 &, 1]", U"Root[#^3 - 3# + 1 &, 2]"}), 3);
}

TEST(FormLattice, NoPointIsNearerThanItsBounds) {
    std::mt19937 random(1);
    int sharp = 0;
    for (int trial = 0; trial < 200; ++trial) {
        const auto draw = [&random](int most) { return static_cast<long>(random() % (2 * most + 1)) - most; };
        const long a = draw(999), b = draw(999), c = 1500 + draw(500), target = draw(9999);
        const NearestPoint point = FormLattice({a, b, c}).nearest(target, 0);
        Integer least = 1'000'000;
        for (long u = -40; u <= 40; ++u) {
            for (long v = -40; v <= 40; ++v) {
                const long rest = target - a * u - b * v;
                for (long w = rest / c - 1; w <= rest / c + 1; ++w) {
                    const Integer square = u * u + v * v + (rest - c * w) * (rest - c * w);
                    if (point.u != std::vector<Integer>{u, v, w}) {
                        least = std::min(least, square);
                    } else {
                        EXPECT_TRUE(square - 3 < point.distance && point.distance <= square);
                    }
                }
            }
        }
        EXPECT_LE(point.others, least);
        sharp += static_cast<int>(point.others + 3 > least);
    }
    EXPECT_GT(sharp, 0);
}

TEST(Interval, GivesTheTermsThatBothEndsShare) {
    const auto count = [](const Integer& p, const Integer& r, const Integer& q) {
        return expand_interval(p, r, q)->extend(1000);
    };
    EXPECT_EQ(count(314159, 314160, 100000), 2);
    EXPECT_EQ(count(314159265, 314159266, 100000000), 4);
    EXPECT_EQ(count(29, 31, 10), 0);
    EXPECT_EQ(count(30, 31, 10), 1);
    EXPECT_EQ(count(10000, 10020, 10'005'000), 1);  // they part at terms that are too long for a byte
}

}  // namespace
}  // namespace sage_cf::testing
