// The expansions of several roots of one polynomial, after Yuan (2001).
//
// Roots are one group while their terms agree. The half-gcd expands one interval that holds the
// whole group, so a shared term is found once; then the group splits at its widest gap. A root that is
// left alone goes on by the default method from the shared matrix, on a core of its own. Many such roots
// are first refined together (roots/together.hpp).
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "expansion/expansion.hpp"
#include "real/number.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

/// The expansion of each root, with at least `count` terms known unless it has fewer. Requires that
/// the roots are increasing, and that intervals[i] isolates roots[i].
std::vector<std::shared_ptr<Expansion>> expand_together(const std::vector<NumberPtr>& roots,
                                                        const std::vector<RootInterval>& intervals,
                                                        std::size_t count);

}  // namespace sage_cf
