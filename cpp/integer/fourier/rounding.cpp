#include "integer/fourier/rounding.hpp"

#include <array>
#include <atomic>
#include <bit>
#include <memory>
#include <vector>

#include "integer/integer.hpp"

namespace sage_cf::fourier {
namespace {

/// A complex number in units of 2^-62.
struct FixedPoint {
    static constexpr int bits = 62;
    Int64 re, im;

    /// Rounds each part to nearest, so it is off by under 0.71 units.
    FixedPoint operator*(FixedPoint z) const {
        const auto rounded = [](SignedDoubleLimb a) {
            return static_cast<Int64>((a + (1L << (bits - 1))) >> bits);
        };
        return {rounded(SignedDoubleLimb{re} * z.re - SignedDoubleLimb{im} * z.im),
                rounded(SignedDoubleLimb{re} * z.im + SignedDoubleLimb{im} * z.re)};
    }
};

/// exp(2 pi i / 2^k) at index k, for 2 <= k <= last, off by under 0.71 units. The formulas for half an angle
/// run with 66 bits more, and do not magnify an error.
std::vector<FixedPoint> first_roots(int last) {
    constexpr int bits = 128;
    const auto rounded = [](const Integer& a) {
        return shifted(a + shifted(1, bits - FixedPoint::bits - 1), FixedPoint::bits - bits).get_si();
    };
    std::vector<FixedPoint> roots(2);
    Integer cosine = 0;
    Integer sine = shifted(1, bits);
    for (int k = 2; k <= last; ++k) {
        roots.push_back({rounded(cosine), rounded(sine)});
        cosine = sqrt(shifted(cosine + shifted(1, bits), bits - 1));
        sine = shifted(sine, bits - 1) / cosine;
    }
    return roots;
}

/// The r of factor j is the first root of order 2^(depth + 4), times that of order 2^(t + 3) for each bit t
/// of j. That is at most 14 roots, and r^3 is a product of 42. So it is off by under 60 units, or 0.118 u.
/// Rounding each part to a multiple of u adds 0.708 u. It is done in integers, so no rounding mode can spoil
/// the table.
std::vector<Twiddle> make_twiddles(int depth) {
    const std::vector<FixedPoint> roots = first_roots(depth + 4);
    std::vector<FixedPoint> level{roots.back()};
    for (int t = 0; t < depth; ++t) {
        for (std::size_t j = 0; j >> t == 0; ++j) level.push_back(level[j] * roots[t + 3]);
    }
    const auto to_double = [](Int64 a) { return static_cast<double>((a + 256) >> 9) * 0x1p-53; };
    std::vector<Twiddle> table(level.size());
    for (std::size_t j = 0; j < level.size(); ++j) {
        FixedPoint power = level[j];
        for (auto& [re, im] : table[j].powers) {
            re = to_double(power.re);
            im = to_double(power.im);
            power = power * level[j];
        }
    }
    return table;
}

}  // namespace

const Twiddle* twiddles_at(int depth) {
    // Threads may race to build one; none waits, so a fork at any moment is safe.
    static constinit std::array<std::atomic<const std::vector<Twiddle>*>, most_point_bits - 1> tables{};
    const std::vector<Twiddle>* table = tables[depth].load(std::memory_order_acquire);
    if (table != nullptr) return table->data();
    auto fresh = std::make_unique<const std::vector<Twiddle>>(make_twiddles(depth));
    return (tables[depth].compare_exchange_strong(table, fresh.get()) ? fresh.release() : table)->data();
}

double rounding_bound(std::size_t points, Product kind, double norms) {
    const int bits = std::countr_zero(points);
    const int splits_in_four = bits / 2;
    const double splits = 5.25 * splits_in_four + 4.25 * (bits % 2);
    return 1.001 * (3 * splits + (kind == Product::cubics ? 14.57 : 5.66)) * 0x1p-53 * norms;
}

}  // namespace sage_cf::fourier
