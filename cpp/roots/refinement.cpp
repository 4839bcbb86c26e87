#include "roots/refinement.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <utility>

#include "polynomial/evaluation.hpp"
#include "roots/tuning.hpp"
#include "support/memory.hpp"
#include "support/present.hpp"

namespace sage_cf {
namespace {

constexpr Int64 guard_bits = 24;

/// Peak memory of a step whose products are made in short blocks.
constexpr double least_bytes_per_bit = 0.42;

/// Newton's method takes over once its first step gains this many bits.
constexpr Int64 least_newton_gain = 6;

/// Roughly log2 |x|: |x| < 2^result <= 4 |x| unless x is zero.
Int64 magnitude(const Rational& x) { return bit_length(x.get_num()) - bit_length(x.get_den()) + 1; }

Int64 magnitude(const Ball& x) { return x.upper_magnitude().exponent(); }

Int64 accuracy(const Ball& x) { return -x.radius.exponent(); }

/// A ball around x of radius under 2^-bits.
Ball ball_within(const Rational& x, Int64 bits) {
    return to_ball(x, std::max<Int64>(bits + magnitude(x), 0) + guard_bits);
}

/// A ball that holds the whole interval.
Ball hull(const RootInterval& interval) {
    const Rational radius = (interval.high - interval.low) >> 1;
    Ball ball = ball_within(interval.low + radius, -magnitude(radius));
    ball.radius = ball.radius + to_ball(radius, guard_bits).upper_magnitude();
    return ball;
}

Rational dyadic(const Integer& mantissa, Int64 exponent) { return Ball{mantissa, exponent}.low(); }

/// Whether f has opposite signs just inside the two ends, which may be simple roots.
[[maybe_unused]] bool changes_sign(const Polynomial& f, const RootInterval& interval) {
    const auto sign_beside = [&f](const Rational& x, int side) {
        const int sign = sign_at(f, x);
        return sign != 0 ? sign : side * sign_at(derivative(f), x);
    };
    return interval.low < interval.high && sign_beside(interval.low, 1) * sign_beside(interval.high, -1) < 0;
}

}  // namespace

RootRefiner::RootRefiner(std::shared_ptr<const Polynomial> f, RootInterval interval)
    : f_(std::move(f)), interval_(std::move(interval)) {
    assert(interval_.is_point() ? sign_at(*f_, interval_.low) == 0 : changes_sign(*f_, interval_));
}

Ball RootRefiner::enclose(Int64 bits) {
    while (!newton_ball_) {
        if (interval_.is_point()) return ball_within(interval_.low, bits);
        Ball ball = hull(interval_);
        if (ball.is_within(bits)) return ball;
        if (Ball finer = ball; try_series(finer, bits) && finer.is_within(bits)) return trimmed(finer, bits);
        if (sign_after_low_ == 0) {
            if (cancelled_bits_ != 0 && try_newton(ball)) break;
            const int sign = sign_at(*f_, interval_.low);
            sign_after_low_ = sign != 0 ? sign : sign_at(derivative(*f_), interval_.low);
            if (narrow_by_doubles()) continue;
        }
        if (!try_newton(ball)) narrow_by_signs();
    }
    Ball& ball = present(newton_ball_);
    if (!ball.is_within(bits)) require_memory(least_bytes_per_bit * bits, "refining a root");
    for (bool has_tried_series = false; !ball.is_within(bits);) {
        has_tried_series = has_tried_series || try_series(ball, bits);
        if (ball.is_within(bits)) break;
        // Halving down from the goal makes the last step, which costs half the time, no longer than needed.
        Int64 goal = bits + 4;
        const Int64 reach = 2 * accuracy(ball) - lag_bits_;
        while (goal > reach && (goal + lag_bits_) / 2 + 2 < goal) goal = (goal + lag_bits_) / 2 + 2;
        newton_step(ball, goal);
    }
    return trimmed(ball, bits);
}

bool RootRefiner::try_series(Ball& ball, Int64 bits) {
    if (degree(*f_) < tuning::series_degree || !ball.is_within(fraction_accuracy)) return false;
    if (!std::exchange(has_sought_fraction_, true)) {
        if (std::optional<Rational> centre = short_fraction_near(ball)) near_.emplace(std::move(*centre));
    }
    if (near_) near_->narrow(*f_, ball, bits);
    return true;
}

void RootRefiner::learn(Narrowed narrowed) {
    if (sign_after_low_ != 0 || newton_ball_) return;
    assert(narrowed.interval.is_point() ? sign_at(*f_, narrowed.interval.low) == 0
                                        : changes_sign(*f_, narrowed.interval));
    interval_ = std::move(narrowed.interval);
    cancelled_bits_ = narrowed.cancelled_bits + guard_bits;
    // The secant of so narrow an interval is likely to gain about as many bits again.
    grid_bits_ =
        std::max<Int64>(magnitude(interval_.low) - magnitude(interval_.high - interval_.low) - guard_bits, 4);
}

Int64 RootRefiner::precision_for(const Ball& x, Int64 bits) const {
    return std::max<Int64>(bits + magnitude(x), 0) + cancelled_bits_ + guard_bits;
}

Ball RootRefiner::value_at(const Rational& x, Int64 significant_bits) {
    const Int64 length = std::max(bit_length(x.get_num()), bit_length(x.get_den()));
    for (bool first = true;; first = false) {
        const Int64 precision = length + significant_bits + cancelled_bits_ + guard_bits;
        Ball value = evaluate(*f_, to_ball(x, precision), precision);
        if (value.radius.shifted(significant_bits) < value.lower_magnitude()) return value;
        if (first && value.sign() == 0 && is_root(*f_, x)) return {};
        cancelled_bits_ = 2 * cancelled_bits_ + limb_bits;
    }
}

bool RootRefiner::cut_at(const Rational& x) {
    if (!(interval_.low < x && x < interval_.high)) return false;
    const int sign = value_at(x, 0).sign();
    if (sign != -sign_after_low_) interval_.low = x;
    if (sign != sign_after_low_) interval_.high = x;
    return true;
}

bool RootRefiner::narrow_by_doubles() {
    constexpr Int64 most_degree = 32, most_bits = 200, guess_bits = 44;
    // The coefficients must fit in doubles, however small the root makes the terms.
    const Int64 size = std::max({magnitude(interval_.low), magnitude(interval_.high), Int64{0}});
    if (degree(*f_) > most_degree || height_bits(*f_) + degree(*f_) * size > most_bits) return false;
    std::array<double, most_degree + 1> coefficients{};
    std::transform(f_->begin(), f_->end(), coefficients.begin(), [](const Integer& c) {
        assert(bit_length(c) <= most_bits);
        return c.get_d();
    });
    double low = interval_.low.get_d();
    double high = interval_.high.get_d();
    for (int step = 0; step < limb_bits; ++step) {
        const double middle = (low + high) / 2;
        double value = 0;
        for (Int64 i = degree(*f_); i >= 0; --i) value = value * middle + coefficients[i];
        (value * sign_after_low_ > 0 ? low : high) = middle;
    }
    // This is only a guess: the two cuts are exact, and sound wherever they fall.
    int exponent = 0;
    const Integer guess(std::ldexp(std::frexp(low, &exponent), guess_bits));
    cut_at(dyadic(guess - 2, exponent - guess_bits));
    cut_at(dyadic(guess + 2, exponent - guess_bits));
    return true;
}

void RootRefiner::narrow_by_signs() {
    // Ends of very different sizes, or on both sides of zero: bisect the exponent.
    if (sgn(interval_.low) != sgn(interval_.high)) {
        if (cut_at(0)) return;
        const Rational end = interval_.low + interval_.high;
        cut_at(dyadic(sgn(end), magnitude(end) - 1 - grid_bits_));
        const bool still_at_zero = sgn(interval_.low) != sgn(interval_.high);
        grid_bits_ = still_at_zero ? 2 * grid_bits_ : 2;
        return;
    }
    const Int64 low_size = magnitude(interval_.low);
    const Int64 high_size = magnitude(interval_.high);
    if (std::abs(low_size - high_size) > 4 && cut_at(dyadic(sgn(interval_.low), (low_size + high_size) / 2)))
        return;

    // Guess by the secant, snap the guess to a grid, and test the cell beside it.
    const Rational width = interval_.high - interval_.low;
    const Int64 precision = grid_bits_ + guard_bits;
    Ball share{1, -1};
    if (grid_bits_ > 2) {
        const Ball at_low = value_at(interval_.low, grid_bits_ + 4);
        const Ball drop = subtract(at_low, value_at(interval_.high, grid_bits_ + 4), precision);
        if (drop.sign() != 0) share = divide(at_low, drop, precision);
    }
    const Int64 cell = magnitude(width) - 1 - grid_bits_;
    const Ball low = ball_within(interval_.low, -cell);
    const Int64 sum_precision = std::max<Int64>(std::max(low_size, high_size) - cell, 0) + guard_bits;
    const Ball guess = add(low, multiply(share, to_ball(width, precision), precision), sum_precision);
    const Integer index = (shifted(guess.mid, guess.exponent - cell + 1) + 1) >> 1;
    const Rational point = dyadic(index, cell);
    cut_at(point);
    if (grid_bits_ == 2) {
        grid_bits_ = 4;
        return;
    }
    cut_at(dyadic(index + (point <= interval_.low ? 1 : -1), cell));
    const bool hit = interval_.high - interval_.low <= dyadic(1, cell);
    grid_bits_ = hit ? 2 * grid_bits_ : std::max<Int64>(grid_bits_ / 2, 2);
}

bool RootRefiner::try_newton(const Ball& ball) {
    const Ball slope = evaluate_derivative(*f_, ball, precision_for(ball, accuracy(ball)));
    // A step multiplies the radius by about the relative radius of the slope.
    const Int64 gain = slope.lower_magnitude().exponent() - slope.radius.exponent() - 2;
    if (slope.sign() == 0 || gain < least_newton_gain) return false;
    // The slope of a linear f is exact; any lag that lets a step double the precision will do.
    lag_bits_ = slope.radius.is_zero() ? accuracy(ball) - limb_bits : accuracy(ball) - gain;
    least_slope_ = slope.lower_magnitude();
    newton_ball_ = ball;
    return true;
}

void RootRefiner::newton_step(Ball& ball, Int64 bits) {
    auto [value, slope] =
        evaluate_for_newton(*f_, ball, precision_for(ball, bits), precision_for(ball, accuracy(ball)));
    const Int64 lost = (value.radius / least_slope_).exponent() + bits + 2;
    if (lost > 0) {
        cancelled_bits_ += lost + guard_bits;
        return;
    }
    if (slope.sign() != 0) {
        const Ball step = divide(std::move(value), std::move(slope),
                                 std::max<Int64>(bits - accuracy(ball), 0) + guard_bits);
        Ball next = subtract(Ball{copy_of(ball.mid), ball.exponent}, step,
                             std::max<Int64>(bits + magnitude(ball), 0) + guard_bits);
        if (next.radius.shifted(1) < ball.radius) {
            ball = rounded_at(next, -bits - guard_bits);
            return;
        }
    }
    cancelled_bits_ = 2 * cancelled_bits_ + limb_bits;  // rounding, not the radius, spoilt the slope
}

}  // namespace sage_cf
