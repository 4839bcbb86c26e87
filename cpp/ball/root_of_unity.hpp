// Enclosures of exp(i pi p / q), and so of cosines.
//
// A Taylor series gives the first few hundred bits. Newton's iteration on z^n = 1 guesses the root to any
// precision in O(log n) products, and the residual proves the guess.
#pragma once

#include <map>
#include <vector>

#include "ball/complex.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// A ball of radius about 2^-precision around exp(i angle pi). Requires 0 < |angle| <= 1, with a
/// denominator within limits::root_index.
ComplexBall enclose_root_of_unity(const Rational& angle, Int64 precision);

/// The same for many angles at one precision. Those of one denominator are powers of one root, and from the
/// second on they are found so, where that is quicker and needs little memory.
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
