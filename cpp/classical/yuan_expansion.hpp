// Yuan (2001), Section 3: the recurrence of Lang and Trotter, and all real roots at once.
//
// A polynomial with a positive leading coefficient and one root above 1 is negative from 1 up to that
// root, so the next term is the last integer at which it is negative (the paper's (9)). Roots whose
// terms have agreed so far have the same successor polynomial: they go as a group, which splits when
// their terms differ. Where the paper solves an equation for the integer parts of a group's roots,
// their isolating intervals give them here.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "classical/method.hpp"
#include "expansion/expansion.hpp"

namespace sage_cf::classical {

/// One root. Requires that `interval` is open and isolates a root of the square-free f.
std::unique_ptr<Method> lang_trotter(const Polynomial& f, const RootInterval& interval);

/// The roots that the open `intervals` isolate, which go together for their first `count` terms or
/// until they part. Each expansion goes on alone from there when it is asked to.
std::vector<std::shared_ptr<Expansion>> expand_in_groups(const Polynomial& f,
                                                         const std::vector<RootInterval>& intervals,
                                                         std::size_t count);

}  // namespace sage_cf::classical
