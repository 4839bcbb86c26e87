// Integers and rationals: GMP's, with products and quotients that are tuned and can be cancelled.
//
// GMP's own operators are right for small operands. Use these wherever the input controls the size.
#pragma once

#include <gmpxx.h>

#include <span>
#include <string>

#include "support/index_table.hpp"
#include "support/words.hpp"

namespace sage_cf {

using Integer = mpz_class;
using Rational = mpq_class;
using Limb = mp_limb_t;
using DoubleLimb = __uint128_t;
using SignedDoubleLimb = __int128_t;
using Limbs = std::span<const Limb>;

inline constexpr int limb_bits = 64;
static_assert(GMP_NUMB_BITS == limb_bits, "sage_cf needs a 64-bit platform");

/// The limbs of |a|, least significant first.
inline Limbs limbs_of(const Integer& a) { return {a.get_mpz_t()->_mp_d, mpz_size(a.get_mpz_t())}; }

/// The nonnegative integer with these limbs.
Integer from_limbs(Limbs limbs);

/// The least n with |a| < 2^n.
inline Int64 bit_length(const Integer& a) {
    const Limbs limbs = limbs_of(a);
    return limbs.empty() ? 0 : static_cast<Int64>(limbs.size()) * limb_bits - __builtin_clzl(limbs.back());
}

/// A hash that depends on one more integer: on its sign, its length and the limbs at its ends.
inline Uint64 hashed(Uint64 hash, const Integer& a) {
    const Limbs limbs = limbs_of(a);
    hash = hashed(hash, static_cast<Uint64>(a.get_mpz_t()->_mp_size));
    return limbs.empty() ? hash : hashed(hash, limbs.front() + 3 * limbs.back());
}

/// floor(a * 2^bits), for `bits` of either sign.
Integer shifted(const Integer& a, Int64 bits);

/// A copy, with a checkpoint if it is long: a few plain copies of 200 MB in a row can take a second.
inline Integer copy_of(const Integer& a) { return shifted(a, 0); }

/// The working space of a long operation of GMP's, in sizes of its longest integer.
inline constexpr std::size_t gmp_copies = 4;

/// A long integer is made with room for this many limbs more, so that a carry does not move it.
inline constexpr std::size_t spare_limbs = 8;

/// Tells the watch on memory of integers that are about to be made, if their `limbs` are many.
void announce_limbs(std::size_t limbs);

/// Makes `a` zero with room for `limbs`, on huge pages if they are many, and returns that room.
Limb* reserve_limbs(Integer& a, std::size_t limbs);

/// a * b. Passing one object twice makes it a square, which is cheaper.
Integer multiply(const Integer& a, const Integer& b);

/// The product of two magnitudes over 2^(64 dropped), or less by under 2^63. Exact if dropped = 0.
/// Requires factors that are not empty, and dropped < a.size() + b.size().
Integer leading_product(Limbs a, Limbs b, std::size_t dropped);

/// The product of two magnitudes, without the transform.
Integer multiply_by_gmp(Limbs a, Limbs b);

/// base^exponent. The caller checks that the result is of a sensible size.
Integer power(const Integer& base, Uint64 exponent);

/// floor(a / b). Throws DivisionByZero.
Integer floor_quotient(const Integer& a, const Integer& b);

/// Divides a by d != 0 and returns true, or else returns false if d does not divide it.
bool divide_if_exact(Integer& a, const Integer& d);

/// The nonnegative greatest common divisor.
Integer common_divisor(const Integer& a, const Integer& b);

/// numerator / denominator in lowest terms. Throws DivisionByZero.
Rational make_rational(const Integer& numerator, const Integer& denominator);

std::string to_decimal(const Integer& a);

/// Reads an optional minus sign and digits. Throws InvalidInput on anything else.
Integer from_decimal(const std::string& digits);

}  // namespace sage_cf
