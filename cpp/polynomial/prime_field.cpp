#include "polynomial/prime_field.hpp"

#include "support/errors.hpp"

namespace sage_cf {

PrimeField::PrimeField(std::uint64_t p)
    : Modulus(p), one_(-p % p), square_(static_cast<Residue>(Wide{one_} * one_ % p)) {}

PrimeField PrimeField::below(std::uint64_t bound) {
    constexpr std::uint64_t step = std::uint64_t{1} << 32;
    for (std::uint64_t p = (bound - 2) / step * step + 1; (p >> least_bits) != 0; p -= step) {
        if (p % 3 == 0 || p % 5 == 0 || p % 7 == 0 || p % 11 == 0 || p % 13 == 0) continue;
        PrimeField field(p);
        // As k < 2^32, a^((p - 1) / 2) = -1 for any a proves that p is prime (Proth 1878).
        for (const std::uint64_t a : {3, 5, 7, 11, 13}) {
            field.non_square_ = field.from(a);
            const Residue symbol = field.power(field.non_square_, p / 2);
            if (symbol == field.negate(field.one())) return field;
            if (symbol != field.one()) break;
        }
    }
    throw InvalidInput("the coefficients of a polynomial are past the limit");
}

Residue PrimeField::power(Residue x, std::uint64_t exponent) const {
    Residue result = one_;
    for (; exponent != 0; exponent /= 2, x = multiply(x, x)) {
        if (exponent % 2 != 0) result = multiply(result, x);
    }
    return result;
}

const std::vector<Residue>& PrimeField::roots_of_unity(std::size_t length) const {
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
