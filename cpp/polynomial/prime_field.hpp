// Arithmetic modulo a prime p of 62 bits with 2^16 dividing p - 1, in Montgomery's form (1985).
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// x 2^64 mod p, below p, stands for x.
using Residue = Uint64;

/// The ring operations, which are cheap to copy into registers.
class Modulus {
  public:
    __extension__ using Wide = unsigned __int128;

    // With p = 1 + t and 2^16 dividing t, p (1 - t) (1 + t^2) = 1 - t^4 = 1 modulo 2^64.
    explicit Modulus(Uint64 p) : p_(p), inverse_((2 - p) * (1 + (p - 1) * (p - 1))) {}

    Uint64 prime() const { return p_; }
    Residue add(Residue x, Residue y) const { return subtract(x, p_ - y); }
    /// If x - y wraps around, adding p makes it smaller. Taking the minimum needs no branch.
    Residue subtract(Residue x, Residue y) const { return std::min(x - y, x - y + p_); }
    Residue negate(Residue x) const { return subtract(0, x); }
    /// x may be any word.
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

/// Keeps a table for its transforms, so one thread at a time may use it.
class PrimeField : public Modulus {
  public:
    /// Every prime is above 2^least_bits.
    static constexpr int least_bits = 61;

    static constexpr Uint64 ceiling = Uint64{1} << 62;

    /// The field of the largest prime p = 1 (mod step) below `bound`, which is the ceiling or an earlier
    /// prime. Requires that 2^16 divides the step, and so does the length of any transform.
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
    /// Requires primes that divide p - 1.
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
        // The high words count as they are, and the low ones count 2^-64 times.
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
