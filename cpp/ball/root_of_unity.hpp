// Encloses the root of unity exp(i pi p / q). Its real part gives the cosine of a rational multiple of pi.
//
// The Taylor series of exp gives up to 500 bits. For more, Newton's iteration on z^n = 1, with n = 2q,
// refines that value in O(log n) products at each step. The residual z^n - 1 of the last step proves the
// result (residual.hpp).
#pragma once

#include <map>
#include <vector>

#include "ball/complex.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// A ball of radius about 2^-precision around exp(i angle pi). Requires 0 < |angle| <= 1, with a
/// denominator within limits::root_index.
ComplexBall enclose_root_of_unity(const Rational& angle, Int64 precision);

/// Encloses many roots of unity at one precision. The roots with one denominator q are all powers of exp(i
/// pi / q). So from the second request with that denominator on, a root is a product of cached squares of
/// exp(i pi / q). The cache is used only at precisions where it saves time and takes little memory.
class RootsOfUnity {
  public:
    explicit RootsOfUnity(Int64 precision) : precision_(precision) {}

    ComplexBall enclose(const Rational& angle);

  private:
    Int64 precision_;
    std::map<Uint64, std::vector<ComplexBall>>
        squares_;  ///< for a denominator q, exp(i pi 2^k / q) from k = 0
};

}  // namespace sage_cf
