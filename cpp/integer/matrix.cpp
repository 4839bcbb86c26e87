#include "integer/matrix.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <utility>
#include <vector>

#include "integer/fourier/products.hpp"
#include "integer/passes.hpp"
#include "integer/transform/spectra.hpp"
#include "integer/tuning.hpp"
#include "support/schedule.hpp"

namespace sage_cf {
namespace {

using transform::Convolutions;
using transform::Operand;
using transform::operand_of;
using transform::Spectra;

/// Whether operands of these sizes should share one transform length. Very unequal ones are better
/// left to `multiply`, which cuts the longer into pieces.
bool entries_suit_transform(std::size_t m, std::size_t n) {
    const auto [shorter, longer] = std::minmax(m, n);
    return shorter >= tuning::matrix_transform_limbs && longer <= 16 * shorter && transform::is_available();
}

std::unique_ptr<Spectra> spectra_of(const Matrix2& m, std::size_t length) {
    const std::array operands{operand_of(m.a), operand_of(m.b), operand_of(m.c), operand_of(m.d)};
    return std::make_unique<Spectra>(operands, length);
}

/// The columns of the product, which has `count` coefficients in each entry. Two limbs more hold the
/// carry and the sign.
void multiply_columns(const Spectra& left, std::span<const Operand> right, std::span<Integer* const> results,
                      std::size_t count) {
    // One column at a time once they are large, to spare memory.
    const std::size_t step = left.length() > tuning::one_column_length ? 2 : right.size();
    for (std::size_t i = 0; i < right.size(); i += step) {
        Convolutions(left, right.subspan(i, step)).recombine(results.subspan(i, step), 0, count, count + 2);
    }
}

Matrix2 transformed_product(const Spectra& left, const Matrix2& right, std::size_t count) {
    Matrix2 m{{}, {}, {}, {}};
    const std::array operands{operand_of(right.a), operand_of(right.c), operand_of(right.b),
                              operand_of(right.d)};
    multiply_columns(left, operands, std::array{&m.a, &m.c, &m.b, &m.d}, count);
    return m;
}

Column transformed_product(const Spectra& left, const Column& right, std::size_t count) {
    Column v;
    multiply_columns(left, std::array{operand_of(right.x), operand_of(right.y)}, std::array{&v.x, &v.y},
                     count);
    return v;
}

/// Sets each *results[i] to p q + r s for the i-th four factors, by separate products.
template <std::size_t Count>
void sums_of_products(std::array<Integer*, Count> results,
                      std::array<std::array<const Integer*, 4>, Count> factors) {
    const std::size_t size = std::min(limbs_of(*factors[0][0]).size(), limbs_of(*factors[0][1]).size());
    const bool by_gmp_and_long = !transform::is_available() && size >= tuning::parallel_gmp_limbs;
    parallel_for_if(by_gmp_and_long, Count, [&](std::size_t i) {
        const auto [p, q, r, s] = factors[i];
        *results[i] = multiply(*p, *q);
        *results[i] += multiply(*r, *s);
    });
}

/// Coefficients under the middle that are still summed. With n < 2^32 products in each coefficient,
/// those left out total under 2^(64 (low - 3)) 2^160 (1 + 2^-63), which is 2^-31 of the limb `low`.
constexpr std::size_t guard_limbs = 2;

/// A length for `count` coefficients of a middle product by a factor of `size` limbs, of which each
/// convolution gives length - size + 1. Weighs the transforms of a later product too.
std::size_t middle_length(std::size_t size, std::size_t count, std::size_t partner_limbs) {
    std::size_t best = 0;
    double least = HUGE_VAL;
    const std::size_t shortest = size + std::max(partner_limbs, std::min(count, size / 2 + 1));
    for (std::size_t length = transform::length_for(shortest); length <= 16 * shortest;
         length = transform::length_for(length + 1)) {
        const std::size_t pieces = (count + length - size) / (length - size + 1);
        const double cost = transform::cost_of(length) * (4 + 4 * pieces + (partner_limbs != 0 ? 8 : 0));
        if (cost < least) {
            least = cost;
            best = length;
        }
        if (pieces == 1) break;
    }
    return best;
}

/// The `length` coefficients of sign * a from the index `start`, which may be negative.
Operand window(const Integer& a, int sign, std::ptrdiff_t start, std::size_t length) {
    const Limbs limbs = limbs_of(a);
    const auto clamped = [&](std::ptrdiff_t i) {
        return std::clamp<std::ptrdiff_t>(i, 0, std::ssize(limbs));
    };
    const std::ptrdiff_t first = clamped(start);
    Limbs part = limbs.subspan(first, clamped(start + static_cast<std::ptrdiff_t>(length)) - first);
    // A first column holds a power of two, whose windows need no transform.
    if (std::ranges::all_of(part, [](Limb limb) { return limb == 0; })) part = {};
    return {part, a < 0 ? -sign : sign, static_cast<std::size_t>(std::max<std::ptrdiff_t>(-start, 0))};
}

/// Coefficients `first` to `last` of sign adj(M) v, summed to signed numbers of `limbs`. In a cyclic
/// convolution with a window of v, the coefficients from size - 1 on do not wrap.
Column sum_of_coefficients(const Spectra& m, std::size_t size, const Column& v, int sign, std::size_t first,
                           std::size_t last, std::size_t limbs) {
    std::vector<Operand> windows;
    for (std::size_t next = first; next < last; next += m.length() - size + 1) {
        const std::ptrdiff_t start =
            static_cast<std::ptrdiff_t>(next + 1) - static_cast<std::ptrdiff_t>(size);
        windows.push_back(window(v.x, 1, start, m.length()));
        windows.push_back(window(v.y, -1, start, m.length()));
    }
    Column sum;  // the convolutions are d x - b y and c x - a y
    Convolutions(m, windows, {3, 1, 2, 0})
        .recombine(std::array{&sum.x, &sum.y}, size - 1, last - first, limbs, {sign, -sign});
    return sum;
}

/// The same from `first` to `high`, but for less than one unit, by whole products.
Column plain_middle(const Matrix2& m, const Column& v, int sign, std::size_t first, std::size_t high) {
    // Limbs of v from `high` on change only the top, and those far under `first` almost nothing.
    const std::size_t size = size_of(m);
    const std::size_t skipped = first - std::min(first, size);
    const auto part = [&](const Integer& a, int part_sign) {
        const Operand operand = window(a, part_sign, skipped, high - skipped);
        return Integer(operand.sign * from_limbs(operand.limbs));
    };
    const Integer x = part(v.x, sign);
    const Integer y = part(v.y, -sign);
    Column result;
    sums_of_products<2>({&result.x, &result.y}, {{{&m.d, &x, &m.b, &y}, {&m.c, &x, &m.a, &y}}});
    result.y = -result.y;
    for (Integer* entry : {&result.x, &result.y}) {
        const mp_bitcnt_t bits = (high - skipped) * limb_bits;
        const bool negative = mpz_tstbit(entry->get_mpz_t(), bits - 1) != 0;
        (negative ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(entry->get_mpz_t(), entry->get_mpz_t(), bits);
        *entry >>= (first - skipped) * limb_bits;
    }
    return result;
}

Column cut(Column v, std::size_t limbs) {
    for (Integer* entry : {&v.x, &v.y}) cut_low_bits(*entry, static_cast<Int64>(limbs) * limb_bits);
    return v;
}

}  // namespace

std::size_t size_of(const Column& v) { return std::max(limbs_of(v.x).size(), limbs_of(v.y).size()); }

std::size_t size_of(const Matrix2& m) {
    return std::max({limbs_of(m.a).size(), limbs_of(m.b).size(), limbs_of(m.c).size(), limbs_of(m.d).size()});
}

int unit_determinant(const Matrix2& m) {
    const auto low = [](const Integer& x) { return mpz_get_ui(x.get_mpz_t()) * sgn(x); };
    return low(m.a) * low(m.d) - low(m.b) * low(m.c) == 1 ? 1 : -1;  // they differ modulo 2^64
}

Matrix2 inverse(Matrix2 m) {
    const bool is_positive = unit_determinant(m) > 0;
    m.a.swap(m.d);
    for (Integer* entry : {is_positive ? &m.b : &m.a, is_positive ? &m.c : &m.d}) *entry = -*entry;
    return m;
}

Column multiply(const Matrix2& left, const Column& right) {
    const std::size_t m = size_of(left);
    const std::size_t n = size_of(right);
    if (entries_suit_transform(m, n))
        return transformed_product(*spectra_of(left, transform::length_for(m + n - 1)), right, m + n - 1);
    Column v;
    sums_of_products<2>({&v.x, &v.y},
                        {{{&left.a, &right.x, &left.b, &right.y}, {&left.c, &right.x, &left.d, &right.y}}});
    return v;
}

Matrix2 multiply(const Matrix2& left, const Matrix2& right) {
    const std::size_t m = size_of(left);
    const std::size_t n = size_of(right);
    if (entries_suit_transform(m, n)) {
        if (const std::size_t length = fourier::length_for(m + n + 1)) {
            if (auto product = fourier::Spectrum(left, length).times(right)) return std::move(*product);
        }
        return transformed_product(*spectra_of(left, transform::length_for(m + n - 1)), right, m + n - 1);
    }
    Matrix2 product{{}, {}, {}, {}};
    sums_of_products<4>({&product.a, &product.b, &product.c, &product.d},
                        {{{&left.a, &right.a, &left.b, &right.c},
                          {&left.a, &right.b, &left.b, &right.d},
                          {&left.c, &right.a, &left.d, &right.c},
                          {&left.c, &right.b, &left.d, &right.d}}});
    return product;
}

PartialColumn PreparedMatrix::middle_of_adjugate_times(const Column& v, int sign, Middle middle,
                                                       std::size_t partner_limbs) {
    const auto [low, high, urgent] = middle;
    assert(low < high);
    const std::size_t size = size_of(matrix_);
    const std::size_t first = low - std::min(low, guard_limbs);
    const std::size_t count = high - first;
    release();
    if (std::min(size, count) < tuning::matrix_transform_limbs || !transform::is_available())
        return {cut(plain_middle(matrix_, v, sign, first, high), low - first)};

    if (const std::size_t length = fourier::middle_length(size, count, partner_limbs)) {
        auto spectrum = std::make_shared<const fourier::Spectrum>(matrix_, length);
        if (auto sum = spectrum->middle(v, sign, first, high)) {
            if (partner_limbs != 0) spectrum_ = std::move(spectrum);
            return {cut(std::move(*sum), low - first)};
        }
    }

    const std::size_t length = middle_length(size, count, partner_limbs);
    const std::shared_ptr<const Spectra> spectra = spectra_of(matrix_, length);
    spectra_ = partner_limbs != 0 ? spectra : nullptr;
    // The top takes as few convolutions as hold the urgent limbs and their guard.
    const std::size_t yield = length - size + 1;
    const std::size_t top_count = (urgent + guard_limbs + yield) / yield * yield;
    if (top_count + guard_limbs >= count)
        return {cut(sum_of_coefficients(*spectra, size, v, sign, first, high, count), low - first)};
    const std::size_t split = high - top_count;
    Column upper = sum_of_coefficients(*spectra, size, v, sign, split, high, top_count);
    constexpr auto guard_bits = static_cast<Int64>(guard_limbs) * limb_bits;
    Column top{shifted(upper.x, -guard_bits), shifted(upper.y, -guard_bits)};
    return {std::move(top), split + guard_limbs - low,
            [=, upper = std::move(upper), guard = low - first](const Column& same) {
                Column sum = sum_of_coefficients(*spectra, size, same, sign, first, split, split - first + 2);
                const auto bits = static_cast<Int64>(split - first) * limb_bits;
                add_shifted(sum.x, upper.x, bits, 1);
                add_shifted(sum.y, upper.y, bits, 1);
                return cut(std::move(sum), guard);
            }};
}

void PreparedMatrix::prepare(std::size_t length) {
    if (size_of(matrix_) >= tuning::matrix_transform_limbs && transform::is_available())
        spectra_ = spectra_of(matrix_, length);
}

Column PreparedMatrix::times(const Column& right) const {
    const std::size_t count = size_of(matrix_) + std::max<std::size_t>(size_of(right), 1) - 1;
    const bool fits = spectra_ && count <= spectra_->length() && transform::is_available();
    return fits ? transformed_product(*spectra_, right, count) : multiply(matrix_, right);
}

Matrix2 PreparedMatrix::times(const Matrix2& right) const {
    if (spectrum_ && transform::is_available()) {
        if (auto product = spectrum_->times(right)) return std::move(*product);
    }
    const std::size_t count = size_of(matrix_) + std::max<std::size_t>(size_of(right), 1) - 1;
    const bool fits = spectra_ && count <= spectra_->length() && transform::is_available();
    return fits ? transformed_product(*spectra_, right, count) : multiply(matrix_, right);
}

}  // namespace sage_cf
