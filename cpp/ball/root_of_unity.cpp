#include "ball/root_of_unity.hpp"

#include <bit>
#include <stdexcept>
#include <utility>

namespace sage_cf {
namespace {

constexpr std::int64_t seed_bits = 110;
constexpr std::int64_t guard_bits = 64;

/// z^n - 1.
ComplexBall residual(const ComplexBall& z, std::uint64_t n, std::int64_t precision) {
    return subtract(power(z, n, precision), exactly(1), precision);
}

/// exp(i angle pi), to about seed_bits bits.
ComplexBall exponential(const Rational& angle) {
    constexpr std::int64_t precision = 128;
    const Ball pi{Integer("3243F6A8885A308D313198A2E03707344", 16), -128, Bound::power_of_two(-128)};
    const Ball t = multiply(pi, to_ball(angle, precision), precision);
    ComplexBall sum = exactly(1);
    Ball term{1};
    for (int k = 1; term.upper_magnitude().exponent() > -precision; ++k) {
        term = divide(multiply(term, t, precision), {k}, precision);
        Ball& part = k % 2 == 0 ? sum.real : sum.imaginary;
        part = add(part, k % 4 < 2 ? term : negate(term), precision);
    }
    // For real t, the remainder of the series of exp(i t) is at most the first term left out.
    const Bound remainder = term.upper_magnitude() * t.upper_magnitude();
    sum.real.radius = sum.real.radius + remainder;
    sum.imaginary.radius = sum.imaginary.radius + remainder;
    return sum;
}

/// Newton's iteration z - z (z^n - 1) / n, which turns an error e into about n e^2.
ComplexBall guess_root_of_unity(const ComplexBall& seed, std::uint64_t n, std::int64_t precision) {
    if (precision <= seed_bits) return midpoint(seed);
    const std::int64_t half = (precision + static_cast<std::int64_t>(std::bit_width(n))) / 2 + 4;
    const std::int64_t working = precision + guard_bits;
    const ComplexBall z = guess_root_of_unity(seed, n, half);
    ComplexBall step = multiply(z, residual(z, n, working), half + guard_bits);
    for (Ball* part : {&step.real, &step.imaginary}) *part = divide(*part, {Integer(n)}, half + guard_bits);
    return midpoint(subtract(z, step, working));
}

}  // namespace

ComplexBall enclose_root_of_unity(const Rational& angle, std::int64_t precision) {
    if (angle < 0) return conjugate(enclose_root_of_unity(-angle, precision));
    ComplexBall seed = exponential(angle);
    if (precision <= seed_bits) return seed;
    const std::uint64_t n = 2 * angle.get_den().get_ui();
    const std::int64_t goal = precision + static_cast<std::int64_t>(std::bit_width(n));
    ComplexBall z = guess_root_of_unity(seed, n, goal);
    // If z^n = 1 + e with |e| <= 1/2, then z / (1 + e)^(1/n) is an n-th root of unity within |e| of z.
    // Such roots are at least 4 / n apart, so one within 1 / n of the seed is the seed's.
    const Bound error = residual(z, n, goal + guard_bits).upper_magnitude();
    const Bound distance = error + subtract(z, seed, seed_bits).upper_magnitude();
    if (!(distance * Bound(static_cast<double>(n)) < Bound(1))) {
        throw std::logic_error("Newton's iteration for a root of unity did not converge");
    }
    z.real.radius = z.imaginary.radius = error;
    return z;
}

}  // namespace sage_cf
