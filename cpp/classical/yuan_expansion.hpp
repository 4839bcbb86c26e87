// Yuan's method of expansion (2001, Section 3): the recurrence of Lang and Trotter, extended to all real
// roots at once.
//
// Suppose that a square-free polynomial has a positive leading coefficient and exactly one root above 1. Then
// it is negative between 1 and that root. So the next partial quotient is the last integer at which the
// polynomial is negative (the paper's equation (9)).
//
// Roots whose partial quotients have agreed so far have the same successor polynomial (bracket.hpp). So they
// are expanded together as a *group*, which splits when their quotients differ. The paper finds the integer
// parts of a group's roots by solving an equation. Here they come from the roots' isolating intervals.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "classical/method.hpp"
#include "expansion/expansion.hpp"

namespace sage_cf::classical {

/// One root. Requires that `interval` is open and isolates a root of the square-free f.
std::unique_ptr<Method> lang_trotter(const Polynomial& f, const RootInterval& interval);

/// The expansions of the roots that the open `intervals` isolate. The roots are expanded in groups for up to
/// `count` terms, or until a root is alone in its group. Each expansion then continues by itself on demand.
std::vector<std::shared_ptr<Expansion>> expand_in_groups(const Polynomial& f,
                                                         const std::vector<RootInterval>& intervals,
                                                         std::size_t count);

}  // namespace sage_cf::classical
