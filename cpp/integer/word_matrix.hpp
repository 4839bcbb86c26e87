// Products of the matrices (q 1; 1 0) of partial quotients, while the entries are short.
//
// Quotients are first collected in a WordMatrix, whose entries are single words. Those matrices are then
// multiplied into a WordMatrixProduct, whose entries have up to 64 limbs. Neither step allocates memory.
#pragma once

#include <array>
#include <cstddef>

#include "integer/matrix.hpp"

namespace sage_cf {

/// A product of matrices (q 1; 1 0) with q >= 1, so `a` is its largest entry. Requires a < 2^63.
struct WordMatrix {
    Limb a = 1, b = 0;
    Limb c = 0, d = 1;

    /// Multiplies on the right by (q 1; 1 0).
    void append(Limb q) { *this = {a * q + b, a, c * q + d, c}; }
    bool is_identity() const { return b == 0; }
};

/// Returns the low limb of a x + b y + carry, and stores the high limb in `carry`. Requires a, b < 2^63.
inline Limb dot_step(Limb a, Limb x, Limb b, Limb y, Limb& carry) {
    // The carry is added last, as a single limb. So in a loop each iteration waits for only one addition from
    // the iteration before.
    const DoubleLimb sum = DoubleLimb{a} * x + DoubleLimb{b} * y;
    const Limb low = static_cast<Limb>(sum) + carry;
    carry = static_cast<Limb>(sum >> limb_bits) + (low < carry ? 1 : 0);
    return low;
}

/// A running product of word matrices, in place and without allocation.
class WordMatrixProduct {
  public:
    static constexpr std::size_t capacity = 64;

    /// The limbs in the largest entry.
    std::size_t size() const { return size_; }
    /// Multiplies on the right. Requires size() < capacity.
    void append(const WordMatrix& m);
    Matrix2 value() const;

  private:
    std::size_t size_ = 1;
    std::array<Limb, capacity> a_{1}, b_{0}, c_{0}, d_{1};
};

}  // namespace sage_cf
