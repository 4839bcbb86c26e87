#include "ball/root_of_unity.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <stdexcept>
#include <utility>

#include "ball/residual.hpp"
#include "support/limits.hpp"

namespace sage_cf {
namespace {

const Integer scaled_pi(  // the floor of pi 2^512
    "3243F6A8885A308D313198A2E03707344A4093822299F31D0082EFA98EC4E6C89"
    "452821E638D01377BE5466CF34E90C6CC0AC29B7C97C50DD3F84D5B5B5470917",
    16);

constexpr Int64 unity_seed_bits = 500;
constexpr Int64 unity_guard_bits = 64;

/// These keep the shared powers within a few megabytes.
constexpr Int64 most_shared_bits = 1 << 16;
constexpr std::size_t most_denominators = 8;

/// exp(i angle pi), to about `precision` <= unity_seed_bits bits.
ComplexBall exponential(const Rational& angle, Int64 precision) {
    assert(angle > 0 && angle <= 1 && precision <= unity_seed_bits);
    const Int64 bits = precision + 12;
    const Integer t = (scaled_pi >> (512 - bits)) * angle.get_num() / angle.get_den();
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
ComplexBall guess_root_of_unity(const ComplexBall& seed, Uint64 n, Int64 precision) {
    if (precision <= unity_seed_bits) return midpoint(seed);
    const Int64 half = half_of(precision, n);
    const Int64 working = precision + unity_guard_bits;
    const ComplexBall z = guess_root_of_unity(seed, n, half);
    ComplexBall step =
        multiply(z, subtract(power(z, n, working), exactly(1), working), half + unity_guard_bits);
    for (Ball* part : {&step.real, &step.imaginary})
        *part = divide(*part, {Integer(n)}, half + unity_guard_bits);
    return midpoint(subtract(z, step, working));
}

}  // namespace

ComplexBall enclose_root_of_unity(const Rational& angle, Int64 precision) {
    assert(angle != 0 && abs(angle) <= 1 && angle.get_den() <= limits::root_index);
    if (angle < 0) return conjugate(enclose_root_of_unity(-angle, precision));
    if (precision <= unity_seed_bits) return exponential(angle, precision);
    const Uint64 n = 2 * angle.get_den().get_ui();
    const Int64 goal = precision + static_cast<Int64>(std::bit_width(n));
    const Int64 half = half_of(goal + static_cast<Int64>(std::bit_width(n)), n);
    Int64 first = half;
    while (first > unity_seed_bits) first = half_of(first, n);
    const ComplexBall seed = exponential(angle, first);
    std::optional<ComplexBall> z =
        root_of_unity_from_guess(seed, n, guess_root_of_unity(seed, n, half), goal + unity_guard_bits);
    if (!z) throw std::logic_error("Newton's iteration for a root of unity did not converge");
    return std::move(*z);
}

ComplexBall RootsOfUnity::enclose(const Rational& angle) {
    if (precision_ <= unity_seed_bits || precision_ > most_shared_bits)
        return enclose_root_of_unity(angle, precision_);
    if (squares_.size() > most_denominators) squares_.clear();
    const Uint64 q = angle.get_den().get_ui();
    const auto [known, is_new] = squares_.try_emplace(q);
    if (is_new) return enclose_root_of_unity(angle, precision_);
    std::vector<ComplexBall>& squares = known->second;
    const Int64 working = precision_ + 3 * static_cast<Int64>(std::bit_width(q));
    if (squares.empty()) squares.push_back(enclose_root_of_unity({1, q}, working));
    ComplexBall z = exactly(1);
    for (Uint64 p = angle.get_num().get_ui(), k = 0; p != 0; p /= 2, ++k) {
        if (k == squares.size()) squares.push_back(multiply(squares.back(), squares.back(), working));
        if (p % 2 == 1) z = multiply(z, squares[k], working);
    }
    return angle < 0 ? conjugate(std::move(z)) : z;
}

}  // namespace sage_cf
