#include "polynomial/power_sums.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cassert>
#include <memory>
#include <numeric>
#include <string>
#include <utility>

#include "polynomial/chinese_remainder.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Length up to which Newton's identities are solved one by one.
constexpr std::size_t direct_length = 96;

/// Words of residues from which the primes and the coefficients are shared among the cores.
constexpr std::size_t parallel_words = 1000;

constexpr std::size_t cached_primes = 16;

/// k! and 1 / k! for k < count.
std::pair<Series, Series> factorials(const PrimeField& field, std::size_t count) {
    Series values(count, field.one());
    for (std::size_t k = 1; k < count; ++k) values[k] = field.multiply(values[k - 1], field.from(k));
    Series inverses(count, field.inverse(values.back()));
    for (std::size_t k = count - 1; k > 0; --k) inverses[k - 1] = field.multiply(inverses[k], field.from(k));
    return {std::move(values), std::move(inverses)};
}

/// The greatest s for which x is a series in t^s, or 0 if x is constant. Sums of square roots have
/// s = 2, which halves the work.
std::size_t stride_of(const Series& x) {
    std::size_t stride = 0;
    for (std::size_t k = 1; k < x.size() && stride != 1; ++k) {
        if (x[k] != 0) stride = std::gcd(stride, k);
    }
    return stride;
}

/// x(t^(1 / stride)).
Series deflate(const Series& x, std::size_t stride) {
    Series result;
    result.reserve(x.size() / stride + 1);
    for (std::size_t k = 0; k < x.size(); k += stride) result.push_back(x[k]);
    return result;
}

/// The first `count` coefficients of x(t^stride). Requires that x has enough.
Series inflate(const Series& x, std::size_t stride, std::size_t count) {
    assert(x.size() * stride >= count);
    Series result(count);
    for (std::size_t k = 0; k < count; k += stride) result[k] = x[k / stride];
    return result;
}

/// Solves k c_k = -(p_k c_0 + ... + p_1 c_(k-1)) for start <= k < stop. On entry each of these c_k
/// holds the part of its sum with the c_i before `start`.
void solve_identities(const PrimeField& field, const Series& p, const Series& inverses, Series& c,
                      std::size_t start, std::size_t stop) {
    if (stop - start <= direct_length) {
        for (std::size_t k = std::max<std::size_t>(start, 1); k < stop; ++k) {
            ProductSum sum(field);
            for (std::size_t i = start; i < k; ++i) sum.add(c[i], p[k - i]);
            c[k] = field.negate(field.multiply(field.add(c[k], sum.value()), inverses[k]));
        }
        return;
    }
    const std::size_t half = std::bit_ceil(stop - start) / 2;
    solve_identities(field, p, inverses, c, start, start + half);
    const Series carried = product_slice(field, SeriesView(c).subspan(start, half), p, half, stop - start);
    for (std::size_t i = 0; i < carried.size(); ++i)
        c[start + half + i] = field.add(c[start + half + i], carried[i]);
    solve_identities(field, p, inverses, c, start + half, stop);
}

/// Finding a prime costs as much as using it for a low degree, so the first few are kept. No lock is taken,
/// which a fork could leave held.
const std::vector<PrimeField>& first_fields() {
    static constinit std::atomic<const std::vector<PrimeField>*> cached{nullptr};
    if (const auto* fields = cached.load()) return *fields;
    auto fields = std::make_unique<std::vector<PrimeField>>(1, PrimeField::below());
    while (fields->size() < cached_primes) fields->push_back(PrimeField::below(fields->back().prime()));
    const std::vector<PrimeField>* other = nullptr;
    return cached.compare_exchange_strong(other, fields.get()) ? *fields.release() : *other;
}

/// The first `count` fields whose primes do not divide n != 0.
std::vector<PrimeField> fields_prime_to(const Integer& n, std::size_t count) {
    const std::vector<PrimeField>& first = first_fields();
    std::vector<PrimeField> fields;
    fields.reserve(count);
    PrimeField field = first[0];
    for (std::size_t i = 0; fields.size() < count; ++i) {
        checkpoint();
        field = i < first.size() ? first[i] : PrimeField::below(field.prime());
        if (field.from(n) != 0) fields.push_back(field);
    }
    return fields;
}

}  // namespace

Series power_sums(const PrimeField& field, const Series& f, std::size_t count) {
    // Their generating function is the reversal of f' over that of f.
    const Series reversed(f.rbegin(), f.rend());
    Series slope = reversed;
    for (std::size_t i = 0; i < f.size(); ++i)
        slope[i] = field.multiply(slope[i], field.from(f.size() - 1 - i));
    std::vector<std::size_t> places;
    for (std::size_t i = 1; i < f.size(); ++i) {
        if (reversed[i] != 0) places.push_back(i);
    }
    if (places.size() > direct_length)
        return product_slice(field, slope, inverse_series(field, reversed, count), 0, count);
    const std::size_t stride = std::max<std::size_t>(stride_of(reversed), 1);
    slope.resize(count);
    for (std::size_t k = stride; k < count; k += stride) {
        if (places.size() == 1) {  // a radical; reducing a sum would cost three products
            slope[k] = field.subtract(slope[k], field.multiply(reversed[stride], slope[k - stride]));
            continue;
        }
        ProductSum sum(field);
        for (std::size_t j = 0; j < places.size() && places[j] <= k; ++j)
            sum.add(reversed[places[j]], slope[k - places[j]]);
        slope[k] = field.subtract(slope[k], sum.value());
    }
    return slope;
}

Series from_power_sums(const PrimeField& field, const Series& sums) {
    auto [values, inverses] = factorials(field, sums.size());
    for (std::size_t k = 1; k < sums.size(); ++k) inverses[k] = field.multiply(inverses[k], values[k - 1]);
    const std::size_t stride = std::max<std::size_t>(stride_of(sums), 1);
    const Series deflated_sums = deflate(sums, stride);
    Series f(deflated_sums.size());
    f[0] = field.one();
    solve_identities(field, deflated_sums, deflate(inverses, stride), f, 0, f.size());
    f = inflate(f, stride, sums.size());
    std::reverse(f.begin(), f.end());
    return f;
}

Series power_sums_of_sums(const PrimeField& field, std::vector<Series> parts) {
    // Their exponential generating functions multiply.
    const std::size_t count = parts[0].size();
    const auto [values, inverses] = factorials(field, count);
    Series product;
    for (Series& sums : parts) {
        for (std::size_t k = 0; k < count; ++k) sums[k] = field.multiply(sums[k], inverses[k]);
        if (product.empty()) {
            product = std::move(sums);
            continue;
        }
        const std::size_t stride = std::max<std::size_t>(std::gcd(stride_of(sums), stride_of(product)), 1);
        const Series factor = deflate(sums, stride);
        product =
            inflate(product_slice(field, deflate(product, stride), factor, 0, factor.size()), stride, count);
    }
    for (std::size_t k = 0; k < count; ++k) product[k] = field.multiply(product[k], values[k]);
    return product;
}

void require_polynomial(std::size_t degree, double bits) {
    if (bits > limits::integer_bits) {
        throw PastLimit("the coefficients of a polynomial of degree " + std::to_string(degree) +
                        " may have more bits than the limit of " + std::to_string(limits::integer_bits));
    }
    // The residues, the result, and the copies that its caller will make.
    require_memory(static_cast<double>(degree + 1) * bits / 2,
                   "a polynomial of degree " + std::to_string(degree));
}

Polynomial reconstruct_polynomial(std::size_t degree, double bits, const Integer& leading,
                                  const std::function<Series(const PrimeField&)>& sums_modulo) {
    require_polynomial(degree, bits);
    const Progress progress("minimal polynomial");
    const auto count = static_cast<std::size_t>((bits + 1) / PrimeField::least_bits) + 1;
    const std::vector<PrimeField> fields = fields_prime_to(leading, count);
    const bool is_large = count * degree >= parallel_words;
    std::vector<Series> images(count);
    std::atomic<std::size_t> finished = 0;
    parallel_for_if(is_large, count, [&](std::size_t i) {
        // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): its table of roots goes with the copy
        const PrimeField field = fields[i];
        images[i] = from_power_sums(field, sums_modulo(field));
        scale(field, images[i], field.from(leading));
        progress.set(static_cast<double>(++finished) / static_cast<double>(count));
    });
    return combine_polynomials(fields, images, is_large);
}

}  // namespace sage_cf
