// The last step of Newton's iteration for a quotient or an n-th root, which turns an unproved guess into a
// proved ball.
//
// The *residual* of a guess measures how far the guess is from satisfying its equation. For example, a guess
// r of 1 / y has the residual e = 1 - y r, and 1 / y = r + e / y exactly. Each function encloses such a
// residual in ball arithmetic, uses it to correct the guess, and bounds the remaining error by it. So the
// earlier steps of the iteration need no error analysis.
//
// The result is correct for any guess. A poor guess only gives a wide ball, or nothing. Guesses must be
// *exact*, which means balls of radius zero.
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

/// The precision that a guess of a complex n-th root needs, for one Newton step to reach `precision`.
inline Int64 half_of(Int64 precision, Uint64 n) {
    return (precision + static_cast<Int64>(std::bit_width(n))) / 2 + 4;
}

/// The principal n-th root of z, from a ball around 1 / z and a guess w of half the precision. Requires
/// Re z > 0 and n >= 2.
std::optional<ComplexBall> principal_root_from_guess(const ComplexBall& inverse, Uint64 n, ComplexBall w,
                                                     Int64 precision);

/// The n-th root of unity that lies in the ball `seed`, from a guess z of half the precision. Requires
/// n >= 2.
std::optional<ComplexBall> root_of_unity_from_guess(const ComplexBall& seed, Uint64 n, const ComplexBall& z,
                                                    Int64 precision);

}  // namespace sage_cf
