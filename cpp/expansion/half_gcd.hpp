// The half-gcd (Schoenhage 1971), which finds the partial quotients shared by every point of an approximate
// column. lehmer.hpp defines such a column: a pair (x, y) that stands for a fraction, each entry to within 2.
//
// The first quotients depend only on the leading bits of the column. So the method has four steps:
//
// 1. Expand the leading part of the column, about half of its limbs, recursively. Let M be the matrix of the
//    quotients found.
// 2. *Reduce* the column: multiply it by M^-1, and cut off the low limbs, which hold only error.
// 3. Expand the reduced column recursively.
// 4. Multiply the matrices of steps 1 and 3.
//
// Short columns, the *leaves* of the recursion, go to Lehmer's method. A column of n bits costs O(log n)
// times as much as an n-bit product. A quotient is emitted only once it is proved, so none is ever taken
// back.
//
// The recursion uses an explicit stack. So it can pause after any step, a cancelled step loses no earlier
// work, and a product is computed only when a later term needs it.
//
// With several threads, step 3 starts as soon as the leading part of the reduced column is known. The low
// limbs are deferred (support/schedule.hpp), so worker threads compute them while this thread is in the
// leaves.
#pragma once

#include <cassert>
#include <cstddef>
#include <memory>
#include <variant>
#include <vector>

#include "expansion/terms.hpp"
#include "integer/matrix.hpp"
#include "support/schedule.hpp"

namespace sage_cf {

/// The number of low limbs to cut from M^-1 column, so that the error is under 2 again and the result is an
/// approximate column. M = `m` is the matrix of the first quotients of the column.
std::size_t noisy_limbs(const Matrix2& m);

/// Step 2: M^-1 column, without its noisy_limbs. Both `top` and the whole result are approximate columns,
/// once a negative entry is replaced by 0. If `will_multiply`, M caches its transforms for step 4. If
/// `may_defer`, the limbs below the leading part of the result may be missing.
PartialColumn reduced_column(PreparedMatrix& m, const Column& column, bool will_multiply, bool may_defer);

/// Replaces a negative entry by 0. The true entries are positive, so this only makes the error smaller.
Column clamped(Column column);

/// The largest number of limbs, at most `most`, for which the products of a column nearly fill their
/// transforms. Requires most >= tuning::leaf_limbs.
std::size_t filling_size(std::size_t most);

Column without_low_limbs(const Column& column, std::size_t count);

class HalfGcd {
  public:
    explicit HalfGcd(Column column) : current_(std::move(column)) {}

    /// Appends quotients until `out` has `size` terms, or the column is exhausted.
    void advance(Terms& out, std::size_t size);

    /// Whether no more quotients can be proved.
    bool is_exhausted() const { return stack_.empty() && std::holds_alternative<Matrix2>(current_); }

    /// The number of quotients emitted.
    std::size_t count() const { return count_; }

    /// The matrix of all the quotients. Requires is_exhausted().
    const Matrix2& matrix() const {
        assert(is_exhausted());
        return std::get<Matrix2>(current_);
    }

    Matrix2 take_matrix() && { return std::get<Matrix2>(std::move(current_)); }

    /// Finishes deferred work and frees the cached transforms. Call this when no more terms are wanted for
    /// now.
    void release_caches();

  private:
    void descend(Terms& out);
    void reduce(Terms& out);
    void combine();
    void receive(std::size_t frame);

    /// A reduced column whose low limbs are deferred work.
    struct DeferredColumn {
        Column operand, whole;
        std::function<Column(const Column&)> make;
        Deferred work{[this] { whole = clamped(make(operand)); }};
    };

    /// A column whose leading part is being expanded, or the matrix of a finished leading part.
    using Frame = std::variant<Column, std::unique_ptr<DeferredColumn>, PreparedMatrix>;

    std::vector<Frame> stack_;
    std::variant<Column, Matrix2> current_;  ///< the next column to expand, or the matrix just found
    std::size_t count_ = 0;
};

}  // namespace sage_cf
