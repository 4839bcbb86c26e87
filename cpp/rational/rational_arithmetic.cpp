#include "rational/rational_arithmetic.hpp"

#include <algorithm>
#include <cmath>

#include "ball/ball.hpp"
#include "integer/refusals.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace sage_cf {
namespace {

/// GMP's own operations take under a millisecond up to here.
constexpr Int64 short_bits = 1 << 15;

bool are_short(const Rational& x, const Rational& y) { return height_bits(x) + height_bits(y) < short_bits; }

void require_room(double bits) {
    require_bits(bits - 1);  // a product may have one bit less than its factors together
    require_memory(2 * bits, "an exact rational");
}

}  // namespace

Int64 height_bits(const Rational& x) { return std::max(bit_length(x.get_num()), bit_length(x.get_den())); }

Rational exact_sum(const Rational& x, const Rational& y) {
    if (are_short(x, y) || (x.get_den() == 1 && y.get_den() == 1)) return x + y;
    require_room(std::max(height_bits(x), height_bits(y)));
    const Integer numerator = multiply(x.get_num(), y.get_den()) + multiply(y.get_num(), x.get_den());
    const Integer denominator = multiply(x.get_den(), y.get_den());
    if (x.get_den() == 1 || y.get_den() == 1) return {numerator, denominator};
    return make_rational(numerator, denominator);
}

Rational exact_product(const Rational& x, const Rational& y) {
    if (are_short(x, y)) return x * y;
    const Rational u = make_rational(x.get_num(), y.get_den());
    const Rational v = make_rational(y.get_num(), x.get_den());
    require_room(std::max(bit_length(u.get_num()) + bit_length(v.get_num()),
                          bit_length(u.get_den()) + bit_length(v.get_den())));
    return {multiply(u.get_num(), v.get_num()), multiply(u.get_den(), v.get_den())};
}

double power_bits(const Rational& x, const Rational& exponent) {
    if (height_bits(x) == 1) return 0;
    const Bound size = std::max(Bound::below(x.get_num()), Bound::below(x.get_den()));
    const double times = bit_length(exponent.get_num()) < 1000 ? std::abs(exponent.get_d()) : HUGE_VAL;
    return times * (std::log2(size.mantissa()) + size.exponent());
}

Rational exact_power(const Rational& x, const Integer& exponent) {
    if (exponent == 0) return 1;
    if (x == 0 && exponent < 0) throw DivisionByZero("division by zero");
    if (height_bits(x) == 1) return mpz_even_p(exponent.get_mpz_t()) != 0 ? Rational(abs(x)) : x;
    require_room(power_bits(x, exponent));
    const Uint64 n = exponent.get_ui();
    Rational result(power(x.get_num(), n), power(x.get_den(), n));
    if (exponent < 0) mpq_inv(result.get_mpq_t(), result.get_mpq_t());
    return result;
}

std::optional<Integer> exact_root(const Integer& a, Uint64 n) {
    Integer root;
    if (bit_length(a) < short_bits) {
        return mpz_root(root.get_mpz_t(), a.get_mpz_t(), n) != 0 ? std::optional(root) : std::nullopt;
    }
    const Ball ball = nth_root({a}, n, bit_length(a) / static_cast<Int64>(n) + limb_bits);
    root = (shifted(ball.mid, ball.exponent + 1) + 1) >> 1;
    return power(root, n) == a ? std::optional(root) : std::nullopt;
}

Integer common_denominator(const Integer& a, const Rational& x) {
    return x.get_den() == 1 ? a : multiply(a, make_rational(a, x.get_den()).get_den());
}

Integer clear_denominators(const std::vector<Rational>& values, std::vector<Integer>& numerators) {
    std::vector<Integer> multiples{1};
    double count = 0;
    for (const Rational& x : values) {
        if (x.get_den() != 1) multiples.push_back(x.get_den());
        if (x != 0) ++count;
    }
    const Integer common = in_pairs(std::move(multiples), [](const Integer& a, const Integer& b) {
        Integer multiple = common_denominator(a, {1, b});
        require_bits(bit_length(multiple));
        return multiple;
    });
    require_memory(count * static_cast<double>(bit_length(common)) / 2, "clearing denominators");
    for (const Rational& x : values) {
        numerators.push_back(x == 0 ? Integer(0)
                                    : multiply(x.get_num(), floor_quotient(common, x.get_den())));
    }
    return common;
}

}  // namespace sage_cf
