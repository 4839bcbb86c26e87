#include "expression/enclosure.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "polynomial/evaluation.hpp"
#include "support/memory.hpp"
#include "support/meter.hpp"
#include "support/task.hpp"
#include "tower/tuning.hpp"

namespace sage_cf {
namespace {

/// Balls are kept between 2^-range and 2^range, so that no exponent overflows.
constexpr Int64 range = Int64{1} << 50;

Ball negligible() { return {0, 0, Bound::power_of_two(-range)}; }

ComplexBall negligible_like(const ComplexBall& x) {
    return {negligible(), x.is_real() ? Ball{} : negligible()};
}

/// Whether x^n is sure to stay within a few times the range.
bool may_raise(const ComplexBall& x, double n) {
    const Bound size = x.upper_magnitude();
    return size.is_zero() || std::abs(static_cast<double>(size.exponent())) * n < range;
}

std::optional<ComplexBall> enclose_power(const ComplexBall& x, const Rational& exponent, Int64 precision) {
    const Uint64 p = exponent.get_num().get_ui();  // the absolute value
    std::optional<ComplexBall> result = principal_root(x, exponent.get_den().get_ui(), precision);
    if (!result) return std::nullopt;
    if (!may_raise(*result, static_cast<double>(p))) {
        const bool vanishes = exponent > 0 && result->upper_magnitude().exponent() < 0;
        return vanishes ? std::optional(negligible_like(x)) : std::nullopt;
    }
    if (p != 1) result = power(*result, p, precision);
    if (exponent < 0) return divide(exactly(1), *result, precision);
    return result;
}

std::optional<ComplexBall> enclose_polynomial(const Node& node, const ComplexBall& x, Int64 precision) {
    const Polynomial& g = node.coefficients;
    if (may_raise(x, static_cast<double>(degree(g))))
        return scaled(evaluate(g, x, precision), node.value, precision);
    const Int64 size = x.upper_magnitude().exponent();
    if (size >= 0) return std::nullopt;
    // Here |x| <= 1/2, so |x| + |x|^2 + ... <= 2 |x|. The terms after the constant thus sum to at most
    // 2 |x| max |g_i| < 2^(1 + size + height_bits(g)).
    const Bound rest = Bound::power_of_two(size + 1 + height_bits(g));
    return scaled({{g[0], 0, rest}, {0, 0, x.is_real() ? Bound() : rest}}, node.value, precision);
}

std::optional<ComplexBall> enclose_homography(const std::vector<Integer>& g, const ComplexBall& x,
                                              Int64 precision) {
    const auto linear = [&](const Integer& a, const Integer& b) {
        return add(multiply(x, exactly(a), precision), exactly(b), precision);
    };
    return divide(linear(g[0], g[1]), linear(g[2], g[3]), precision);
}

std::optional<ComplexBall> enclose_unchecked(const Node& node, std::span<const ComplexBall> balls,
                                             Int64 precision, RootsOfUnity& unity) {
    switch (node.operation) {
        case Operation::rational:
            return ComplexBall{to_ball(node.value, precision)};
        case Operation::root:
            return ComplexBall{node.root->enclose(precision)};
        case Operation::cosine:
            return ComplexBall{unity.enclose(node.value).real};
        case Operation::unity:
            if (node.value.get_den() == 2) return ComplexBall{{}, {node.value.get_num()}};
            return unity.enclose(node.value);
        case Operation::sum: {
            ComplexBall sum{to_ball(node.value, precision)};
            for (const std::size_t operand : node.operands) {
                checkpoint();
                sum = add(std::move(sum), balls[operand], precision);
            }
            return sum;
        }
        case Operation::product: {
            std::optional<ComplexBall> product = scaled(balls[node.operands[0]], node.value, precision);
            for (std::size_t i = 1; i < node.operands.size() && product; ++i) {
                product = within_range(multiply(*product, balls[node.operands[i]], precision));
            }
            return product;
        }
        case Operation::power:
            return enclose_power(balls[node.operands[0]], node.value, precision);
        case Operation::polynomial:
            return enclose_polynomial(node, balls[node.operands[0]], precision);
        case Operation::homography:
            return enclose_homography(node.coefficients, balls[node.operands[0]], precision);
        case Operation::conjugate:
            return conjugate(balls[node.operands[0]]);
        case Operation::real_part:
            return ComplexBall{balls[node.operands[0]].real};
        case Operation::disc_root:
            return enclose_root(operand_balls(node, balls), *node.disc, precision);
    }
    return std::nullopt;
}

/// The least number of balls of the working precision that the node needs beside its operands and its result.
double temporary_balls(const Node& node) {
    constexpr double for_real_product = 1.9, for_real_quotient = 7;
    if (node.operation == Operation::disc_root)
        return working_balls + 4 * static_cast<double>(node.operands.size());
    if (!node.is_real || is_angle(node))
        return working_balls + (node.is_real ? 0 : static_cast<double>(node.coefficients.size()));
    const bool divides =
        node.operation == Operation::homography || (node.operation == Operation::power && node.value < 0);
    return divides ? for_real_quotient : for_real_product;
}

/// Whether a node's ball is as short at any precision.
bool is_short(const Node& node) { return node.operation == Operation::rational && node.value.get_den() == 1; }

/// Throws OutOfMemory unless that many nodes can be held, and any node be worked out beside them.
void require_room(const Expression& expression, double held, Int64 precision) {
    double temporary = 0;
    double parts = 1;
    for (const Node& node : expression) {
        temporary = std::max(temporary, temporary_balls(node));
        if (node.operation == Operation::unity || node.operation == Operation::disc_root) parts = 2;
    }
    require_memory(parts * (held + temporary) / 8 * precision, "enclosing a number");
}

/// When each ball is needed. A term that only one sum uses is added to that sum's running total as
/// soon as it is known, so a long sum holds two balls and not all its terms.
struct Schedule {
    explicit Schedule(const Expression& expression) : uses(use_counts(expression)), total(expression.size()) {
        for (std::size_t i = 0; i < expression.size(); ++i) {
            if (expression[i].operation != Operation::sum) continue;
            for (const std::size_t operand : expression[i].operands) {
                if (uses[operand] == 1) total[operand] = i;
            }
        }
    }

    /// The greatest number of balls that are held at once.
    Int64 peak(const Expression& expression) const {
        std::vector<std::size_t> left = uses;
        std::vector<bool> held(expression.size());
        Int64 count = 0;
        Int64 most = 0;
        for (std::size_t i = 0; i < expression.size(); ++i) {
            const std::size_t place = total[i] != 0 ? total[i] : i;
            if (place != i && held[i]) --count;
            if (!held[place] && (place != i || !is_short(expression[i]))) most = std::max(most, ++count);
            held[place] = true;
            for (const std::size_t operand : expression[i].operands) {
                if (--left[operand] == 0 && total[operand] == 0 && !is_short(expression[operand])) --count;
            }
        }
        return most;
    }

    std::vector<std::size_t> uses;
    std::vector<std::size_t> total;  ///< the sum that takes each node at once, or 0
};

}  // namespace

std::optional<ComplexBall> within_range(ComplexBall z) {
    for (Ball* x : {&z.real, &z.imaginary}) {
        const Bound size = x->upper_magnitude();
        if (size.exponent() > range) return std::nullopt;
        if (size.exponent() < -range && !size.is_zero()) *x = negligible();
    }
    return z;
}

std::vector<ComplexBall> operand_balls(const Node& node, std::span<const ComplexBall> balls) {
    std::vector<ComplexBall> result;
    result.reserve(node.operands.size());
    for (const std::size_t operand : node.operands) result.push_back(balls[operand]);
    return result;
}

std::optional<ComplexBall> enclose_node(const Node& node, std::span<const ComplexBall> balls, Int64 precision,
                                        RootsOfUnity& unity) {
    checkpoint();
    std::optional<ComplexBall> ball = enclose_unchecked(node, balls, precision, unity);
    if (ball && node.is_real) ball->imaginary = {};
    return ball ? within_range(std::move(*ball)) : std::nullopt;
}

std::optional<std::vector<ComplexBall>> enclose_all(const Expression& expression, Int64 precision) {
    require_room(expression, static_cast<double>(expression.size()), precision);
    std::vector<ComplexBall> balls;
    balls.reserve(expression.size());
    RootsOfUnity unity(precision);
    for (const Node& node : expression) {
        std::optional<ComplexBall> ball = enclose_node(node, balls, precision, unity);
        if (!ball) return std::nullopt;
        balls.push_back(std::move(*ball));
    }
    return balls;
}

double enclosure_work(const Expression& expression, double precision) {
    double products = 0;
    double short_steps = 0;  // whose work does not grow with the precision
    for (const Node& node : expression) {
        const auto operands = static_cast<double>(node.operands.size());
        const double index = bit_length(node.value.get_den());
        double own = operands;
        if (node.operation == Operation::sum) own = 0.1 * operands;
        if (node.operation == Operation::power)
            own = (index > 2 ? 6 * index : index) + bit_length(node.value.get_num());
        if (is_angle(node)) own = 12 * index + 10;
        if (node.operation == Operation::root) {
            own = 4 * std::sqrt(degree(node.root->polynomial()));
            short_steps += 60;
        }
        if (node.operation == Operation::disc_root) own = 4 * operands;
        products += (own + std::sqrt(static_cast<double>(node.coefficients.size()))) * (node.is_real ? 1 : 3);
    }
    return short_steps * tuning::ball_work +
           products * (tuning::ball_work + product_work(precision, precision));
}

std::optional<ComplexBall> enclose_expression(const Expression& expression, Int64 precision) {
    Schedule schedule(expression);
    RootsOfUnity unity(precision);
    require_room(expression, static_cast<double>(schedule.peak(expression)), precision);
    std::vector<ComplexBall> balls(expression.size());  // before a sum is reached, its running total
    for (std::size_t i = 0; i < expression.size(); ++i) {
        std::optional<ComplexBall> ball = enclose_node(expression[i], balls, precision, unity);
        if (!ball) return std::nullopt;
        for (const std::size_t operand : expression[i].operands) {
            if (--schedule.uses[operand] == 0) balls[operand] = {};
        }
        if (expression[i].operation == Operation::sum) {
            ball = add(*ball, std::exchange(balls[i], {}), precision);
            if (expression[i].is_real) ball->imaginary = {};
        }
        if (const std::size_t sum = schedule.total[i]; sum != 0) {
            balls[sum] = add(std::move(balls[sum]), *ball, precision);
        } else {
            balls[i] = std::move(*ball);
        }
    }
    return std::move(balls.back());
}

}  // namespace sage_cf
