#include "integer/fourier/products.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>

#include "integer/passes.hpp"
#include "support/task.hpp"

namespace sage_cf::fourier {
namespace {

Window window_of(const Integer& a, int sign = 1, std::ptrdiff_t start = 0) {
    return {limbs_of(a), static_cast<double>(a < 0 ? -sign : sign), start};
}

/// Whether random operands of these sizes pass the bound. A random digit has the variance 2^32 / 12.
bool is_likely(std::size_t length, Product kind, std::size_t m, std::size_t n) {
    const double norms = digits_per_limb * std::sqrt(static_cast<double>(m * n)) * 0x1p32 / 12;
    return rounding_bound(points_in(length), kind, kind == Product::cubics ? norms : 2 * norms) < 0.495;
}

}  // namespace

std::size_t product_length(std::size_t m, std::size_t n) {
    const std::size_t length = length_for((m + n) / lanes + 1);
    return length != 0 && is_likely(length, Product::cubics, m, n) ? lanes * length : 0;
}

std::optional<Integer> product(Limbs a, Limbs b) {
    const std::size_t length = product_length(a.size(), b.size()) / lanes;
    const std::size_t count = a.size() + b.size();
    Integer result;
    Limb* limbs = reserve_limbs(result, count);
    Windows first, second;
    Targets targets;
    for (std::size_t k = 0; k < lanes; ++k) {
        first[k] = {a, 1, static_cast<std::ptrdiff_t>(k * length)};
        second[k] = {b, 1, first[k].start};
        const std::size_t done = std::min(k * length, count), part = std::min(length, count - done);
        targets[k] = {limbs + done, part, count - done - part};
    }
    std::optional<Sequences> factor;
    if (a.data() != b.data() || a.size() != b.size()) factor.emplace(first, length, true);
    if (!Sequences(second, length, factor ? &*factor : nullptr, Product::cubics).write(0, targets))
        return std::nullopt;
    mpz_limbs_finish(result.get_mpz_t(), static_cast<mp_size_t>(count));
    return result;
}

std::size_t middle_length(std::size_t size, std::size_t count, std::size_t partner_limbs) {
    std::size_t best = 0;
    double least = HUGE_VAL;
    for (std::size_t length = length_for(size + 1 + std::max(partner_limbs, std::min(count, size) / 4));
         length != 0 && is_likely(length, Product::rows_times_matrix, size, length);
         length = length_for(length + 1)) {
        const std::size_t turns = (count - 1) / (2 * (length - size)) + 1;
        const auto cost = static_cast<double>((length + 16) * std::bit_width(length) *
                                              (1 + 2 * turns + (partner_limbs != 0 ? 2 : 0)));
        if (cost < least) {
            least = cost;
            best = length;
        }
        if (turns == 1) break;
    }
    return best;
}

Spectrum::Spectrum(const Matrix2& m, std::size_t length)
    : entries_({window_of(m.a), window_of(m.b), window_of(m.c), window_of(m.d)}, length, false),
      size_(size_of(m)) {
    assert(size_ < length);
}

std::optional<Matrix2> Spectrum::times(const Matrix2& right) const {
    const std::size_t count =
        size_ + size_of(right) + 1;  // the last coefficient is the first of the last limb
    if (count > entries_.length()) return std::nullopt;
    Matrix2 m{{}, {}, {}, {}};
    const std::array entries{&m.a, &m.b, &m.c, &m.d};
    Targets targets;
    for (std::size_t k = 0; k < lanes; ++k) targets[k] = {reserve_limbs(*entries[k], count), count};
    const Windows windows{window_of(right.a), window_of(right.d), window_of(right.c), window_of(right.b)};
    if (!Sequences(windows, entries_.length(), &entries_, Product::matrix_times_columns).write(0, targets))
        return std::nullopt;
    for (Integer* entry : entries) finish_signed(*entry, count);
    return m;
}

std::optional<Column> Spectrum::middle(const Column& v, int sign, std::size_t first, std::size_t high) const {
    // A window's coefficients from limb size_ on do not wrap. Those under `first` are left out: each is under
    // 1.5 * 2^46, so they total under 2^31 units. The row (y -x) M is (a y - c x, b y - d x), and two windows
    // of v give two such rows. We go down, so that a carry finds the limbs above it written.
    const std::size_t count = high - first, yield = entries_.length() - size_;
    Column sum;
    const std::array limbs{reserve_limbs(sum.y, count), reserve_limbs(sum.x, count)};
    for (std::size_t pair = (count - 1) / (2 * yield) + 1; pair-- != 0; checkpoint()) {
        Windows windows;
        Targets targets;
        for (std::size_t k = 0; k < 2; ++k) {
            const std::size_t done = std::min((2 * pair + k) * yield, count),
                              part = std::min(yield, count - done);
            const std::ptrdiff_t start =
                static_cast<std::ptrdiff_t>(first + done) - static_cast<std::ptrdiff_t>(size_);
            windows[3 * k] = window_of(v.y, sign, start);
            windows[1 + k] = window_of(v.x, -sign, start);
            for (std::size_t i = 0; i < 2; ++i)
                targets[2 * k + i] = {limbs[i] + done, size_ + part, count - done - part};
        }
        if (!Sequences(windows, entries_.length(), &entries_, Product::rows_times_matrix)
                 .write(size_, targets))
            return std::nullopt;
    }
    finish_signed(sum.x, count, -1);
    finish_signed(sum.y, count);
    return sum;
}

}  // namespace sage_cf::fourier
