// Integers and rationals. The types are GMP's, and this file adds arithmetic for long operands.
//
// Unlike GMP's own operators, these functions can be cancelled and respect the memory limits, and long
// products use the transforms in fourier/ and transform/. GMP's operators are fine for small operands. Use
// these functions wherever the input controls the size. A *limb* is a digit in base 2^64, as in GMP.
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

/// Mixes `a` into `hash`. Only the sign, the length and the first and last limbs of `a` are used.
inline Uint64 hashed(Uint64 hash, const Integer& a) {
    const Limbs limbs = limbs_of(a);
    hash = hashed(hash, static_cast<Uint64>(a.get_mpz_t()->_mp_size));
    return limbs.empty() ? hash : hashed(hash, limbs.front() + 3 * limbs.back());
}

/// floor(a * 2^bits), for `bits` of either sign.
Integer shifted(const Integer& a, Int64 bits);

/// A copy of `a` that can be cancelled if `a` is long. A few plain copies of 200 MB in a row can take a
/// second.
inline Integer copy_of(const Integer& a) { return shifted(a, 0); }

/// The working space of a long GMP operation, as a multiple of the size of its longest integer.
inline constexpr std::size_t gmp_copies = 4;

/// A long integer is allocated with this many extra limbs, so that a carry does not force a reallocation.
inline constexpr std::size_t spare_limbs = 8;

/// Call this before allocating integers of `limbs` limbs in all. If that is large, checks it against the
/// memory limits (support/memory.hpp), and may throw OutOfMemory.
void check_room_for_limbs(std::size_t limbs);

/// Sets `a` to zero with a capacity of at least `limbs`, and returns its buffer. A large buffer uses huge
/// pages.
Limb* reserve_limbs(Integer& a, std::size_t limbs);

/// a * b. Passing one object twice makes it a square, which is cheaper.
Integer multiply(const Integer& a, const Integer& b);

/// The product a b without its `dropped` low limbs. The result is at most a b / 2^(64 dropped), and falls
/// short of that by under 2^63. It is exactly a b if dropped = 0. Requires that neither factor is empty, and
/// dropped < a.size() + b.size().
Integer leading_product(Limbs a, Limbs b, std::size_t dropped);

/// The product a b, computed by GMP and not by the backend's transforms.
Integer multiply_by_gmp(Limbs a, Limbs b);

/// base^exponent. The caller checks that the result is of a sensible size.
Integer power(const Integer& base, Uint64 exponent);

/// floor(a / b). Throws DivisionByZero.
Integer floor_quotient(const Integer& a, const Integer& b);

/// If d divides a, replaces a by a / d and returns true. Otherwise leaves a unchanged. Requires d != 0.
bool divide_if_exact(Integer& a, const Integer& d);

/// The nonnegative greatest common divisor.
Integer common_divisor(const Integer& a, const Integer& b);

/// numerator / denominator in lowest terms. Throws DivisionByZero.
Rational make_rational(const Integer& numerator, const Integer& denominator);

std::string to_decimal(const Integer& a);

/// Reads an optional minus sign and digits. Throws InvalidInput on anything else.
Integer from_decimal(const std::string& digits);

}  // namespace sage_cf
