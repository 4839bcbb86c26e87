// The entry point of root isolation: the distinct real roots of any nonzero integer polynomial, with their
// multiplicities.
//
// Normally the polynomial is decomposed into square-free factors, and the roots of their product are isolated
// (isolation.hpp). At a high degree that decomposition is the costlier step. So isolation is then tried first
// on the polynomial as it stands, and the decomposition is computed only if that fails.
#pragma once

#include <memory>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "roots/isolation.hpp"
#include "roots/refinement.hpp"
#include "support/words.hpp"

namespace sage_cf {

struct RealRoots {
    /// A primitive polynomial with the same roots as the input. A root in an open interval is a simple
    /// root of this polynomial.
    std::shared_ptr<const Polynomial> polynomial;
    bool is_square_free = true;           ///< whether `polynomial` is known to be square-free
    std::vector<RootInterval> intervals;  ///< as in Isolated
    std::vector<Frame> frames;
    std::vector<Int64> multiplicities;
};

/// The roots in `range`, and perhaps some just outside it. Throws InvalidInput if f is zero, or if its degree
/// or its coefficients are past the limits.
RealRoots find_real_roots(Polynomial f, const SearchRange& range = {});

}  // namespace sage_cf
