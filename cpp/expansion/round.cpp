#include "expansion/round.hpp"

#include <algorithm>
#include <utility>

#include "expansion/tuning.hpp"
#include "integer/blocks.hpp"
#include "support/memory.hpp"
#include "support/present.hpp"

namespace sage_cf {

Round::Round(Column column, bool may_peel) {
    if (may_peel) {
        column_ = std::move(column);
    } else {
        part_.emplace(std::move(column));
    }
}

void Round::advance(Terms& out, std::size_t size) {
    while (out.size() < size && !is_over()) {
        if (!part_) {
            begin_part();
        } else if (part_->is_exhausted()) {
            end_part();
        } else {
            part_->advance(out, size);
        }
    }
}

void Round::begin_part() {
    constexpr double bytes_per_limb = half_gcd_bytes_per_bit * limb_bits;
    Column& column = present(column_);
    const std::size_t size = limbs_of(column.x).size();
    const auto fitting = static_cast<std::size_t>(
        working_room(std::min(bytes_per_limb * (size + 1), half_gcd_bytes_per_bit * longest_part_bits)) /
        bytes_per_limb);
    const std::size_t part =
        filling_size(std::max({fitting, size / tuning::most_parts, tuning::largest_leaf_limbs}));
    if (std::max(fitting, part) >= size) {
        part_.emplace(std::move(column));
        column_.reset();
    } else {
        part_.emplace(without_low_limbs(column, size - part));
        if (peeled_ == 0) parts_ = static_cast<double>(size) / static_cast<double>(part);
    }
}

void Round::end_part() {
    Column column = std::move(present(column_));
    column_.reset();
    HalfGcd& part = present(part_);
    if (part.count() == 0) return;  // a quotient is too long for a part, or the number ends
    peeled_ += part.count();
    Matrix2 matrix = std::move(part).take_matrix();
    part_.reset();
    const std::size_t noise = noisy_limbs(matrix);
    multiply_in_place(inverse(std::move(matrix)), column, noise);
    column_ = clamped(std::move(column));
}

void Round::release_caches() {
    if (part_) part_->release_caches();
}

}  // namespace sage_cf
