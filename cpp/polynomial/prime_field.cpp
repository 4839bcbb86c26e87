#include "polynomial/prime_field.hpp"

#include <array>
#include <bit>
#include <cassert>

#include "integer/divisors.hpp"
#include "support/errors.hpp"

namespace sage_cf {
namespace {

constexpr std::array<Uint64, 12> small_primes{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};

}  // namespace

PrimeField::PrimeField(Uint64 p)
    : Modulus(p), one_(-p % p), square_(static_cast<Residue>(Wide{one_} * one_ % p)) {}

bool PrimeField::is_prime() const {
    // No composite below 2^78 passes the strong test to all these bases (Sorenson and Webster 2017).
    const int twos = std::countr_zero(prime() - 1);
    return std::ranges::all_of(small_primes, [&](Uint64 base) {
        Residue x = power(from(base), prime() >> twos);
        if (x == one_) return true;
        for (int k = 1; k < twos && x != negate(one_); ++k) x = multiply(x, x);
        return x == negate(one_);
    });
}

PrimeField PrimeField::below(Uint64 bound, Uint64 step) {
    assert(bound <= ceiling && step % (1 << 16) == 0);
    for (Uint64 p = (bound - 2) / step * step + 1; (p >> least_bits) != 0; p -= step) {
        if (std::ranges::any_of(small_primes, [p](Uint64 q) { return p % q == 0; })) continue;
        PrimeField field(p);
        if (!field.is_prime()) continue;
        field.non_square_ = field.element_that_is_no_power({2});
        return field;
    }
    throw PastLimit("the coefficients of a polynomial are past the limit");
}

Residue PrimeField::element_that_is_no_power(const std::vector<Uint64>& primes) const {
    for (Uint64 a = 2;; ++a) {
        const auto is_power = [&](Uint64 q) { return power(from(a), (prime() - 1) / q) == one_; };
        if (std::ranges::none_of(primes, is_power)) return from(a);
    }
}

Residue PrimeField::root_of_unity(Uint64 n) const {
    assert((prime() - 1) % n == 0);
    return power(element_that_is_no_power(prime_divisors(n)), (prime() - 1) / n);
}

const std::vector<Residue>& PrimeField::roots_of_unity(std::size_t length) const {
    assert((prime() - 1) % length == 0);
    if (roots_.empty()) roots_.assign(2, one_);
    for (std::size_t half = roots_.size(); half < length; half *= 2) {
        const Residue root = power(non_square_, (prime() - 1) / (2 * half));
        roots_.resize(2 * half);
        for (std::size_t j = 0; j < half; j += 2) {
            roots_[half + j] = roots_[(half + j) / 2];
            roots_[half + j + 1] = multiply(roots_[half + j], root);
        }
    }
    return roots_;
}

}  // namespace sage_cf
