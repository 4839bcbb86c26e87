// The product of two integers: GMP's for short ones, and else the cheaper of the two transforms. For the
// modular one the longer factor is cut into pieces, or a product slightly too long for a transform wraps
// around it, where that is cheaper.
#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

#include "integer/blocks.hpp"
#include "integer/fourier/products.hpp"
#include "integer/integer.hpp"
#include "integer/passes.hpp"
#include "integer/transform/spectra.hpp"
#include "integer/tuning.hpp"
#include "support/abandon.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

using transform::Convolutions;
using transform::cost_of;
using transform::length_for;

bool is_shorter(Limbs a, Limbs b) { return a.size() < b.size(); }

bool suits_transform(std::size_t shorter, std::size_t both) {
    return shorter >= tuning::shortest_transform_limbs && both >= tuning::transform_limbs;
}

struct Plan {
    std::size_t length = 0;
    bool wraps = false;
    double cost = HUGE_VAL;
};

/// The limbs that hold the part of a convolution of `count` coefficients beyond `length`.
std::size_t overhang(std::size_t count, std::size_t length) { return count - length + 2; }

/// Recombining makes the inverse transform dearer.
double transforms_in_product(bool is_square) { return is_square ? 2.2 : 3.2; }

Plan cheapest_plan(std::size_t shorter, std::size_t longer, bool is_square) {
    const std::size_t count = shorter + longer - 1;
    Plan best;
    const auto consider = [&](Plan plan, double cost) {
        if (cost < best.cost) best = {plan.length, plan.wraps, cost};
    };
    const double transforms = transforms_in_product(is_square);
    for (std::size_t length = length_for(shorter + shorter / 4);; length = length_for(length + 1)) {
        const std::size_t pieces = (longer + length - shorter) / (length - shorter + 1);
        if (pieces == 1) {
            consider({length}, transforms * cost_of(length));
            return best;
        }
        if (!is_square) consider({length}, (1 + 2.2 * pieces) * cost_of(length));
        if (length >= longer && overhang(count, length) < shorter / 2) {
            consider({length, true}, transforms * (1.05 * cost_of(length) +
                                                   cost_of(length_for(2 * overhang(count, length)))));
        }
    }
}

/// The sum of the first `count` coefficients, with room for `limbs`.
Integer value_of(const Convolutions& convolution, std::size_t count, std::size_t limbs) {
    Integer value;
    reserve_limbs(value, limbs + 2);
    convolution.recombine(std::array{&value}, 0, count, count + 2);
    return value;
}

Integer multiply_in_pieces(const transform::Spectra& factor, std::size_t shorter, Limbs longer) {
    const std::size_t step = factor.length() - shorter + 1;
    const std::size_t size = shorter + longer.size();
    Integer total;
    Limb* out = widen(total, size);
    for (std::size_t start = 0; start < longer.size(); start += step) {
        checkpoint();
        const transform::Operand piece{longer.subspan(start, std::min(step, longer.size() - start))};
        const std::size_t count = shorter + piece.limbs.size() - 1;
        const Integer product = value_of(Convolutions(factor, {&piece, 1}), count, count);
        add_limbs(out + start, size - start, limbs_of(product));
    }
    mpz_limbs_finish(total.get_mpz_t(), size);
    return total;
}

/// With B = 2^64, a cyclic convolution sums to R = P - H (B^length - 1), where P is the product and H
/// is the sum of the coefficients that wrapped. H has few limbs, so it is R - P on those limbs alone.
void unwrap(Integer& value, Limbs a, Limbs b, std::size_t length) {
    const std::size_t limbs = overhang(a.size() + b.size() - 1, length);
    const Limbs low = limbs_of(value).first(std::min(limbs, limbs_of(value).size()));
    const Integer a_low = from_limbs(a.first(limbs));
    Integer wrapped =
        a.data() == b.data() ? multiply(a_low, a_low) : multiply(a_low, from_limbs(b.first(limbs)));
    Limb* h = widen(wrapped, std::max(limbs, limbs_of(wrapped).size()));
    negate_limbs(h, limbs);
    add_limbs(h, limbs, low);
    const std::size_t size = length + limbs + 1;
    Limb* out = widen(value, size);
    add_limbs(out + length, size - length, {h, limbs});
    add_limbs(out, size, {h, limbs}, -1);
    mpz_limbs_finish(value.get_mpz_t(), size);
}

/// The complex transform has fewer lengths than the modular one, and its vectors are half as wide as
/// AVX-512's.
bool suits_fourier(std::size_t shorter, std::size_t longer, bool is_square, const Plan& other) {
    const std::size_t length = fourier::product_length(shorter, longer);
    if (length == 0 || active_kernel() == Kernel::avx512) return false;
    return tuning::fourier_cost * transforms_in_product(is_square) * cost_of(length) < other.cost;
}

Integer multiply_by_transform(Limbs shorter, Limbs longer) {
    const bool is_square = shorter.data() == longer.data() && shorter.size() == longer.size();
    const Plan plan = cheapest_plan(shorter.size(), longer.size(), is_square);
    if (suits_fourier(shorter.size(), longer.size(), is_square, plan)) {
        if (auto product = fourier::product(shorter, longer)) return std::move(*product);
    }
    const std::size_t size = shorter.size() + longer.size();
    const std::size_t count = std::min(size - 1, plan.length);
    const transform::Operand first{shorter};
    const transform::Operand second{longer};
    Integer product;
    if (is_square) {
        product = value_of(Convolutions(first, plan.length), count, size);
    } else {
        const transform::Spectra factor({&first, 1}, plan.length);
        if (!plan.wraps && count < size - 1) return multiply_in_pieces(factor, shorter.size(), longer);
        product = value_of(Convolutions(factor, {&second, 1}), count, size);
    }
    if (plan.wraps) unwrap(product, shorter, longer, plan.length);
    return product;
}

}  // namespace

Integer multiply_by_gmp(Limbs a, Limbs b) {
    if (a.size() > b.size()) std::swap(a, b);
    const std::size_t size = a.size() + b.size();
    checkpoint();
    if (a.size() >= tuning::shortest_transform_limbs) {
        check_room_for_limbs(gmp_copies * size);
        const auto times = [](const Integer& x, const Integer& y) { return Integer(x * y); };
        if (b.size() >= tuning::uninterruptible_limbs)
            return compute_on_spare_thread(times, from_limbs(a), from_limbs(b));
    }
    // A short factor goes through the long one in steps.
    const std::size_t step = a.size() < tuning::shortest_transform_limbs ? tuning::pass_limbs : b.size();
    Integer product;
    Limb* out = reserve_limbs(product, size);
    std::array<Limb, tuning::shortest_transform_limbs> carry{};
    for (std::size_t start = 0; start < b.size(); start += step) {
        const Limbs piece = b.subspan(start, std::min(step, b.size() - start));
        const auto [shorter, longer] = std::minmax({a, piece}, is_shorter);
        if (start != 0) std::copy_n(out + start, a.size(), carry.begin());
        mpn_mul(out + start, longer.data(), longer.size(), shorter.data(), shorter.size());
        if (start != 0) mpn_add(out + start, out + start, piece.size() + a.size(), carry.data(), a.size());
        checkpoint();
    }
    mpz_limbs_finish(product.get_mpz_t(), size);
    return product;
}

Integer leading_product(Limbs a, Limbs b, std::size_t dropped) {
    const auto [shorter, longer] = std::minmax({a, b}, is_shorter);
    const std::size_t size = a.size() + b.size();
    assert(!shorter.empty() && dropped < size);
    const bool is_long = suits_transform(shorter.size(), size);
    if (is_long) {
        const double wanted = product_bytes(std::min(size, 8 * shorter.size())) + sizeof(Limb) * size;
        if (const double room = working_room(wanted); room < wanted || size > transform::longest_length)
            return product_in_blocks(a, b, dropped,
                                     room - sizeof(Limb) * static_cast<double>(size - dropped));
    }
    Integer product =
        is_long && transform::is_available() ? multiply_by_transform(shorter, longer) : multiply_by_gmp(a, b);
    if (dropped != 0) cut_low_bits(product, static_cast<Int64>(dropped) * limb_bits);
    return product;
}

Integer multiply(const Integer& a, const Integer& b) {
    const auto [shorter, longer] = std::minmax({limbs_of(a).size(), limbs_of(b).size()});
    checkpoint();
    if (shorter == 0 || (longer < tuning::announced_limbs && !suits_transform(shorter, shorter + longer)))
        return a * b;
    Integer product = leading_product(limbs_of(a), limbs_of(b), 0);
    if (sgn(a) != sgn(b)) product = -product;
    return product;
}

}  // namespace sage_cf
