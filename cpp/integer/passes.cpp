#include "integer/passes.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <vector>

#include "integer/tuning.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

bool is_short(const Integer& a, Int64 more_bits) {
    return limbs_of(a).size() + more_bits / limb_bits < tuning::announced_limbs;
}

/// Calls `step(start, count)` on successive pieces of a range. A short piece costs no checkpoint.
template <class Step>
void in_steps(std::size_t start, std::size_t stop, const Step& step) {
    for (; start < stop; start += tuning::pass_limbs) {
        if (stop - start >= tuning::announced_limbs) checkpoint();
        step(start, std::min(tuning::pass_limbs, stop - start));
    }
}

/// The limbs of floor(|a| 2^bits), of which any range can be written out.
class ShiftedLimbs {
  public:
    ShiftedLimbs(const Integer& a, Int64 bits)
        : limbs_(limbs_of(a)),
          first_(-bits >> 6),
          offset_(-bits & (limb_bits - 1)),
          size_(a == 0 ? 0 : std::max<Int64>(bit_length(a) + bits + limb_bits - 1, 0) / limb_bits) {}

    std::size_t size() const { return size_; }
    /// All limbs under this one are zero.
    std::size_t lowest() const { return std::max<Int64>(-first_ - 1, 0); }

    /// Requires start + count <= size(). `out` may be a's own limbs from `start`, if bits <= 0.
    void write(Limb* out, std::size_t start, std::size_t count) const {
        const Int64 from = first_ + static_cast<Int64>(start);
        const std::size_t zeros = std::clamp<Int64>(-from, 0, count);
        const Limb above = limb(from + static_cast<Int64>(count));
        std::fill_n(out, zeros, 0);
        if (zeros < count) {
            const Limb* in = limbs_.data() + (from + static_cast<Int64>(zeros));
            offset_ == 0 ? mpn_copyi(out + zeros, in, count - zeros)
                         : static_cast<void>(mpn_rshift(out + zeros, in, count - zeros, offset_));
        }
        if (offset_ == 0) return;
        if (zeros != 0 && zeros < count) out[zeros - 1] = limbs_[0] << (limb_bits - offset_);
        out[count - 1] |= above << (limb_bits - offset_);
    }

  private:
    Limb limb(Int64 i) const { return i >= 0 && i < std::ssize(limbs_) ? limbs_[i] : 0; }

    Limbs limbs_;
    Int64 first_;  ///< the limb of a in which limb 0 begins
    unsigned offset_;
    std::size_t size_;
};

void finish(Integer& a, std::size_t count, int sign) {
    const Limb* limbs = a.get_mpz_t()->_mp_d;
    while (count != 0 && limbs[count - 1] == 0) {
        if (--count % tuning::pass_limbs == 0) checkpoint();
    }
    mpz_limbs_finish(a.get_mpz_t(), sign * static_cast<mp_size_t>(count));
    if (static_cast<std::size_t>(a.get_mpz_t()->_mp_alloc) >= count + tuning::announced_limbs)
        mpz_realloc2(a.get_mpz_t(), (count + spare_limbs) * limb_bits);
}

}  // namespace

void copy_limbs(Limbs limbs, Limb* out) {
    in_steps(0, limbs.size(),
             [&](std::size_t start, std::size_t n) { std::copy_n(&limbs[start], n, out + start); });
}

void add_limbs(Limb* sum, std::size_t count, Limbs term, int sign) {
    assert(term.size() <= count);
    in_steps(0, term.size(), [&](std::size_t start, std::size_t n) {
        (sign > 0 ? mpn_add : mpn_sub)(sum + start, sum + start, count - start, &term[start], n);
    });
}

void negate_limbs(Limb* limbs, std::size_t count) {
    bool borrows = false;
    in_steps(0, count, [&](std::size_t start, std::size_t n) {
        if (borrows) return mpn_com(limbs + start, limbs + start, n);
        borrows = mpn_neg(limbs + start, limbs + start, n) != 0;
    });
}

Integer shifted_magnitude(const Integer& a, Int64 bits) {
    const ShiftedLimbs limbs(a, bits);
    Integer result;
    Limb* out = reserve_limbs(result, limbs.size() + 1);
    parallel_for((limbs.size() + tuning::pass_limbs - 1) / tuning::pass_limbs, [&](std::size_t i) {
        const std::size_t start = i * tuning::pass_limbs;
        limbs.write(out + start, start, std::min(tuning::pass_limbs, limbs.size() - start));
    });
    finish(result, limbs.size(), sgn(a));
    return result;
}

void cut_low_bits(Integer& a, Int64 bits) {
    assert(bits >= 0);
    if (is_short(a, 0)) return mpz_tdiv_q_2exp(a.get_mpz_t(), a.get_mpz_t(), bits);
    const ShiftedLimbs limbs(a, -bits);
    Limb* out = a.get_mpz_t()->_mp_d;
    in_steps(0, limbs.size(),
             [&](std::size_t start, std::size_t count) { limbs.write(out + start, start, count); });
    finish(a, limbs.size(), sgn(a));
}

void add_shifted(Integer& sum, const Integer& a, Int64 bits, int sign) {
    assert(&sum != &a);
    if (constexpr Int64 most = 64;
        bits != 0 && is_short(sum, 0) && std::ssize(limbs_of(a)) + bits / limb_bits < most) {
        // So short a term is made on the stack, as memory for it would take longer than the sum.
        std::array<Limb, most + 1> words;
        const ShiftedLimbs limbs(a, bits);
        if (limbs.size() == 0) return;
        limbs.write(words.data(), 0, limbs.size());
        mpz_t term;
        mpz_roinit_n(term, words.data(), sign * sgn(a) * static_cast<mp_size_t>(limbs.size()));
        return mpz_add(sum.get_mpz_t(), sum.get_mpz_t(), term);
    }
    if (is_short(sum, 0) && is_short(a, std::max<Int64>(bits, 0))) {
        Integer term;
        if (bits != 0)
            (bits > 0 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(term.get_mpz_t(), a.get_mpz_t(), std::abs(bits));
        return (sign > 0 ? mpz_add : mpz_sub)(sum.get_mpz_t(), sum.get_mpz_t(),
                                              (bits != 0 ? term : a).get_mpz_t());
    }
    const ShiftedLimbs limbs(a, bits);
    const int sum_sign = sum < 0 ? -1 : 1;
    const std::size_t size = std::max(limbs_of(sum).size(), limbs.size()) + 2;  // for a carry, and the sign
    Limb* out = widen(sum, size);
    std::vector<Limb> piece(
        std::min(tuning::pass_limbs, limbs.size() - std::min(limbs.lowest(), limbs.size())));
    in_steps(limbs.lowest(), limbs.size(), [&](std::size_t start, std::size_t count) {
        limbs.write(piece.data(), start, count);
        add_limbs(out + start, size - start, {piece.data(), count}, sum_sign * sign * sgn(a));
    });
    finish_signed(sum, size, sum_sign);
}

Integer floor_quotient_by_limb(const Integer& a, Limb divisor) {
    const Limbs limbs = limbs_of(a);
    Integer quotient;
    Limb* out = reserve_limbs(quotient, limbs.size() + 1);
    std::vector<Limb> piece(tuning::pass_limbs + 1);
    Limb remainder = 0;
    in_steps(0, limbs.size(), [&](std::size_t above, std::size_t count) {
        const std::size_t start = limbs.size() - above - count;
        std::copy_n(&limbs[start], count, piece.begin());
        piece[count] = remainder;
        remainder = mpn_divrem_1(piece.data(), 0, piece.data(), count + 1, divisor);
        std::copy_n(piece.begin(), count, out + start);
    });
    finish(quotient, limbs.size(), sgn(a));
    if (a < 0 && remainder != 0) --quotient;
    return quotient;
}

Limb* widen(Integer& a, std::size_t count) {
    const std::size_t used = limbs_of(a).size();
    assert(used <= count);
    if (static_cast<std::size_t>(a.get_mpz_t()->_mp_alloc) < count) {
        Integer wider;
        copy_limbs(limbs_of(a), reserve_limbs(wider, count));
        a = std::move(wider);
    }
    Limb* limbs = a.get_mpz_t()->_mp_d;
    in_steps(used, count, [&](std::size_t start, std::size_t n) { std::fill_n(limbs + start, n, 0); });
    return limbs;
}

void finish_signed(Integer& a, std::size_t count, int sign) {
    Limb* limbs = a.get_mpz_t()->_mp_d;
    if (limbs[count - 1] >> (limb_bits - 1) != 0) {
        negate_limbs(limbs, count);
        sign = -sign;
    }
    finish(a, count, sign);
}

}  // namespace sage_cf
