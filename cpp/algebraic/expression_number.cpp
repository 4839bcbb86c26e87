#include "algebraic/expression_number.hpp"

#include <algorithm>
#include <cassert>
#include <mutex>
#include <utility>

#include "algebraic/tuning.hpp"
#include "equality/equality.hpp"
#include "expression/enclosure.hpp"
#include "real/tuning.hpp"

namespace sage_cf {
namespace {

Ball with_least_radius(Ball x, Int64 bits) {
    if (x.mid == 0) x.exponent = 0;
    const Bound least = Bound::power_of_two(std::min(x.exponent, -bits) - limb_bits);
    if (!x.radius.is_zero() && x.radius < least) x.radius = least;
    return x;
}

}  // namespace

ComplexBall with_least_radius(ComplexBall z, Int64 bits) {
    return {with_least_radius(std::move(z.real), bits), with_least_radius(std::move(z.imaginary), bits)};
}

ComplexBall fitted(const ComplexBall& z, Int64 bits) {
    const Int64 wanted = std::max<Int64>(bits + z.upper_magnitude().exponent(), 0);
    ComplexBall shorter = rounded(z, wanted + 2 * tuning::rough_bits);
    if (!shorter.is_within(bits)) shorter = z;
    return with_least_radius(std::move(shorter), bits);
}

std::optional<Int64> lost_bits(const ComplexBall& z, Int64 precision) {
    // A radius that swamps the value may have grown out of all proportion, and predicts nothing.
    const bool is_telling = !z.radius().is_zero() && (z.excludes_zero() || z.is_within(0));
    return is_telling ? std::optional(z.radius().exponent() + precision) : std::nullopt;
}

ExpressionNumber::ExpressionNumber(Expression expression) : expression_(std::move(expression)) {
    assert(is_well_formed(expression_));
    if (expression_.back().operation == Operation::rational) rational_ = expression_.back().value;
}

ExpressionNumber::ExpressionNumber(Expression expression, const ComplexBall& ball, Int64 precision)
    : ExpressionNumber(std::move(expression)) {
    learn(ball, precision);
}

void ExpressionNumber::learn(const ComplexBall& ball, Int64 precision) const {
    lost_bits_ = lost_bits(ball, precision).value_or(lost_bits_);
    const bool is_short =
        bit_length(ball.real.mid) + bit_length(ball.imaginary.mid) <= tuning::cached_enclosure_bits;
    if (is_short && (!ball_ || ball.radius() < ball_->radius())) ball_ = ball;
}

Ball ExpressionNumber::enclose(Int64 bits) const { return enclose_complex(bits).real; }

ComplexBall ExpressionNumber::enclose_complex(Int64 bits) const {
    const std::lock_guard lock(enclosure_mutex_);
    if (ball_ && ball_->is_within(bits)) return fitted(*ball_, bits);
    if (rational_) return {RationalNumber(*rational_).enclose(bits)};
    for (Int64 precision = std::max(least_precision_, tuning::rough_bits);;) {
        precision = std::max(precision, bits + lost_bits_ + tuning::enclosure_guard_bits);
        std::optional<ComplexBall> ball = enclose_expression(expression_, precision);
        if (ball) learn(*ball, precision);
        if (ball && ball->is_within(bits)) return with_least_radius(std::move(*ball), bits);
        if (bits + lost_bits_ + tuning::enclosure_guard_bits <= precision) precision *= 2;
        if (!ball) least_precision_ = precision;
    }
}

ComplexBall ExpressionNumber::best_ball() const {
    {
        const std::lock_guard lock(enclosure_mutex_);
        if (ball_) return *ball_;
    }
    return enclose_complex(0);
}

std::optional<Rational> ExpressionNumber::known_rational() const {
    const std::lock_guard lock(enclosure_mutex_);
    return rational_;
}

const NormalForm& ExpressionNumber::normal_form() const {
    const std::lock_guard lock(form_mutex_);
    if (!normal_form_) normal_form_ = std::make_unique<NormalForm>(expression_);
    return *normal_form_;
}

bool ExpressionNumber::equals(const Rational& x) const {
    Findings findings;
    return equals(x, findings);
}

bool ExpressionNumber::equals(const Rational& x, Findings& findings) const {
    if (const std::optional<Rational> known = known_rational()) return *known == x;
    if (expression_.back().operation == Operation::root) return expression_.back().root->equals(x);
    if (!is_equal(expression_, x, [this](Int64 bits) { return enclose_complex(bits); }, findings))
        return false;
    const std::lock_guard lock(enclosure_mutex_);
    rational_ = x;
    return true;
}

}  // namespace sage_cf
