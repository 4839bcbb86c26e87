// Linear-time operations (copy, add, shift, divide by a limb) on integers that may fill much of the memory.
//
// These functions make no long temporary copy. They work in short steps, and can be cancelled between steps.
// After a cancellation, an integer that was being changed in place has lost its value.
#pragma once

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Writes the limbs to `out`.
void copy_limbs(Limbs limbs, Limb* out);

/// Adds sign * term to the `count` >= term.size() limbs of `sum`, modulo 2^(64 count).
void add_limbs(Limb* sum, std::size_t count, Limbs term, int sign = 1);

/// Negates `count` >= 1 limbs, modulo 2^(64 count).
void negate_limbs(Limb* limbs, std::size_t count);

/// floor(|a| 2^bits), with the sign of a.
Integer shifted_magnitude(const Integer& a, Int64 bits);

/// Replaces |a| by floor(|a| / 2^bits), keeps the sign, and frees the unused memory. Requires bits >= 0.
void cut_low_bits(Integer& a, Int64 bits);

/// Adds sign * shifted_magnitude(a, bits) to `sum`. Requires that `sum` and `a` are different objects.
void add_shifted(Integer& sum, const Integer& a, Int64 bits, int sign);

/// floor(a / divisor). Requires divisor > 0.
Integer floor_quotient_by_limb(const Integer& a, Limb divisor);

/// Pads |a| with high zeros to `count` limbs, and returns those limbs for writing. Call finish_signed or
/// mpz_limbs_finish afterwards, to make `a` a valid integer again.
Limb* widen(Integer& a, std::size_t count);

/// Reads the first `count` limbs in the buffer of `a` as a number in two's complement, and sets `a` to `sign`
/// times that number.
void finish_signed(Integer& a, std::size_t count, int sign = 1);

}  // namespace sage_cf
