#include "expansion/half_gcd.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

#include "expansion/lehmer.hpp"
#include "expansion/tuning.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// The limbs in the leading part of a column of `size`: a size that fills its transforms, between a
/// third and two thirds of the whole. A column slightly over two such is halved, so that the excess
/// thins out on the way down.
std::size_t leading_size(std::size_t size) {
    const std::size_t full = tuning::leaf_limbs * std::bit_floor(2 * size / 3 / tuning::leaf_limbs);
    return size > 2 * full && size <= 2 * full + tuning::leaf_limbs ? size / 2 + 1 : full;
}

}  // namespace

std::size_t filling_size(std::size_t most) {
    const std::size_t full = tuning::leaf_limbs * std::bit_floor(most / tuning::leaf_limbs);
    return full + full / 2 <= most ? full + full / 2 : full;
}

Column without_low_limbs(const Column& column, std::size_t count) {
    const auto bits = static_cast<Int64>(count) * limb_bits;
    return {shifted(column.x, -bits), shifted(column.y, -bits)};
}

Column clamped(Column column) {
    for (Integer* entry : {&column.x, &column.y}) {
        if (*entry < 0) *entry = 0;
    }
    return column;
}

std::size_t noisy_limbs(const Matrix2& m) {
    // Let a < 2^bits be the largest entry of M. Each entry of the column is off by under 2, and M^-1 has
    // entries of at most a. So an entry of the product is off by under 2 * 2a = 4a < 2^(bits + 2) <= 2^(64
    // low) / 2. Dividing by 2^(64 low) adds under 5/4 of that unit, and 1/2 + 5/4 < 2, as an approximate
    // column requires.
    const Int64 bits = bit_length(m.a);
    return (bits + 3 + limb_bits - 1) / limb_bits;
}

PartialColumn reduced_column(PreparedMatrix& m, const Column& column, bool will_multiply, bool may_defer) {
    // Let (X, Y) be a point of the column. The true entries of the product are X' > Y' > 0, and
    // X = a X' + b Y' >= a X'. As a >= 2^(bits - 1) and X < x + 2 <= 2^bit_length(x) + 1, they are under
    // 2^(bit_length(x) - bits + 2). With the error of 4a, an entry is under twice the larger of that and
    // 2^(bits + 2). So it is under 2^(64 high - 2), as the middle product requires.
    const Int64 bits = bit_length(m.matrix().a);
    const std::size_t low = noisy_limbs(m.matrix());
    const std::size_t high =
        (std::max(bit_length(column.x) - bits + 2, bits + 2) + 3 + limb_bits - 1) / limb_bits;
    if (high <= low) return {};
    const std::size_t size = high - low;
    // The true size may be a limb less.
    const std::size_t urgent = may_defer && size > tuning::largest_leaf_limbs + 1
                                   ? std::max(leading_size(size), leading_size(size - 1) + 1)
                                   : size;
    return m.middle_of_adjugate_times(column, unit_determinant(m.matrix()), {low, high, urgent},
                                      will_multiply ? (size + 1) / 2 : 0);
}

void HalfGcd::advance(Terms& out, std::size_t size) {
    while (out.size() < size && !is_exhausted()) {
        checkpoint();
        // Each step changes the state only after its last call that can throw.
        const std::size_t before = out.size();
        try {
            if (std::holds_alternative<Column>(current_)) {
                descend(out);
            } else if (std::holds_alternative<Column>(stack_.back())) {
                reduce(out);
            } else if (!std::holds_alternative<PreparedMatrix>(stack_.back())) {
                receive(stack_.size() - 1);
            } else {
                combine();
            }
        } catch (...) {
            out.truncate(before);
            throw;
        }
        count_ += out.size() - before;
    }
}

void HalfGcd::descend(Terms& out) {
    Column& column = std::get<Column>(current_);
    const std::size_t size = limbs_of(column.x).size();
    if (size <= tuning::largest_leaf_limbs) {
        current_ = expand_leaf(column, out);
        return;
    }
    Column leading = without_low_limbs(column, size - leading_size(size));
    stack_.emplace_back(std::move(column));
    current_ = std::move(leading);
}

void HalfGcd::reduce(Terms& out) {
    stack_.reserve(stack_.size() + 1);
    Column& column = std::get<Column>(stack_.back());
    Matrix2& found = std::get<Matrix2>(current_);
    if (found.b == 0) {
        // The leading part proved nothing, so one of the next three quotients is about as long as it.
        Integer quotient = first_quotient(column);
        if (quotient == 0) return stack_.pop_back();
        out.push_back(quotient);
        found = {std::move(quotient), 1, 1, 0};
        return;
    }
    assert(holds_at_corners(column, found));
    // With no column waiting below, the product is needed only if the caller exhausts this one.
    const bool will_multiply = std::any_of(stack_.begin(), stack_.end() - 1, [](const Frame& frame) {
        return !std::holds_alternative<PreparedMatrix>(frame);
    });
    const bool may_defer =
        size_of(column) >= 2 * settings().thresholds.deferred_limbs && Deferred::is_possible();
    PreparedMatrix prepared(std::move(found));
    Column next;
    std::unique_ptr<DeferredColumn> arriving;
    try {
        auto [top, missing, whole] = reduced_column(prepared, column, will_multiply, may_defer);
        next = clamped(std::move(top));
        if (missing != 0) {
            const std::size_t size = limbs_of(next.x).size();
            next = without_low_limbs(next, size - std::min(size, leading_size(size + missing)));
            arriving = std::make_unique<DeferredColumn>();
            arriving->make = std::move(whole);
            arriving->operand = std::move(column);
            arriving->work.offer();
        }
    } catch (...) {
        found = std::move(prepared).take_matrix();
        throw;
    }
    stack_.back() = std::move(prepared);
    if (arriving) stack_.emplace_back(std::move(arriving));
    current_ = std::move(next);
}

void HalfGcd::receive(std::size_t frame) {
    DeferredColumn& arriving = *std::get<std::unique_ptr<DeferredColumn>>(stack_[frame]);
    arriving.work.finish();
    Column whole = std::move(arriving.whole);
    stack_[frame] = std::move(whole);
}

void HalfGcd::combine() {
    current_ = std::get<PreparedMatrix>(stack_.back()).times(std::get<Matrix2>(current_));
    stack_.pop_back();
}

void HalfGcd::release_caches() {
    for (std::size_t i = stack_.size(); i-- != 0;) {
        if (std::holds_alternative<std::unique_ptr<DeferredColumn>>(stack_[i])) receive(i);
        if (auto* prepared = std::get_if<PreparedMatrix>(&stack_[i])) prepared->release();
    }
}

}  // namespace sage_cf
