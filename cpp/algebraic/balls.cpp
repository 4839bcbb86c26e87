// The enclosures of the nodes of the graph.
#include <algorithm>
#include <bit>
#include <mutex>
#include <utility>

#include "algebraic/knowledge.hpp"
#include "algebraic/tuning.hpp"
#include "expression/enclosure.hpp"
#include "real/tuning.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Memory is checked once for this many balls.
constexpr Int64 balls_per_check = 1024;

/// Whether `ball` says more than `old`, and still shows the sign if that did.
bool is_better(const Ball& ball, const Ball& old) {
    return (ball.sign() != 0 || old.sign() == 0) && ball.radius < old.radius;
}

/// The precision rounded up by at most a quarter. So requests that creep up seldom repeat all the work.
Int64 in_steps(Int64 precision) {
    const Int64 step = std::max<Int64>(static_cast<Int64>(std::bit_floor<Uint64>(precision)) / 4, limb_bits);
    return (precision + step - 1) / step * step;
}

}  // namespace

void Algebraic::learn(ComplexBall& z, Int64 precision) const {
    Knowledge& known = knowledge();
    const std::lock_guard lock(known.mutex);
    if (const std::optional<ComplexBall>& old = known.facts.ball) {
        if (is_better(old->real, z.real) || (old->real.sign() != 0 && z.real.sign() == 0)) z.real = old->real;
        if (is_better(old->imaginary, z.imaginary) || (old->imaginary.sign() != 0 && z.imaginary.sign() == 0))
            z.imaginary = old->imaginary;
    }
    if (bit_length(z.real.mid) + bit_length(z.imaginary.mid) > tuning::cached_enclosure_bits) return;
    known.facts.ball = z;
    known.facts.precision = std::max(known.facts.precision, precision);
}

std::optional<ComplexBall> Algebraic::known_ball(Int64 precision) const {
    if (kind_ == Kind::integer) return exactly(integer_);
    if (const Rational* value = rational())
        return ComplexBall{to_ball(*value, std::max(precision, tuning::rough_bits))};
    Knowledge* known = knowledge_.load(std::memory_order_acquire);
    if (known == nullptr) return std::nullopt;
    const std::lock_guard lock(known->mutex);
    if (known->facts.precision < precision) return std::nullopt;
    std::optional<ComplexBall> z = known->facts.ball;
    if (z && is_known_real()) z->imaginary = {};
    return z;
}

std::optional<ComplexBall> Algebraic::ball_from(std::span<ComplexBall> operands, Int64 precision,
                                                RootsOfUnity& unity) const {
    if (general_) return enclose_node(general_->operation, operands, precision, unity);
    checkpoint();
    const ComplexBall& x = operands.front();
    const ComplexBall& y = operands.back();
    std::optional<ComplexBall> z;
    if (kind_ == Kind::sum) z = add(x, y, precision);
    if (kind_ == Kind::difference) z = subtract(x, y, precision);
    if (kind_ == Kind::product) z = multiply(x, y, precision);
    if (kind_ == Kind::quotient) z = divide(x, y, precision);
    if (kind_ == Kind::square_root) z = principal_root(x, 2, precision);
    return z && !rough_.is_known() ? within_range(std::move(*z)) : z;
}

std::optional<ComplexBall> Algebraic::try_ball(Int64 precision) const {
    if (precision > tuning::graph_bits) {
        std::optional<ComplexBall> z = known_ball(precision);
        if (z) return z;
        z = enclose_expression(written_out().expression(), precision);
        if (z) learn(*z, precision);
        return z;
    }
    Int64 count = 0;
    RootsOfUnity unity(precision);
    const auto known = [precision](const Algebraic& x, std::size_t) { return x.known_ball(precision); };
    const auto combine = [&](const Algebraic& x, std::span<ComplexBall> operands, std::size_t owners) {
        if (++count % balls_per_check == 0)
            require_memory(balls_per_check * (static_cast<double>(precision) / 4 + 200),
                           "enclosing a number");
        std::optional<ComplexBall> z = x.ball_from(operands, precision, unity);
        if (!z) z = x.known_ball(0);
        if (z && x.is_known_real()) z->imaginary = {};
        // A node with one owner is reached only through that. But it may know better, from the time it was
        // made.
        if (z && (owners > 1 || x.knowledge_.load(std::memory_order_acquire) != nullptr))
            x.learn(*z, precision);
        return z;
    };
    return walk<ComplexBall>(*this, known, combine);
}

ComplexBall Algebraic::ball(Int64 precision) const {
    for (precision = std::max(precision, tuning::rough_bits);; precision *= 2) {
        if (std::optional<ComplexBall> z = try_ball(precision)) return std::move(*z);
    }
}

ComplexBall Algebraic::settle() {
    for (Int64 precision = tuning::rough_bits;; precision *= 2) {
        ComplexBall z = ball(precision);
        if (z.upper_magnitude().exponent() > limits::integer_bits + 1 && !z.excludes_zero()) continue;
        if (z.is_real()) {
            learn_real();
            rough_ = to_rough(z.real);
        }
        return z;
    }
}

ComplexBall Algebraic::enclose_complex(Int64 bits) const {
    if (is_known_rational()) return {RationalNumber(known_rational().value_or(0)).enclose(bits)};
    std::optional<ComplexBall> z;
    Int64 tried = 0;
    if (Knowledge* known = knowledge_.load(std::memory_order_acquire)) {
        const std::lock_guard lock(known->mutex);
        z = known->facts.ball;
        tried = known->facts.precision;
    }
    if (z && is_known_real()) z->imaginary = {};
    if (z && z->is_within(bits)) return fitted(*z, bits);
    if (!z && rough_.is_known()) {
        z = {to_ball(rough_)};
        if (z->is_within(bits)) return std::move(*z);
        tried = 53;
    }
    for (Int64 precision = 0;;) {
        const Int64 enough = bits + (z ? lost_bits(*z, tried) : 0).value_or(0) + tuning::enclosure_guard_bits;
        precision = in_steps(enough > tried ? enough : std::max(2 * precision, tried + tried / 4 + 1));
        if (precision > tuning::graph_bits) break;
        z = try_ball(tried = precision);
        if (z && z->is_within(bits)) return with_least_radius(std::move(*z), bits);
    }
    z = written_out().enclose_complex(bits);
    if (bit_length(z->real.mid) > tuning::cached_enclosure_bits) return std::move(*z);
    ComplexBall kept = *z;
    learn(kept, bits);
    return std::move(*z);
}

}  // namespace sage_cf
