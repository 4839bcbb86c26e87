// Computes isolating intervals for the real roots of a square-free integer polynomial f.
//
// The search in subdivision.hpp is run on f(x) and f(-x). It returns cells with at most one root each, on
// which f (times a positive function) is monotonic. This file turns those cells into isolating intervals:
//
// - If the signs of f at the two ends of a cell are proved to be opposite, the cell isolates a root.
// - If the sign at an end is not proved, a root lies on that end or very near it. The sign is then computed
//   exactly.
// - That exact sign is avoided if it is costly and the adjacent cell is monotonic in the same direction. The
//   two cells are merged instead, as f still changes sign at most once on their union.
//
// The search may also return a cell with a crowd of roots (crowd.hpp). Such a cell is searched again, after a
// change of variable that moves the centre of the crowd to zero.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "roots/cell.hpp"
#include "roots/refinement.hpp"

namespace sage_cf {

/// The change of variable x = offset + y / divisor.
struct AffineMap {
    Rational offset = 0;
    Integer divisor = 1;

    Rational image(const Rational& y) const { return offset + y / divisor; }
    Rational preimage(const Rational& x) const { return (x - offset) * divisor; }
    RootInterval image(const RootInterval& y) const { return between(image(y.low), image(y.high)); }
    RootInterval preimage(const RootInterval& x) const { return between(preimage(x.low), preimage(x.high)); }

  private:
    static RootInterval between(const Rational& a, const Rational& b) {
        return {std::min(a, b), std::max(a, b)};
    }
};

/// The change of variable that was used for one crowd. `polynomial` is f in the variable y, in which the
/// centre of the crowd is zero. `map` takes its roots to those of f. `cell` is the interval of x that was
/// searched in this way.
struct Frame {
    std::shared_ptr<const Polynomial> polynomial;
    AffineMap map;
    RootInterval cell;
};

struct Isolated {
    /// One interval for each real root in the range, and perhaps for some roots just outside it, in
    /// increasing order. The intervals do not overlap, and the ends of an open interval are not roots.
    std::vector<RootInterval> intervals{};
    std::vector<Frame> frames{};           ///< a nested frame comes before those that contain it
    std::map<Rational, Int64> repeated{};  ///< each repeated root, with its multiplicity
};

/// Isolates the real roots of f in `range`. Requires that f is square-free and not zero.
Isolated isolate_square_free(const Polynomial& f, const SearchRange& range = {});

/// Tries the same for an f that need not be square-free, which saves computing gcd(f, f'). Repeated rational
/// roots may be recognised (repeated_root.hpp). Returns nothing if f seems to have any other repeated real
/// root in the range. Requires that 0 is not a repeated root.
std::optional<Isolated> isolate_without_gcd(const Polynomial& f, const SearchRange& range);

}  // namespace sage_cf
