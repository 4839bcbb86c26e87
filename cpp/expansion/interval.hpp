// The partial quotients that all numbers in an interval share, such as the terms that a file of decimal
// digits determines.
//
// The numbers that begin with given terms form an interval. So it suffices to expand the two ends, and to
// take the terms on which they agree.
#pragma once

#include <memory>

#include "expansion/expansion.hpp"
#include "integer/integer.hpp"

namespace sage_cf {

/// The longest sequence of terms with which every number in the closed interval from p/q to r/q begins. The
/// fractions need not be in lowest terms. Requires q > 0.
std::shared_ptr<Expansion> expand_interval(const Integer& p, const Integer& r, const Integer& q);

}  // namespace sage_cf
