// The product of two integers: GMP's for short ones, and else the transform, with the longer factor
// cut into pieces where that is cheaper.
#include <algorithm>
#include <array>
#include <cmath>

#include "integer/integer.hpp"
#include "integer/transform/spectra.hpp"
#include "support/abandon.hpp"
#include "support/task.hpp"
#include "support/tuning.hpp"

namespace sage_cf {
namespace {

using transform::Convolutions;

/// The length at which the `shorter` limbs, transformed once, multiply the `longer` at least cost.
std::size_t best_length(std::size_t shorter, std::size_t longer) {
    std::size_t best = 0;
    double least = HUGE_VAL;
    for (std::size_t length = transform::length_for(shorter + shorter / 4);;
         length = transform::length_for(length + 1)) {
        const std::size_t pieces = (longer + length - shorter) / (length - shorter + 1);
        const double cost = transform::cost_of(length) * (1 + 2.2 * pieces);
        if (cost < least) {
            least = cost;
            best = length;
        }
        if (pieces == 1) return best;
    }
}

Integer multiply_by_transform(Limbs shorter, Limbs longer) {
    const transform::Operand fixed{shorter};
    const transform::Spectra factor({&fixed, 1}, best_length(shorter.size(), longer.size()));
    const std::size_t step = factor.length() - shorter.size() + 1;
    const auto piece_product = [&](std::size_t start) {
        checkpoint();
        const transform::Operand piece{longer.subspan(start, std::min(step, longer.size() - start))};
        const std::size_t count = shorter.size() + piece.limbs.size() - 1;
        Integer product;
        Convolutions(factor, {&piece, 1}).recombine(std::array{&product}, 0, count, count + 2);
        return product;
    };
    if (step >= longer.size()) return piece_product(0);

    Integer total;
    const std::size_t size = shorter.size() + longer.size();
    Limb* out = reserve_limbs(total, size);
    std::size_t written = 0;
    for (std::size_t start = 0; start < longer.size(); start += step) {
        const Integer product = piece_product(start);
        const std::size_t end = std::min(start + step + shorter.size(), size);
        std::fill(out + written, out + end, 0);
        written = end;
        if (product != 0)
            mpn_add(out + start, out + start, end - start, limbs_of(product).data(),
                    limbs_of(product).size());
    }
    mpz_limbs_finish(total.get_mpz_t(), size);
    return total;
}

Integer square_by_transform(Limbs limbs) {
    const std::size_t count = 2 * limbs.size() - 1;
    Integer square;
    Convolutions({limbs}, transform::length_for(count)).recombine(std::array{&square}, 0, count, count + 2);
    return square;
}

}  // namespace

Integer multiply(const Integer& a, const Integer& b) {
    const auto by_size = [](Limbs x, Limbs y) { return x.size() < y.size(); };
    const auto [shorter, longer] = std::minmax({limbs_of(a), limbs_of(b)}, by_size);
    checkpoint();
    const bool long_enough = shorter.size() >= tuning::shortest_transform_limbs &&
                             shorter.size() + longer.size() >= tuning::transform_limbs;
    if (long_enough && transform::is_available()) {
        if (&a == &b) return square_by_transform(shorter);
        Integer product = multiply_by_transform(shorter, longer);
        if (sgn(a) != sgn(b)) product = -product;
        return product;
    }
    if (shorter.size() < tuning::shortest_transform_limbs || longer.size() < tuning::uninterruptible_limbs)
        return a * b;
    return compute_on_spare_thread([a, b] { return Integer(a * b); });
}

}  // namespace sage_cf
