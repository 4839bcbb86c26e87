// The constants c and d of thue.hpp, from the real roots of f and of f' alone.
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
