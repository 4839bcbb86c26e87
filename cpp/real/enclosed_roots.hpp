// The real roots of a polynomial whose coefficients are any Numbers, from their enclosures.
//
// For x > 0 the polynomial lies strictly between the two integer ones that have the lower and the upper ends
// of the enclosures. So its roots are where those two differ in sign, in short intervals around their roots.
// A derivative with no zero on such an interval then bounds how many roots it has (Rolle).
#pragma once

#include <optional>
#include <vector>

#include "real/number.hpp"
#include "roots/disc.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

/// An open interval with at most `order` roots of f, counted with multiplicity, and none at its ends. It
/// holds the root of the derivative of order `order` - 1 that the disc singles out. So for order 1 it
/// isolates a simple root. Otherwise it isolates a root of that multiplicity if the lower derivatives vanish
/// there too, which is an exact question.
struct Suspect {
    RootInterval interval;
    Int64 order;
    Disc disc;
};

/// Increasing suspects that hold all the real roots, and do not overlap. Nothing, if enclosures of that
/// precision do not suffice; every precision that is high enough does, and gives only true multiplicities.
/// Requires that the first and the last coefficient are not zero.
std::optional<std::vector<Suspect>> find_suspects(const std::vector<NumberPtr>& f, Int64 precision);

}  // namespace sage_cf
