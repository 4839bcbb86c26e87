// Locates the real roots of a polynomial f whose coefficients are arbitrary Numbers, such as algebraic
// numbers. Only enclosures of the coefficients are used.
//
// 1. Round every coefficient down, and then up, to a multiple of a small power of two. Up to that scale, this
//    gives two integer polynomials, and f lies strictly between them for x > 0.
// 2. So f can vanish only where those two differ in sign. That happens in short intervals around their roots,
//    which ordinary root isolation finds.
// 3. If the k-th derivative of f has no zero on such an interval, then f has at most k roots there (Rolle's
//    theorem).
//
// The negative roots are found in the same way from f(-x). Enclosures cannot tell a multiple root from a
// tight cluster, so the results are only *candidates*, which the caller must confirm if k > 1.
#pragma once

#include <optional>
#include <vector>

#include "real/number.hpp"
#include "roots/disc.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

/// An open interval that contains at most `order` roots of f, counted with multiplicity. Its ends are not
/// roots. It contains a root r of the derivative of order `order` - 1, and `disc` singles r out
/// (roots/disc.hpp).
///
/// If `order` is 1, then r is a simple root of f, and the interval isolates it. Otherwise the interval
/// isolates a root of multiplicity `order` if f and the lower derivatives vanish at r too. Checking that
/// takes an exact test.
struct RootCandidate {
    RootInterval interval;
    Int64 order;
    Disc disc;
};

/// Disjoint candidates, in increasing order, that together contain all the real roots of f. Returns nothing
/// if the precision is too low. At every high enough precision there is a result, and each of its orders is
/// the true multiplicity of a root. Requires that the first and last coefficients are not zero.
std::optional<std::vector<RootCandidate>> find_candidates(const std::vector<NumberPtr>& f, Int64 precision);

}  // namespace sage_cf
