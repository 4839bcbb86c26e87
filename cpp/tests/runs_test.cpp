#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <map>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "expansion/expander.hpp"
#include "real/root.hpp"
#include "runs/packing.hpp"
#include "runs/stream.hpp"
#include "runs/survey.hpp"
#include "support/errors.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

using List = std::vector<Integer>;

Terms to_terms(const List& list) {
    Terms terms;
    for (const Integer& term : list) terms.push_back(term);
    return terms;
}

List to_list(const Terms& terms) {
    List list;
    for (std::size_t i = 0; i < terms.size(); ++i) list.push_back(terms[i]);
    return list;
}

/// A canonical expansion, with terms on both sides of every size at which the code changes its way.
List random_terms(Random& random, Int64 count) {
    List list{random.integer(70) >> random.between(0, 70)};
    while (std::ssize(list) < count) {
        const Int64 most = random.between(0, 9) > 0 ? 9 : random.between(0, 9) > 0 ? 70 : 3000;
        list.push_back(random.natural(random.between(1, most)));
    }
    if (count > 1) ++list.back();
    return list;
}

Rational value_of(const List& list) {
    Rational value = list.back();
    for (std::size_t i = list.size() - 1; i-- > 0;) value = list[i] + 1 / value;
    return value;
}

NumberPtr cube_root(int radicand) {
    return std::make_shared<RootNumber>(std::make_shared<Polynomial>(Polynomial{-radicand, 0, 0, 1}),
                                        RootInterval{0, radicand});
}

double logarithm(const Integer& a) {
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, a.get_mpz_t());
    return std::log(mantissa) + exponent * std::log(2.0);
}

TEST(Packing, WritesTheDocumentedBits) {
    // Term 0 becomes 2, so the code is 010 011 1 00101 1 1, and two zeros fill the byte.
    EXPECT_EQ(pack_terms(to_terms({1, 3, 1, 5, 1, 1}), 0), "\x4e\x5c");
}

TEST(Packing, IsUndoneInAnyBlocks) {
    Random random(1);
    for (int i = 0; i < repetitions(200); ++i) {
        const List list = random_terms(random, random.between(1, 60));
        Terms read;
        while (read.size() < list.size()) {
            const auto first = list.begin() + read.size();
            const List block(first, first + random.between(1, list.end() - first));
            unpack_terms(pack_terms(to_terms(block), read.size()), read.size(), block.size(), read);
        }
        ASSERT_EQ(to_list(read), list);
    }
}

TEST(Packing, AcceptsOnlyWhatItWouldWrite) {
    Random random(2);
    int accepted = 0;
    for (int i = 0; i < repetitions(5000); ++i) {
        std::string code(random.between(0, 24), '\0');
        const Int64 rarity = random.between(0, 12);
        for (char& byte : code) byte = random.between(0, rarity) == 0 ? random.between(0, 255) : 0;
        Terms read;
        try {
            unpack_terms(code, read.size(), random.between(0, 6), read);
            ASSERT_EQ(pack_terms(read, 0), code);
            ++accepted;
        } catch (const InvalidInput&) {
            ASSERT_TRUE(read.empty());
        }
    }
    EXPECT_GT(accepted, 0);
}

TEST(Verification, FindsTheFirstWrongTerm) {
    Random random(3);
    for (int i = 0; i < repetitions(150); ++i) {
        List list = random_terms(random, random.between(1, 40));
        const RationalNumber number(value_of(list));
        const std::size_t place = random.between(0, std::ssize(list) - 1);
        const Prefix part = verify_terms(number, to_terms(list), place);
        ASSERT_TRUE(part.count == place && !part.ended);
        const Prefix whole = verify_terms(number, to_terms(list), list.size());
        ASSERT_TRUE(whole.count == list.size() && whole.ended);

        list.emplace_back(random.between(1, 3));
        ASSERT_EQ(verify_terms(number, to_terms(list), list.size()).count, list.size() - 1);
        list[place] += random.integer(random.between(0, 1) == 0 ? 1 : 80);
        ASSERT_EQ(verify_terms(number, to_terms(list), list.size()).count, place);
    }
}

TEST(Verification, RefusesOtherSpellingsOfTheSameValue) {
    const RationalNumber number(Rational(25, 8));
    EXPECT_EQ(verify_terms(number, to_terms({3, 7, 1}), 3).count, 1);
    EXPECT_EQ(verify_terms(number, to_terms({3, 5, 0, 3}), 4).count, 1);
    EXPECT_EQ(verify_terms(number, to_terms({4, -1, -7}), 3).count, 0);
    for (const Integer& n : {Integer(5), shifted(1, 40), shifted(1, 100)})
        EXPECT_EQ(verify_terms(RationalNumber({n, n - 1}), to_terms({0, 1, -n}), 3).count, 0);
    EXPECT_EQ(verify_terms(RationalNumber(1), to_terms({0, 1}), 2).count, 0);
    EXPECT_TRUE(verify_terms(*cube_root(27), to_terms({3}), 1).ended);
}

TEST(Tally, AgreesWithExactArithmeticHoweverTheStreamIsCut) {
    Random random(4);
    for (int i = 0; i < repetitions(30); ++i) {
        const List list = random_terms(random, random.between(2, 600));
        const Terms terms = to_terms(list);
        Tally whole(false);
        Tally cut;
        whole.add(terms, 0, terms.size());
        for (std::size_t start = 0, stop = 0; start < terms.size(); start = stop) {
            stop = std::min<std::size_t>(terms.size(), start + random.between(0, 100));
            cut.add(terms, start, stop);
        }
        Integer product = 1;
        std::map<Integer, std::size_t> counts;
        std::vector<std::size_t> records;
        for (std::size_t k = 1; k < list.size(); ++k) {
            product *= list[k];
            ++counts[list[k]];
            if (records.empty() || list[k] > list[records.back()]) records.push_back(k);
        }
        const Summary summary = cut.summary();
        const double count = list.size() - 1.0;
        ASSERT_NEAR(summary.means.log_geometric_mean, logarithm(product) / count, 1e-12);
        ASSERT_NEAR(summary.means.log_growth, logarithm(value_of(list).get_den()) / count, 1e-12);
        ASSERT_EQ(summary.means.log_growth, whole.summary().means.log_growth);
        ASSERT_EQ(cut.counts(), decltype(cut.counts())(counts.begin(), counts.end()));
        std::vector<std::size_t> found;
        found.reserve(summary.records.size());
        for (const Terms::Large& record : summary.records) found.push_back(record.index);
        ASSERT_EQ(found, records);
    }
}

TEST(Stream, GoesOnFromAnyPrefixAndAnyKnownTerms) {
    Random random(5);
    const NumberPtr number = cube_root(2);
    const auto reference = expand(number);
    reference->extend(3000);
    for (int i = 0; i < repetitions(20); ++i) {
        const RunSource supply{number, expand(number), i % 4 == 0};
        const std::size_t known = supply.expansion->extend(random.between(0, 3000));
        Terms terms = reference->slice(0, random.between(0, 2000));
        pack_blocks(supply, verify_terms(*number, terms, terms.size()), 3000, 256,
                    [&](std::size_t first, std::size_t count, const std::string& code) {
                        ASSERT_EQ(first, terms.size());
                        ASSERT_TRUE((first + count) % 256 == 0 || first + count == 3000);
                        unpack_terms(code, terms.size(), count, terms);
                    });
        ASSERT_EQ(to_list(terms), to_list(reference->slice(0, 3000)));
        ASSERT_TRUE(supply.extends || supply.expansion->extend(0) == known);
    }
}

TEST(Stream, APlainFunctionReceivesTheBlocksAndMayStopThem) {
    const auto write = [](void* context, std::size_t first, std::size_t count, const std::string& /*code*/) {
        *static_cast<std::size_t*>(context) = first + count;
        return first == 20 ? -1 : 0;
    };
    std::size_t written = 0;
    EXPECT_THROW(pack_blocks({cube_root(2)}, {}, 100, 10, sink_through(write, &written)), Cancelled);
    EXPECT_EQ(written, 30);
}

TEST(Verification, TakesOnlyTheTermsThatAnExpansionKnows) {
    const NumberPtr number = cube_root(2);
    const auto expansion = expand(number);
    const std::size_t known = expansion->extend(50);
    EXPECT_EQ(verify_known_terms(*number, *expansion, 40).count, 40);
    EXPECT_EQ(verify_known_terms(*number, *expansion, known + 100).count, known);
    EXPECT_EQ(verify_known_terms(*cube_root(3), *expansion, 40).count, 1);
}

TEST(Survey, ThreadsShareNumbersAndStopWhenCancelled) {
    const std::vector<NumberPtr> numbers{cube_root(2), cube_root(8)};
    std::atomic<bool> cancelled{false};
    std::thread endless([&] {
        while (!survey_batch({cube_root(3)}, 2'000'000, true, cancelled).empty()) {
        }
    });
    std::thread other([&] { EXPECT_EQ(survey_batch(numbers, 900, true, cancelled).size(), 2); });
    const std::vector<Outcome> outcomes = survey_batch(numbers, 600, true, cancelled);
    other.join();
    cancelled = true;
    endless.join();
    EXPECT_EQ(outcomes.at(0).summary.records.back().value, 7451);
    EXPECT_EQ(outcomes.at(1).summary.means.count, 0);
}

}  // namespace
}  // namespace sage_cf::testing
