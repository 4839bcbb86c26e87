#include "ball/root_of_unity.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <utility>

namespace sage_cf {
namespace {

constexpr std::int64_t seed_bits = 500;
constexpr std::int64_t guard_bits = 64;

/// z^n - 1.
ComplexBall residual(const ComplexBall& z, std::uint64_t n, std::int64_t precision) {
    return subtract(power(z, n, precision), exactly(1), precision);
}

/// exp(i angle pi), to about `precision` <= seed_bits bits.
ComplexBall exponential(const Rational& angle, std::int64_t precision) {
    static const Integer pi(  // the floor of pi 2^512
        "3243F6A8885A308D313198A2E03707344A4093822299F31D0082EFA98EC4E6C89"
        "452821E638D01377BE5466CF34E90C6CC0AC29B7C97C50DD3F84D5B5B5470917",
        16);
    const std::int64_t bits = precision + 12;
    const Integer t = (pi >> (512 - bits)) * angle.get_num() / angle.get_den();
    Integer term = Integer(1) << bits;
    ComplexBall sum{{term, -bits}, {0, -bits}};
    unsigned long k = 0;
    while (term != 0) {
        mpz_mul(term.get_mpz_t(), term.get_mpz_t(), t.get_mpz_t());
        term >>= bits;
        term /= ++k;
        Integer& part = k % 2 == 0 ? sum.real.mid : sum.imaginary.mid;
        (k % 4 < 2 ? mpz_add : mpz_sub)(part.get_mpz_t(), part.get_mpz_t(), term.get_mpz_t());
    }
    // In units of 2^-bits, t is off by under 2, and so is exp(i t). As t < 3.2, the error of term k obeys
    // e_k < 3.2 e_(k-1) / k + 1, and so stays under 5. For real t the remainder of the series is at most the
    // first term left out, which is under 5 * 3.2 / 2 = 8, as the last one was cut to zero.
    sum.real.radius = sum.imaginary.radius = Bound(static_cast<double>(5 * k + 10), -bits);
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
    ComplexBall seed = exponential(angle, std::min(precision, seed_bits));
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
