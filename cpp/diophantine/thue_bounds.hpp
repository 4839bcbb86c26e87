// The two lower bounds that the solver of Thue equations needs (thue.hpp): d <= |f'| near each real root of
// f, and c <= |f| everywhere else on the real line. They need only the real roots of f and of f', and no
// complex roots.
#pragma once

#include <vector>

#include "ball/bound.hpp"
#include "polynomial/polynomial.hpp"
#include "real/number.hpp"

namespace sage_cf {

/// Within `radius` of a root, |f'| is at least `slope`. Neither is zero.
struct Neighbourhood {
    Bound radius, slope;
};

/// Requires a simple root of f.
Neighbourhood neighbourhood_of(const Polynomial& f, const Number& root);

/// A positive lower bound of |f| on the real line outside the neighbourhoods of all its real roots.
/// `turns` are the real roots of f'. Requires a square-free f of positive degree.
Bound least_value_outside(const Polynomial& f, const std::vector<Neighbourhood>& neighbourhoods,
                          const std::vector<NumberPtr>& turns);

}  // namespace sage_cf
