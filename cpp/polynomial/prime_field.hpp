// Arithmetic modulo a prime p of 62 bits, for computing integer polynomials from their images modulo primes.
//
// Residues are in Montgomery's form (1985), so a product needs no division. Each p - 1 is divisible by 2^16
// at least, which provides the roots of unity for the transform in series.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The class of x is stored as x 2^64 mod p, from 0 to p - 1.
using Residue = Uint64;

/// The ring operations modulo p. The object is two words, so an inner loop can hold a copy in registers.
class Modulus {
  public:
    __extension__ using Wide = unsigned __int128;

    // Write p = 1 + t. As 2^16 divides t, p (1 - t) (1 + t^2) = 1 - t^4 = 1 modulo 2^64. So the inverse of p
    // is (1 - t) (1 + t^2).
    explicit Modulus(Uint64 p) : p_(p), inverse_((2 - p) * (1 + (p - 1) * (p - 1))) {}

    Uint64 prime() const { return p_; }
    Residue add(Residue x, Residue y) const { return subtract(x, p_ - y); }
    /// If x < y, then x - y wraps around to a huge word, and x - y + p is the smaller of the two. So taking
    /// the minimum gives the residue without a branch.
    Residue subtract(Residue x, Residue y) const { return std::min(x - y, x - y + p_); }
    Residue negate(Residue x) const { return subtract(0, x); }
    /// The product. Here x may be any word, even one that is not below p.
    Residue multiply(Residue x, Residue y) const { return reduce(Wide{x} * y); }

    /// x / 2^64 mod p, for x < p 2^64.
    Residue reduce(Wide x) const {
        const Uint64 multiple = static_cast<Uint64>(x) * inverse_;
        return subtract(static_cast<Residue>(x >> 64), static_cast<Residue>((Wide{multiple} * p_) >> 64));
    }

  private:
    Uint64 p_;
    Uint64 inverse_;  ///< of p modulo 2^64
};

/// The field of p elements. It caches a table of roots of unity, so only one thread at a time may use it.
class PrimeField : public Modulus {
  public:
    /// Every prime is above 2^least_bits.
    static constexpr int least_bits = 61;

    static constexpr Uint64 ceiling = Uint64{1} << 62;

    /// The field of the largest prime p = 1 (mod step) below `bound`. Pass `ceiling` as the bound for the
    /// first prime, and each prime as the bound for the next. Requires that `step` is a multiple of 2^16, and
    /// of the length of any transform that the field will be used for.
    static PrimeField below(Uint64 bound = ceiling, Uint64 step = Uint64{1} << 32);

    Residue one() const { return one_; }
    Residue from(Uint64 x) const { return multiply(x, square_); }
    Residue from(const Integer& x) const { return from(mpz_fdiv_ui(x.get_mpz_t(), prime())); }
    Uint64 lift(Residue x) const { return reduce(x); }
    Residue power(Residue x, Uint64 exponent) const {
        if (exponent == 0) return one_;
        for (; exponent % 2 == 0; exponent /= 2) x = multiply(x, x);
        Residue result = x;
        while ((exponent /= 2) != 0) {
            x = multiply(x, x);
            if (exponent % 2 != 0) result = multiply(result, x);
        }
        return result;
    }
    Residue inverse(Residue x) const { return power(x, prime() - 2); }

    /// An element of order exactly n. Requires that n divides p - 1.
    Residue root_of_unity(Uint64 n) const;

    /// A table whose entry h + j is w^j, for each power of two h < length, j < h and w of order 2 h.
    const std::vector<Residue>& roots_of_unity(std::size_t length) const;

  private:
    friend class ProductSum;

    explicit PrimeField(Uint64 p);
    bool is_prime() const;
    /// An element that is not a q-th power for any q in `primes`. Requires that each q divides p - 1.
    Residue element_that_is_no_power(const std::vector<Uint64>& primes) const;

    Residue one_;
    Residue square_;  ///< 2^128 mod p
    Residue non_square_ = 0;
    mutable std::vector<Residue> roots_;
};

/// A sum of products, reduced once at the end.
class ProductSum {
  public:
    explicit ProductSum(const PrimeField& field) : modulus_(field), square_(field.square_) {}

    void add(Residue x, Residue y) {
        const Modulus::Wide product = Modulus::Wide{x} * y;
        low_ += static_cast<Uint64>(product);
        high_ += static_cast<Uint64>(product >> 64);
    }
    Residue value() const {
        // Montgomery's reduction divides the sum high_ 2^64 + low_ by 2^64. So the high words only need
        // reducing modulo p, and the low word is multiplied by 2^-64.
        const Modulus::Wide high = high_ + (low_ >> 64);
        const Residue top = modulus_.multiply(modulus_.reduce(high), square_);
        return modulus_.add(top, modulus_.reduce(static_cast<Uint64>(low_)));
    }

  private:
    Modulus modulus_;
    Residue square_;
    Modulus::Wide high_ = 0, low_ = 0;
};

}  // namespace sage_cf
