#include "roots/horner_rows.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <iterator>
#include <utility>

#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Products of more limbs than this go through the tuned multiplier, which can be cancelled.
constexpr std::size_t short_product_limbs = 50'000;

constexpr int digit_bits = 32;

/// Digit d of |a|, with the sign of a.
double digit(const Integer& a, std::size_t d) {
    const Limbs limbs = limbs_of(a);
    if (d / 2 >= limbs.size()) return 0;
    return sgn(a) * static_cast<double>(static_cast<std::uint32_t>(limbs[d / 2] >> (d % 2 * digit_bits)));
}

std::size_t without_top_zeros(const double* digits, std::size_t size) {
    while (size > 0 && digits[size - 1] == 0) --size;
    return size;
}

}  // namespace

void IntegerRow::advance(std::span<Integer> inputs) {
    swap(q_[--begin_], inputs[0]);
    if (end_ < q_.size()) swap(q_[end_], inputs[0]);  // the space of a dropped coefficient serves again
    for (std::size_t j = begin_; j + 1 < end_; ++j) {
        if (j % 256 == 0) checkpoint();
        if (limbs_of(centre_).size() * limbs_of(q_[j + 1]).size() <= short_product_limbs) {
            mpz_addmul(q_[j].get_mpz_t(), q_[j + 1].get_mpz_t(), centre_.get_mpz_t());
        } else {
            q_[j] += multiply(q_[j + 1], centre_);
        }
    }
}

Int64 IntegerRow::truncate(Int64 bits) {
    for (; end_ > begin_ && bit_length(q_[end_ - 1]) <= bits; --end_) {
        if (end_ < q_.size()) q_[end_] = Integer();
    }
    const Int64 cut = bits / limb_bits * limb_bits;
    for (std::size_t j = begin_; cut > 0 && j < end_; ++j)
        mpz_tdiv_q_2exp(q_[j].get_mpz_t(), q_[j].get_mpz_t(), cut);
    return cut;
}

Polynomial IntegerRow::finish() {
    return {std::make_move_iterator(q_.begin() + begin_), std::make_move_iterator(q_.begin() + end_)};
}

void DigitRow::Plane::make_room(std::size_t count) {
    const std::size_t needed = HornerSteps::most + count + HornerSteps::block;
    if (storage.size() < needed) storage.resize(needed + needed / 2);
}

DigitRow::DigitRow(const Integer& centre) : kernels_(row_kernels()) {
    assert(bit_length(centre) <= centre_bits);
    const Int64 k = centre.get_si();
    const auto growth = std::max<Int64>(std::abs(k) + 1, 2);
    steps_.powers[0][0] = 1;
    for (Int64 total = growth; total <= 1 << HornerSteps::most; total *= growth) {
        const double* last = steps_.powers[most_steps_];
        double* next = steps_.powers[++most_steps_];
        for (std::size_t j = 0; j <= most_steps_; ++j)
            next[j] = static_cast<double>(k) * last[j] + (j > 0 ? last[j - 1] : 0);
    }
}

void DigitRow::advance(std::span<Integer> inputs) {
    assert(inputs.size() <= most_steps_);
    std::size_t input_digits = 0;
    for (const Integer& input : inputs) input_digits = std::max(input_digits, 2 * limbs_of(input).size());
    steps_.count = inputs.size();
    carries_.resize(size_ + inputs.size() + HornerSteps::block);  // they are all zero between calls
    std::array<double, HornerSteps::most> digits{};
    std::size_t carry_count = 0;
    size_ = 0;
    for (std::size_t d = 0; d < std::max(planes_.size(), input_digits) || carry_count > 0; ++d) {
        if (d % 16 == 15) checkpoint();
        if (d == planes_.size()) planes_.emplace_back();
        Plane& plane = planes_[d];
        for (std::size_t r = 0; r < inputs.size(); ++r) digits[r] = digit(inputs[r], d);
        // The result goes to the spare plane, all of whose old digits it must overwrite.
        const std::size_t size = std::max(plane.size + inputs.size(), carry_count);
        plane.make_room(size);
        spare_.make_room(size);
        if (spare_.size > size) std::fill(spare_.digits() + size, spare_.digits() + spare_.size, 0);
        kernels_.horner_steps(steps_, plane.digits(), digits.data(), spare_.digits(), carries_.data(), size);
        std::swap(plane, spare_);
        plane.size = without_top_zeros(plane.digits(), size);
        carry_count = without_top_zeros(carries_.data(), size);
        size_ = std::max(size_, plane.size);
    }
    while (!planes_.empty() && planes_.back().size == 0) planes_.pop_back();
}

// The digits under a cut are together under 2^cut. So a coefficient that is then a single digit of at most
// 2^(bits - cut) - 1 was under 2^bits.
Int64 DigitRow::truncate(Int64 bits) {
    const Int64 cut = bits / digit_bits * digit_bits;
    planes_.erase(planes_.begin(), planes_.begin() + std::min<std::size_t>(cut / digit_bits, planes_.size()));
    size_ = 0;
    if (planes_.empty()) return cut;
    for (std::size_t d = 1; d < planes_.size(); ++d) size_ = std::max(size_, planes_[d].size);
    Plane& lowest = planes_[0];
    const auto negligible = static_cast<double>((Int64{1} << (bits - cut)) - 1);
    while (lowest.size > size_ && std::abs(lowest.digits()[lowest.size - 1]) <= negligible)
        lowest.digits()[--lowest.size] = 0;
    size_ = std::max(size_, lowest.size);
    return cut;
}

Polynomial DigitRow::finish() {
    Polynomial q(size_);
    std::size_t count = planes_.size();
    for (std::size_t j = 0; j < size_; ++j) {
        const auto at = [&](std::size_t d) {
            return d < count && j < planes_[d].size ? static_cast<Int64>(planes_[d].digits()[j]) : 0;
        };
        while (planes_[count - 1].size <= j) --count;
        std::size_t top = count;
        while (top > 0 && at(top - 1) == 0) --top;
        if (top == 0) continue;
        // The top digit gives the sign, and the magnitude needs no more digits than there are.
        const Int64 sign = at(top - 1) > 0 ? 1 : -1;
        const auto length = static_cast<mp_size_t>((top + 1) / 2);
        Limb* limbs = mpz_limbs_write(q[j].get_mpz_t(), length);
        Int64 borrow = 0;
        for (mp_size_t i = 0; i < length; ++i) {
            const Int64 low = sign * at(2 * i) + borrow;
            const Int64 high = sign * at(2 * i + 1) + (low >> digit_bits);
            limbs[i] = static_cast<std::uint32_t>(low) | static_cast<Limb>(high) << digit_bits;
            borrow = high >> digit_bits;
        }
        mpz_limbs_finish(q[j].get_mpz_t(), sign * length);
    }
    return q;
}

}  // namespace sage_cf
