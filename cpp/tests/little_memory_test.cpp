// The ways of working that are meant for long numbers, forced on short ones by low thresholds.
#include <gtest/gtest.h>

#include <chrono>
#include <memory>
#include <thread>
#include <vector>

#include "expansion/convergents.hpp"
#include "integer/blocks.hpp"
#include "integer/passes.hpp"
#include "integer/tuning.hpp"
#include "real/root.hpp"
#include "runs/packing.hpp"
#include "runs/stream.hpp"
#include "runs/unwinding.hpp"
#include "support/errors.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"
#include "tests/edge_number.hpp"
#include "tests/exact.hpp"
#include "tests/examples.hpp"
#include "tests/random.hpp"

namespace sage_cf::testing {
namespace {

constexpr Int64 long_bits = tuning::announced_limbs * limb_bits;

/// Every kernel, with one thread and with several, which share all that they can.
Settings cramped(int i, double working_bytes) {
    return {.threads = i % 2 == 0 ? 1U : 3U,
            .kernel = static_cast<Kernel>(i / 2 % 3),
            .thresholds = {.shared_residues = 1,
                           .deferred_limbs = 1,
                           .fourier_limbs = i % 5 < 3 ? 0U : 64U,
                           .working_bytes = working_bytes}};
}

Terms as_terms(const List& list) {
    Terms terms;
    for (const Integer& term : list) terms.push_back(term);
    return terms;
}

/// The root of q x - p, which is not known to be rational.
NumberPtr hidden_rational(const Rational& x) {
    return std::make_shared<RootNumber>(std::make_shared<Polynomial>(Polynomial{-x.get_num(), x.get_den()}),
                                        RootInterval{x - 1, x + 2});
}

NumberPtr with_terms(const List& list) {
    const Task roomy;
    const Column value = convergent(as_terms(list), list.size() - 1);
    return hidden_rational(Rational(value.x, value.y));
}

/// By GMP's root and Euclid's algorithm.
const List& cube_root_terms() {
    static const List terms = [] {
        const Integer scale = Integer(1) << 150'000;
        Integer root = 2 * scale * scale * scale;
        mpz_root(root.get_mpz_t(), root.get_mpz_t(), 3);
        List list = euclid(root, scale);
        list.resize(40'000);
        return list;
    }();
    return terms;
}

List start_of(const List& list, std::size_t count) { return {list.begin(), list.begin() + count}; }

Integer truncated(const Integer& a, Int64 bits) {
    Integer result;
    (bits >= 0 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(result.get_mpz_t(), a.get_mpz_t(), std::abs(bits));
    return result;
}

TEST(Passes, AgreeWithGmpAcrossTheirSteps) {
    Random random(1);
    for (int i = 0; i < repetitions(200); ++i) {
        const Task task(cramped(i, HUGE_VAL));
        const Int64 most = i % 2 == 0 ? 2 * long_bits : 3 * tuning::pass_limbs * limb_bits;
        const Integer a = random.integer(most);
        const Int64 bits = random.between(-most, most) / (i % 3 == 0 ? 64 : 1) * (i % 3 == 0 ? 64 : 1);
        ASSERT_TRUE(shifted_magnitude(a, bits) == truncated(a, bits)) << i;
        ASSERT_TRUE(shifted(a, bits) == (bits >= 0 ? Integer(a << bits) : Integer(a >> -bits))) << i;
        Integer cut = a;
        cut_low_bits(cut, std::abs(bits));
        ASSERT_TRUE(cut == truncated(a, -std::abs(bits))) << i;
        for (const int sign : {1, -1}) {
            const Integer before =
                i % 5 == 0 ? Integer(truncated(a, bits) + i % 3 - 1) : random.integer(most);
            Integer sum = before;
            add_shifted(sum, a, bits, sign);
            ASSERT_TRUE(sum == before + sign * truncated(a, bits)) << i;
        }
        const Integer factor = random.natural(random.between(1, i % 4 < 2 ? 64 : 2500));
        ASSERT_TRUE(multiply(a, factor) == a * factor) << i;
        Integer quotient;
        mpz_fdiv_q(quotient.get_mpz_t(), a.get_mpz_t(), factor.get_mpz_t());
        ASSERT_TRUE(floor_quotient(a, factor) == quotient) << i;
    }
}

TEST(Passes, CarryAndBorrowAcrossTheirSteps) {
    Random random(4);
    for (int i = 0; i < repetitions(60); ++i) {
        const Int64 count = random.between(1, 3 * tuning::pass_limbs);
        const Int64 zeros = i % 2 == 0 ? 0 : random.between(0, count * limb_bits - 1);
        const Integer a = random.natural(count * limb_bits - zeros) << zeros;
        const Integer b = i % 3 == 0 ? Integer(1) : random.natural(random.between(1, count * limb_bits));
        const Integer modulus = Integer(1) << (count * limb_bits);
        std::vector<Limb> limbs(count);
        copy_limbs(limbs_of(a), limbs.data());
        add_limbs(limbs.data(), count, limbs_of(b), -1);
        ASSERT_TRUE(from_limbs(limbs) == (a - b + modulus) % modulus) << i;
        add_limbs(limbs.data(), count, limbs_of(b));
        negate_limbs(limbs.data(), count);
        ASSERT_TRUE(from_limbs(limbs) == modulus - a) << i;
    }
}

TEST(Blocks, GiveTheProductOrItsLeadingPartWhateverTheThreads) {
    Random random(2);
    for (int i = 0; i < repetitions(90); ++i) {
        const Task task(cramped(i, static_cast<double>(random.between(0, 100'000))));
        const Integer a = random.natural(random.between(1, 100'000));
        const Integer other = random.natural(random.between(1, 100'000));
        const Integer& b = i % 5 == 0 ? a : other;
        ASSERT_TRUE(multiply(a, b) == a * b) << i;
        const std::size_t dropped = random.between(0, limbs_of(a).size() + limbs_of(b).size() - 1);
        const Integer lack =
            (a * b >> (dropped * limb_bits)) - leading_product(limbs_of(a), limbs_of(b), dropped);
        ASSERT_TRUE(lack >= 0 && bit_length(lack) < 16) << i;
    }
}

TEST(Blocks, MultiplyAColumnInPlaceWhateverTheThreads) {
    Random random(3);
    for (int i = 0; i < repetitions(120); ++i) {
        const Task task(cramped(i, static_cast<double>(random.between(0, 300'000))));
        const Int64 bits = random.between(1, 9'000);
        const Matrix2 m{random.integer(bits), random.integer(bits), random.integer(bits),
                        random.integer(bits)};
        const Column v{random.integer(60'000), i % 7 == 0 ? 0 : random.integer(60'000)};
        const std::size_t dropped = i % 4 == 0 ? 0 : random.between(0, 1'000);
        Column product = v;
        multiply_in_place(m, product, dropped);
        ASSERT_TRUE(product.x == (m.a * v.x + m.b * v.y) >> (dropped * limb_bits)) << i;
        ASSERT_TRUE(product.y == (m.c * v.x + m.d * v.y) >> (dropped * limb_bits)) << i;
    }
}

/// Whether the ball holds mid 2^exponent. Rationals of this length would be slow.
bool holds_dyadic(const Ball& ball, const Integer& mid, Int64 exponent) {
    const Int64 least = std::min(ball.exponent, exponent);
    const Integer gap = abs((ball.mid << (ball.exponent - least)) - (mid << (exponent - least)));
    return gap == 0 || !(ball.radius < Bound::below(gap, least));
}

TEST(LongBalls, HoldProductsOfMidpointsThatLoseAllTheyCan) {
    Random random(4);
    for (int i = 0; i < repetitions(48); ++i) {
        const Task task(cramped(i, i % 8 < 4 ? HUGE_VAL : 40'000));
        // A leading limb of 1 makes the limbs that are cut off count most.
        const auto factor = [&](Int64 bits) {
            return i % 3 == 0 ? ones(bits + 1) : i % 3 == 1 ? Integer(-ones(bits)) : random.natural(bits);
        };
        const Int64 precision = long_bits + random.between(0, 5'000);
        const Ball x{factor(long_bits + 64 * random.between(0, 200)), random.between(-99, 99)};
        const Ball y{factor(64 * random.between(1, 5'000)), random.between(-99, 99)};
        const Ball product = multiply(x, y, precision);
        ASSERT_TRUE(holds_dyadic(product, x.mid * y.mid, x.exponent + y.exponent)) << i;
        ASSERT_LE(product.radius.exponent(), product.exponent + bit_length(product.mid) - precision + 2) << i;
        // At the far corner of two wide balls.
        const Bound reach = Bound::power_of_two(x.exponent + 40'000);
        const Ball wide =
            multiply(Ball{x.mid, x.exponent, reach}, Ball{1, x.exponent + 40'000, reach}, precision);
        ASSERT_TRUE(
            holds_dyadic(wide, 2 * (x.mid + sgn(x.mid) * shifted(1, 40'000)), 2 * x.exponent + 40'000))
            << i;
        const Int64 least = std::min(x.exponent, y.exponent);
        const Integer difference = (x.mid << (x.exponent - least)) - (y.mid << (y.exponent - least));
        ASSERT_TRUE(holds_dyadic(subtract(Ball(x), y, precision), difference, least)) << i;
    }
}

TEST(LongBalls, CountTheLimbsCutOffAFactorAndOffTheProduct) {
    const Task task(cramped(2, 40'000));
    // Nothing else is lost: the product by a power of two is exact, and is not cut again.
    const Ball x{shifted(1, 2 * long_bits) + ones(long_bits / 2)};
    EXPECT_TRUE(holds_dyadic(multiply(x, {1}, long_bits), x.mid, 0));
    const Ball y{ones(long_bits + 1)};
    EXPECT_TRUE(holds_dyadic(multiply(y, y, long_bits + 63), y.mid * y.mid, 0));
}

TEST(LongBalls, CountTheProductOfTheRadii) {
    const Task task(cramped(2, 40'000));
    const Ball x{ones(2 * long_bits), 0, Bound::power_of_two(2 * long_bits + 2)};
    const Integer corner = x.mid + shifted(1, 2 * long_bits + 2);
    EXPECT_TRUE(holds_dyadic(multiply(x, x, long_bits), corner * corner, 0));
    const Ball around_zero{0, 0, Bound(1)};
    EXPECT_TRUE(holds_dyadic(multiply(x, around_zero, long_bits), corner, 0));
    EXPECT_TRUE(holds_dyadic(multiply(around_zero, x, long_bits), corner, 0));
}

TEST(LittleMemory, GivesTheSameTermsForAnyKernelAndThreads) {
    const List& expected = cube_root_terms();
    Random random(5);
    for (int i = 0; i < repetitions(18); ++i) {
        const Task task(cramped(i, i < 6 ? HUGE_VAL : static_cast<double>(random.between(1, 200'000))));
        const auto expansion = expand(std::make_shared<EdgeNumber>(cube_root_of_two(), i % 4 < 2 ? 1 : -1));
        for (std::size_t count = 0; count < expected.size();)  // a later request has to rewind
            count = expansion->extend(count + random.between(1, expected.size()));
        ASSERT_EQ(as_list(expansion->slice(0, expected.size())), expected) << i;
    }
}

TEST(LittleMemory, PassesQuotientsLongerThanAPartAndFindsTheEnd) {
    Random random(6);
    for (int i = 0; i < repetitions(8); ++i) {
        List list = start_of(cube_root_terms(), random.between(2, 9'000));
        list[0] = random.integer(80);
        for (int k = i % 4; k > 0; --k) list[random.between(1, list.size() - 1)] = random.natural(4'500);
        ++list.back();
        const NumberPtr number = with_terms(list);
        const Task task(cramped(i, 30'000));
        const auto expansion = expand(number);
        expansion->extend(12'000);
        ASSERT_TRUE(expansion->is_complete()) << i;
        ASSERT_EQ(as_list(expansion->slice(0, -1)), list) << i;
    }
}

/// Runs all work at once, and cancels at one of the loops that are not deferred.
class Canceller final : public Executor {
  public:
    explicit Canceller(int loops) : loops_(loops) {}

    void run_loop(std::size_t count, const LoopBody& body) override {
        if (!is_deferring_ && loops_-- == 0) throw Cancelled();
        for (std::size_t i = 0; i < count; ++i) body(i);
    }
    void run_deferred(const Deferred* /*name*/, const std::function<void()>& work) override {
        is_deferring_ = true;
        work();
        is_deferring_ = false;
    }
    void note_needed(const Deferred* /*name*/) override {}

  private:
    int loops_;
    bool is_deferring_ = false;
};

TEST(LittleMemory, LeavesAnExpansionUsableWhereverItIsCancelled) {
    const List expected = start_of(cube_root_terms(), 15'000);
    const NumberPtr number = cube_root_of_two();
    number->enclose(300'000);
    for (const double room : {HUGE_VAL, 60'000.0}) {
        const Task task(cramped(2, room));
        if (active_kernel() == Kernel::portable) GTEST_SKIP() << "GMP's products have no loops";
        int cancellations = 0;
        for (bool is_cancelled = true; is_cancelled; ++cancellations) {
            const auto expansion = expand(number);
            try {
                const Canceller canceller(3 * cancellations);
                expansion->extend(expected.size());
                is_cancelled = false;
            } catch (const Cancelled&) {
                expansion->extend(expected.size());
            }
            ASSERT_EQ(as_list(expansion->slice(0, expected.size())), expected) << cancellations;
        }
        EXPECT_GT(cancellations, 10);
    }
}

TEST(LittleMemory, LeavesAnExpansionUsableIfWorkersAreCancelledAtWork) {
    const List& expected = cube_root_terms();
    for (const double room : {HUGE_VAL, 200'000.0}) {
        const auto expansion = expand(cube_root_of_two());
        for (int patience = 0; expansion->extend(0) < expected.size(); patience += 50 + patience / 4) {
            Task task(cramped(3, room));
            std::thread timer([&] {
                std::this_thread::sleep_for(std::chrono::microseconds(patience));
                task.cancel();
            });
            try {
                expansion->extend(expected.size());
            } catch (const Cancelled&) {
                EXPECT_THROW(checkpoint(), Cancelled);
            }
            timer.join();
        }
        ASSERT_EQ(as_list(expansion->slice(0, expected.size())), expected);
    }
}

Claim packed(const List& list) {
    Claim claim(true);
    for (std::size_t start = 0; start < list.size(); start += 700) {
        const List block(list.begin() + start, list.begin() + std::min(start + 700, list.size()));
        claim.unpack(pack_terms(as_terms(block), start), block.size());
    }
    return claim;
}

TEST(Unwinding, FindsTheFirstWrongTermWhateverTheThreads) {
    Random random(7);
    const NumberPtr number = cube_root_of_two();
    for (int i = 0; i < repetitions(24); ++i) {
        const Task task(cramped(i, 30'000));
        List list = start_of(cube_root_terms(), random.between(2'000, 9'000));
        const EdgeNumber edge(number, i % 4 < 2 ? 1 : -1);
        const Prefix whole = verify_claim(edge, packed(list), 0);
        ASSERT_TRUE(whole.count == list.size() && !whole.ended && !whole.matrix) << i;
        const std::size_t place = i < 3   ? i
                                  : i < 6 ? list.size() + 2 - i
                                          : random.between(0, list.size() - 1);
        list[place] += list[place] > 1 && i % 2 == 0 ? Integer(-1) : random.natural(i % 3 == 0 ? 90 : 1);
        ASSERT_EQ(verify_claim(edge, packed(list), 0).count, place) << i;
        ASSERT_EQ(verify_terms(edge, as_terms(list), list.size()).count, place) << i;
    }
}

TEST(Unwinding, LeavesEndsAndEnormousTermsToTheMatrix) {
    List list = start_of(cube_root_terms(), 3'000);
    list[2'000] = ones(40'000);
    ++list.back();
    const NumberPtr number = with_terms(list);
    const Task task(cramped(2, 10'000));
    EXPECT_TRUE(verify_claim(*number, packed(list), 0).ended);
    for (const std::size_t count : {1'999, 2'000, 2'001})
        EXPECT_EQ(verify_claim(*number, packed(start_of(list, count)), 0).count, count);
    --list.back();
    list.emplace_back(1);  // the same value
    EXPECT_EQ(verify_claim(*number, packed(list), 0).count, list.size() - 2);
}

TEST(Unwinding, AcceptsOnlyAColumnThatHoldsForEveryError) {
    // All small cases: M^-1 (A, 2^b), for the matrices of two and three terms and any A near their interval.
    constexpr Int64 bits = 11;
    int accepted = 0;
    for (int code = 0; code < 125; ++code) {
        List list{0, 1 + code % 5, 1 + code / 5 % 5};
        if (code >= 25) list.emplace_back(code / 25);
        const Matrix2 back = inverse(convergent_matrix(as_terms(list), 0, list.size()));
        for (int a = 0; a <= 1 << bits; ++a) {
            if (!proved_rest(multiply(back, Column{a, 1 << bits}), bits, 64)) continue;
            ++accepted;
            for (const int error : {-2, 2}) {
                const Column corner = multiply(back, Column{a + error, 1 << bits});
                ASSERT_TRUE(corner.x >= corner.y && corner.y >= 0) << code << ' ' << a;
            }
        }
    }
    EXPECT_GT(accepted, 100);
}

TEST(Unwinding, HandsOverAColumnFromWhichARunGoesOnWhateverTheThreads) {
    const List& expected = cube_root_terms();
    for (int i = 0; i < 6; ++i) {
        const Task task(cramped(i, 50'000));
        const NumberPtr number = std::make_shared<EdgeNumber>(cube_root_of_two(), i % 2 == 0 ? 1 : -1);
        Claim claim = packed(start_of(expected, 20'000));
        // The column is for all that is wanted, or for too little, or there is none.
        Prefix done = verify_claim(*number, claim, i % 3 * 10'000);
        ASSERT_EQ(done.rest.has_value(), i % 3 != 0);
        pack_blocks(
            {number}, std::move(done), expected.size(), 999,
            [&](std::size_t, std::size_t count, const std::string& code) { claim.unpack(code, count); });
        ASSERT_EQ(as_list(claim.slice(19'001, 31'000)),
                  List(expected.begin() + 19'001, expected.begin() + 31'000));
        ASSERT_EQ(as_list(claim.take_terms()), expected) << i;
    }
}

}  // namespace
}  // namespace sage_cf::testing
