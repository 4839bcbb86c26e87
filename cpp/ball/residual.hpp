// The step that turns a guess into a ball: its residual bounds its error.
//
// Each function is right for any guess. A poor one gives a wide ball, or none. All guesses are exact.
#pragma once

#include <bit>
#include <optional>

#include "ball/complex.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// x / y for exact x and y != 0, from a guess of 1 / y to half the precision (Karp and Markstein 1997).
Ball quotient_from_guess(const Ball& x, const Ball& y, Ball inverse, Int64 precision);

/// x^(1/n) for an exact x > 0 and n >= 2, from a guess y > 0 of x^(-1/n) to half the precision.
std::optional<Ball> root_from_guess(const Ball& x, Uint64 n, Ball y, Int64 precision);

/// The precision from which one step of Newton's iteration for a complex n-th root reaches this one.
inline Int64 half_of(Int64 precision, Uint64 n) {
    return (precision + static_cast<Int64>(std::bit_width(n))) / 2 + 4;
}

/// The principal n-th root of z, from a ball around 1 / z and a guess w of half the precision. Requires
/// Re z > 0 and n >= 2.
std::optional<ComplexBall> principal_root_from_guess(const ComplexBall& inverse, Uint64 n, ComplexBall w,
                                                     Int64 precision);

/// The n-th root of unity that `seed` holds, from a guess z of half the precision. Requires n >= 2.
std::optional<ComplexBall> root_of_unity_from_guess(const ComplexBall& seed, Uint64 n, const ComplexBall& z,
                                                    Int64 precision);

}  // namespace sage_cf
