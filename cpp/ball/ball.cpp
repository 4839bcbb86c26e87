#include "ball/ball.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <optional>
#include <utility>

#include "integer/passes.hpp"
#include "integer/tuning.hpp"

namespace sage_cf {
namespace {

/// Bits below the radius that a midpoint keeps. The rest are noise, and cutting them saves time.
constexpr Int64 noise_bits = 32;

/// The exponent of the last bit worth keeping in x.
Int64 last_useful_bit(const Ball& x, Int64 precision) {
    return std::max(x.exponent + bit_length(x.mid) - precision, x.radius.exponent() - noise_bits);
}

bool drops_bits(const Ball& x, Int64 exponent) {
    return exponent > x.exponent &&
           mpz_scan1(x.mid.get_mpz_t(), 0) < static_cast<mp_bitcnt_t>(exponent - x.exponent);
}

/// A long midpoint is worked on by the passes of integer/passes.hpp, which spare memory.
bool is_long(const Ball& x) { return limbs_of(x.mid).size() >= tuning::announced_limbs; }

/// Bits that a long midpoint may have in excess, as cutting them would cost a pass.
constexpr Int64 excess_bits = 5 * limb_bits;

/// Cuts the midpoint to a multiple of 2^exponent, unless it is long and that gains little.
void cut_at(Ball& x, Int64 exponent) {
    if (exponent <= x.exponent + (is_long(x) ? excess_bits : 0)) return;
    if (drops_bits(x, exponent)) x.radius = x.radius + Bound::power_of_two(exponent);
    cut_low_bits(x.mid, exponent - x.exponent);
    x.exponent = exponent;
}

/// `rounded`, in place.
Ball finished(Ball&& x, Int64 precision) {
    cut_at(x, last_useful_bit(x, precision));
    return std::move(x);
}

/// `x` itself if it is not much longer than `precision`, else a rounded copy kept in `storage`.
const Ball* shortened(const Ball& x, Int64 precision, std::optional<Ball>& storage) {
    if (bit_length(x.mid) <= precision + 2 * limb_bits) return &x;
    return &storage.emplace(rounded(x, precision + 2));
}

/// The end of x on the given side, moved outwards by at most a relative 2^-30 of the radius.
Rational end_of(const Ball& x, int side) {
    Ball end = rounded_at(x, x.radius.exponent() - noise_bits);
    if (!end.radius.is_zero()) {
        const Int64 unit = end.radius.exponent() - 53;
        const Int64 exponent = std::min(unit, end.exponent);
        const Integer radius(end.radius.mantissa() * 0x1p53);
        end.mid = shifted(end.mid, end.exponent - exponent) + side * shifted(radius, unit - exponent);
        end.exponent = exponent;
    }
    Rational result(end.mid);
    if (end.exponent >= 0) return result <<= static_cast<mp_bitcnt_t>(end.exponent);
    return result >>= static_cast<mp_bitcnt_t>(-end.exponent);
}

/// x written with the given exponent: exactly, unless that drops bits.
Ball at_exponent(const Ball& x, Int64 exponent) {
    Ball result{shifted(x.mid, x.exponent - exponent), exponent, x.radius};
    if (drops_bits(x, exponent)) result.radius = x.radius + Bound::power_of_two(exponent);
    return result;
}

Int64 exponent_of_sum(const Ball& x, const Ball& y, Int64 precision) {
    return std::max({last_useful_bit(x, precision + 2), last_useful_bit(y, precision + 2),
                     std::min(x.exponent, y.exponent)});
}

/// sum + sign y, at the exponent of `sum`.
Ball accumulated(Ball&& sum, const Ball& y, int sign, Int64 precision) {
    const Bound cut = drops_bits(y, sum.exponent) ? Bound::power_of_two(sum.exponent) : Bound();
    add_shifted(sum.mid, y.mid, y.exponent - sum.exponent, sign);
    sum.radius = sum.radius + y.radius + cut;
    return finished(std::move(sum), precision);
}

Ball signed_sum(const Ball& x, const Ball& y, int sign, Int64 precision) {
    if (y.mid == 0) return finished({copy_of(x.mid), x.exponent, x.radius + y.radius}, precision);
    if (x.mid == 0) {
        Ball copy = finished({copy_of(y.mid), y.exponent, x.radius + y.radius}, precision);
        return sign > 0 ? std::move(copy) : negate(std::move(copy));
    }
    return accumulated(at_exponent(x, exponent_of_sum(x, y, precision)), y, sign, precision);
}

Ball signed_sum(Ball&& x, const Ball& y, int sign, Int64 precision) {
    const Int64 exponent = exponent_of_sum(x, y, precision);
    if (x.mid == 0 || y.mid == 0 || exponent < x.exponent) return signed_sum(x, y, sign, precision);
    cut_at(x, exponent);
    return accumulated(std::move(x), y, sign, precision);
}

/// The leading limbs of a midpoint, without a copy, and the radius that makes up for the others.
struct Leading {
    Leading(const Ball& x, Int64 precision) : limbs(limbs_of(x.mid)), exponent(x.exponent), radius(x.radius) {
        const Int64 cut = std::max<Int64>(std::ssize(limbs) - precision / limb_bits - 3, 0);
        limbs = limbs.subspan(cut);
        exponent += cut * limb_bits;
        if (drops_bits(x, exponent)) radius = radius + Bound::power_of_two(exponent);
    }

    Limbs limbs;
    Int64 exponent;
    Bound radius;
};

Ball long_product(const Ball& x, const Ball& y, Int64 precision) {
    const Leading u(x, precision);
    const Leading v(y, precision);
    const Int64 dropped =
        std::max<Int64>(std::ssize(u.limbs) + std::ssize(v.limbs) - precision / limb_bits - 4, 0);
    const Int64 exponent = u.exponent + v.exponent + dropped * limb_bits;
    // As in `multiply`, since cutting made neither midpoint larger.
    const Bound spread = Bound::above(x.mid, x.exponent) * v.radius + y.upper_magnitude() * u.radius;
    Ball product{leading_product(u.limbs, v.limbs, dropped), exponent,
                 spread + (dropped != 0 ? Bound::power_of_two(exponent + 63) : Bound())};
    return finished(sgn(x.mid) == sgn(y.mid) ? std::move(product) : negate(std::move(product)), precision);
}

}  // namespace

Rational Ball::low() const { return end_of(*this, -1); }
Rational Ball::high() const { return end_of(*this, 1); }

Ball to_ball(const Rational& x, Int64 precision) {
    const Int64 twos = bit_length(x.get_den()) - 1;
    if (static_cast<Int64>(mpz_scan1(x.get_den_mpz_t(), 0)) == twos) {
        return finished({x.get_num(), -twos}, precision);
    }
    return divide({x.get_num()}, {x.get_den()}, precision);
}

Ball rounded_at(const Ball& x, Int64 exponent) { return at_exponent(x, std::max(exponent, x.exponent)); }

Ball rounded(const Ball& x, Int64 precision) { return rounded_at(x, last_useful_bit(x, precision)); }

Ball rounded(Ball&& x, Int64 precision) { return finished(std::move(x), precision); }

Ball trimmed(const Ball& x, Int64 bits) {
    assert(x.is_within(bits));
    constexpr Int64 guard_bits = 24;
    Ball shorter = rounded_at(x, -bits - guard_bits);
    if (!shorter.is_within(bits)) shorter = x;
    return shorter;
}

Ball midpoint(Ball x) {
    x.radius = {};
    return x;
}

Ball negate(Ball x) {
    x.mid = -x.mid;
    return x;
}

Ball shifted(Ball x, Int64 bits) {
    x.exponent += bits;
    x.radius = x.radius.shifted(bits);
    return x;
}

Ball add(const Ball& x, const Ball& y, Int64 precision) { return signed_sum(x, y, 1, precision); }
Ball add(Ball&& x, const Ball& y, Int64 precision) { return signed_sum(std::move(x), y, 1, precision); }

Ball subtract(const Ball& x, const Ball& y, Int64 precision) { return signed_sum(x, y, -1, precision); }
Ball subtract(Ball&& x, const Ball& y, Int64 precision) { return signed_sum(std::move(x), y, -1, precision); }

Ball multiply(const Ball& x, const Ball& y, Int64 precision) {
    if ((is_long(x) || is_long(y)) && x.mid != 0 && y.mid != 0) return long_product(x, y, precision);
    std::optional<Ball> x_storage;
    std::optional<Ball> y_storage;
    const Ball& u = *shortened(x, precision, x_storage);
    const Ball& v = &x == &y ? u : *shortened(y, precision, y_storage);
    // |(m + e)(n + f) - m n| <= |m| |f| + |n + f| |e|
    const Bound radius = Bound::above(u.mid, u.exponent) * v.radius + v.upper_magnitude() * u.radius;
    Ball product{multiply(u.mid, v.mid), u.exponent + v.exponent, radius};
    cut_at(product, last_useful_bit(product, precision));
    return product;
}

Ball power(const Ball& x, Uint64 exponent, Int64 precision) {
    if (exponent == 0) return {1};
    const int length = static_cast<int>(std::bit_width(exponent));
    const Int64 working = precision + length + 2;
    Ball result = rounded(x, working);
    for (int bit = length - 2; bit >= 0; --bit) {
        result = multiply(result, result, working);
        if (((exponent >> bit) & 1) != 0) result = multiply(result, x, working);
    }
    return finished(std::move(result), precision);
}

}  // namespace sage_cf
