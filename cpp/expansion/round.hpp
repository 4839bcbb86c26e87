// Expands one approximate column (lehmer.hpp) within the memory that is available. This is one *round* of the
// default method (expander.hpp).
//
// The half-gcd needs many times the memory of its column. If that much is available, the half-gcd takes the
// whole column. Otherwise the round repeats these steps, which the code calls *peeling* off a *part*:
//
// 1. Run the half-gcd on the longest leading part of the column for which there is memory.
// 2. Multiply the column in place by the inverse of that part's matrix, which shortens the column.
// 3. Discard the matrix.
//
// With k parts, step 2 costs in all about as much as k / 2 levels of the half-gcd's recursion, while the
// shorter columns save log k levels.
#pragma once

#include <cstddef>
#include <optional>

#include "expansion/half_gcd.hpp"
#include "support/present.hpp"

namespace sage_cf {

/// Peak memory of the half-gcd for each bit of its column, as measured by benchmarks/scale.py.
inline constexpr double half_gcd_bytes_per_bit = 3.4;

/// The most bits of a column that the half-gcd takes at once, however much memory there is. The products for
/// such a column fit the longest transform.
inline constexpr double longest_part_bits = 0x1p34;

class Round {
  public:
    Round(Column column, bool may_peel);

    /// Appends quotients until `out` has `size` terms, or the round is over.
    void advance(Terms& out, std::size_t size);

    bool is_over() const { return !column_ && (!part_ || part_->is_exhausted()); }
    /// Whether the round ended early, because an exception during step 2 destroyed the column.
    bool was_interrupted() const { return !column_ && !part_; }

    /// The number of quotients emitted.
    std::size_t count() const { return peeled_ + (part_ ? part_->count() : 0); }

    /// The number of quotients in the parts that have been peeled off.
    std::size_t peeled() const { return peeled_; }

    /// An estimate of the number of parts: the length of the column divided by that of the first part.
    double parts() const { return parts_; }

    /// The matrix of all the quotients, or null if a part was peeled off. Requires is_over().
    const Matrix2* matrix() const { return peeled_ == 0 ? &present(part_).matrix() : nullptr; }

    /// Frees the cached transforms. Call this when no more terms are wanted for now.
    void release_caches();

  private:
    void begin_part();
    void end_part();

    std::optional<Column> column_;  ///< empty once the half-gcd has taken all that is left
    std::optional<HalfGcd> part_;
    double parts_ = 1;
    std::size_t peeled_ = 0;  ///< the number of quotients before the current part
};

}  // namespace sage_cf
