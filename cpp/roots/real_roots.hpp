// The distinct real roots of any nonzero integer polynomial, with their multiplicities.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

struct RealRoots {
    std::shared_ptr<const Polynomial> square_free;  ///< primitive, with the same roots
    std::vector<RootInterval> intervals;            ///< as isolate_square_free gives them
    std::vector<std::int64_t> multiplicities;
};

/// Throws InvalidInput if f is zero, or past the limits on degree and coefficients.
RealRoots find_real_roots(Polynomial f);

}  // namespace sage_cf
