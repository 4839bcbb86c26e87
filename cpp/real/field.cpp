#include "real/field.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <mutex>
#include <utility>

#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Limbs in a coefficient from which its products go to the multiplier that can be cancelled.
constexpr std::size_t long_coefficient_limbs = 200;

/// At least log2 of the sum of the absolute values of the coefficients.
Int64 length_bits(const Polynomial& f) {
    return height_bits(f) + static_cast<Int64>(std::bit_width(f.size()));
}

}  // namespace

RoughValue rough_value(const std::vector<double>& powers, const std::vector<double>& coefficients) {
    const std::size_t n = coefficients.size();
    if (n > powers.size()) return {NAN, NAN};
    double sum = 0;
    double size = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const double term = coefficients[i] * powers[i];
        sum += term;
        size += std::abs(term);
    }
    // Let u = 2^-52. A coefficient is off by a relative u, a power by 2 u, and their product by one more.
    // Each term then goes through under n sums, so the total is off by (n + 3) u S in first order, where S is
    // the sum of the sizes. Forming an end adds u S. Doubling that covers the higher orders and the error of
    // S itself. Underflow loses under 2^-1022 in a coefficient, and so under 2^-620 in a term. If S is at
    // most 2^600, then nothing overflowed, not even to the largest double.
    const double error = static_cast<double>(n + 4) * 0x1p-51 * size + 0x1p-500;
    return size <= 0x1p600 ? RoughValue{sum - error, sum + error} : RoughValue{NAN, NAN};
}

FieldEmbedding::FieldEmbedding(const Polynomial& f, NumberPtr generator)
    : generator_(std::move(generator)),
      degree_(std::max<Int64>(degree(f), 0)),
      measure_bits_(length_bits(f)) {}

std::vector<double> FieldEmbedding::rough_powers() const {
    constexpr Int64 range = 400;
    constexpr Int64 precision = 128;
    const Ball x = generator_->enclose(range + precision);
    std::vector<double> powers;
    for (Ball power{1}; powers.size() < degree_; power = multiply(power, x, precision)) {
        checkpoint();
        // Cutting the midpoint to a double loses under a relative 2^-52.
        const Bound size = Bound::below(power.mid, power.exponent);
        if (size.is_zero() || std::abs(size.exponent()) >= range || !(power.radius < size.shifted(-60)))
            break;
        powers.push_back(sgn(power.mid) * std::ldexp(size.mantissa(), static_cast<int>(size.exponent())));
    }
    return powers;
}

void FieldEmbedding::require_element(const Polynomial& g) const {
    if (g.size() > degree_) throw InvalidInput("an element of a number field has too many coefficients");
}

void FieldEmbedding::refine(std::size_t limbs) {
    limbs = std::max(limbs, 2 * limbs_);
    const auto bits = static_cast<Int64>(limbs) * limb_bits;
    const Int64 size = std::max<Int64>(generator_->enclose(1).upper_magnitude().exponent(), 0);
    std::vector<Integer> powers;
    for (Int64 guard = size * static_cast<Int64>(degree_) + limb_bits; powers.size() < degree_; guard *= 2) {
        const Int64 precision = bits + guard;
        require_memory((static_cast<double>(degree_) / 8 + 3) * precision, "a sign in a number field");
        const Ball x = generator_->enclose(precision);
        powers.clear();
        for (Ball power{1}; powers.size() < degree_ && power.is_within(bits + 1);) {
            powers.push_back((shifted(power.mid, power.exponent + bits + 1) + 1) >> 1);
            if (powers.size() < degree_) power = multiply(power, x, precision);
        }
    }
    powers_ = std::move(powers);
    limbs_ = limbs;
    digits_ = {};
}

void FieldEmbedding::extend(Integer& sum, const Polynomial& g, std::size_t known, std::size_t limbs) const {
    const std::size_t start = limbs_ - limbs;
    sum <<= (limbs - known) * limb_bits;
    for (std::size_t i = 0; i < g.size(); ++i) {
        const Limbs power = limbs_of(powers_[i]);
        const std::size_t end = known == 0 ? power.size() : std::min(power.size(), limbs_ - known);
        if (end <= start) continue;
        checkpoint();
        mpz_t piece;
        mpz_roinit_n(piece, power.data() + start, sgn(powers_[i]) * static_cast<mp_size_t>(end - start));
        if (limbs_of(g[i]).size() < long_coefficient_limbs) {
            mpz_addmul(sum.get_mpz_t(), g[i].get_mpz_t(), piece);
        } else {
            sum += multiply(g[i], Integer(piece));
        }
    }
}

Integer FieldEmbedding::round_towards(Polynomial g, const Integer& q, int direction) {
    assert(q > 0 && std::abs(direction) == 1);
    require_element(g);
    if (g.empty()) return 0;
    // As in `sign`, the sum is off by under 2^error_bits units. Here that is under 2^-32, so it is within 1
    // of the value after division by q and rounding to the nearest integer.
    const Int64 error_bits = length_bits(g) + 1;
    const std::size_t limbs = (error_bits + 32) / limb_bits + 1;
    Integer sum;
    {
        const std::lock_guard lock(mutex_);
        if (limbs > limbs_) refine(limbs);
        extend(sum, g, 0, limbs);
    }
    const Integer unit = shifted(q, static_cast<Int64>(limbs) * limb_bits);
    const Integer nearest = floor_quotient(sum + (unit >> 1), unit);
    sum -= multiply(nearest, unit);
    int side = sgn(sum);
    if (bit_length(sum) <= error_bits) {
        g[0] -= multiply(nearest, q);
        normalize(g);
        side = sign(g);
    }
    return side == direction ? Integer(nearest + direction) : nearest;
}

int FieldEmbedding::sign(const Polynomial& g) {
    require_element(g);
    if (degree(g) < 1) return g.empty() ? 0 : sgn(g[0]);
    const std::lock_guard lock(mutex_);
    if (limbs_ != 0 && DigitPowers::suits(g)) {
        if (digits_.empty()) digits_ = DigitPowers(powers_);
        if (const int found = digits_.sign(g)) return found;
    }
    const Int64 error_bits = length_bits(g) + 1;
    // A power is off by under 2 units, so `value` is off by under 2 |g|_1 <= 2^error_bits, where |g|_1 is the
    // sum of the absolute values of the coefficients. A longer value has the sign of g(generator). A shorter
    // one shows that |g(generator)| < 2^(error_bits + 1 - 64 limbs). But by Liouville's inequality, if that
    // is not zero then it is at least (|g|_1 M(f))^-degree > 2^-separation_bits, for the Mahler measure M(f).
    const double separation_bits =
        static_cast<double>(degree_) * (static_cast<double>(error_bits) + measure_bits_);
    // Each step adds a piece that is long enough for an efficient product, and a small share of what is
    // known.
    const std::size_t least_step = std::max<std::size_t>(error_bits / limb_bits, 4);
    Integer value;
    for (std::size_t known = 0, limbs = 1;; known = limbs, limbs += std::max(least_step, limbs / 8)) {
        if (limbs > limbs_) {
            refine(limbs);
            value = 0;
            known = 0;
        }
        extend(value, g, known, limbs);
        if (bit_length(value) > error_bits) return sgn(value);
        if (static_cast<double>(limbs) * limb_bits > separation_bits + static_cast<double>(error_bits) + 1)
            return 0;
    }
}

}  // namespace sage_cf
