// Expands several real roots of one polynomial together, after Yuan (2001), so that the terms which close
// roots share are computed only once.
//
// At first all roots form one group. The half-gcd expands an interval that contains the whole group, which
// gives terms that all its roots share. The group is then split at the widest gap between neighbouring roots,
// and each half is treated in the same way. A group of one root continues by the default method
// (expander.hpp), from the matrix of its shared terms.
//
// The single roots are expanded in parallel. If there are many, they are first refined together
// (roots/together.hpp).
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
