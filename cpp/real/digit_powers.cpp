#include "real/digit_powers.hpp"

#include <algorithm>
#include <cassert>

#include "real/tuning.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

constexpr auto band_width = static_cast<std::ptrdiff_t>(DigitBand::width);

std::ptrdiff_t digits_in(Int64 bits) { return (bits + digit_bits - 1) / digit_bits; }

/// The digit of a magnitude that starts at this bit, which must be within its limbs.
Digit digit_at(Limbs limbs, std::size_t bit) {
    const std::size_t i = bit / limb_bits;
    const Limb above = i + 1 < limbs.size() ? limbs[i + 1] : 0;
    return (limbs[i] >> bit % limb_bits | above << 1 << (limb_bits - 1 - bit % limb_bits)) &
           ((1U << digit_bits) - 1);
}

}  // namespace

bool DigitPowers::suits([[maybe_unused]] const Polynomial& g) {
#ifdef __x86_64__
    const auto count = static_cast<std::size_t>(digits_in(height_bits(g)));
    return count >= tuning::least_band_digits && count <= most_digits && active_kernel() != Kernel::portable;
#else
    return false;
#endif
}

DigitPowers::DigitPowers(const std::vector<Integer>& powers) {
    const std::ptrdiff_t all = digits_in(height_bits(powers));
    places_ = std::min(all, tuning::most_band_places);
    for (const Integer& power : powers) {
        checkpoint();
        Row row{std::vector<Digit>(places_ + 2 * band_width + 1), sgn(power),
                all - digits_in(bit_length(power)), 0};
        for (std::ptrdiff_t place = row.first; place < places_; ++place) {
            const Digit digit = digit_at(limbs_of(power), (all - 1 - place) * digit_bits);
            row.digits[band_width + place] = digit;
            if (digit != 0) row.last = place + 1;
        }
        rows_.push_back(std::move(row));
    }
}

int DigitPowers::sign([[maybe_unused]] const Polynomial& g) const {
#ifdef __x86_64__
    assert(suits(g) && g.size() <= rows_.size());
    const std::ptrdiff_t count = digits_in(height_bits(g));
    std::vector<Digit> factors(g.size() * count);
    for (std::size_t i = 0; i < g.size(); ++i) {
        for (std::ptrdiff_t j = 0, end = digits_in(bit_length(g[i])); j < end; ++j)
            factors[i * count + j] = digit_at(limbs_of(g[i]), j * digit_bits);
    }
    // Digit j of a coefficient and place j + k of its power make place k of the sum. Cut after any of its
    // places, a power is off by under 2 units of that place. So the sum up to place k is off by under twice
    // the total of the coefficients' digits, as long as each place j + k is in the table.
    const SignedDoubleLimb error = SignedDoubleLimb{std::ssize(factors)} << (digit_bits + 1);
    SignedDoubleLimb sum = 0;
    for (std::ptrdiff_t k = 1 - count; k + count <= places_; k += band_width) {
        DigitBand band{};
        for (std::size_t i = 0; i < g.size(); ++i) {
            const Row& row = rows_[i];
            const std::ptrdiff_t from = std::max<std::ptrdiff_t>(row.first - k - band_width, 0);
            const std::ptrdiff_t to = std::min(row.last - k, digits_in(bit_length(g[i])));
            if (from < to)
                add_to_band(band, &factors[i * count + from], &row.digits[band_width + from + k], to - from,
                            row.sign * sgn(g[i]));
        }
        for (std::ptrdiff_t place = 0; place < band_width && k + place + count <= places_; ++place) {
            sum =
                sum * (1L << digit_bits) + SignedDoubleLimb{band.high[place]} * (1L << 32) + band.low[place];
            if (sum > error || sum < -error) return sum > 0 ? 1 : -1;
        }
        checkpoint();
    }
#endif
    return 0;
}

}  // namespace sage_cf
