// An isolating interval (a *bracket*) that is carried along as a root is expanded. It follows Section 2 of
// Cantor, Galyean and Zimmer (1972).
//
// When the partial quotient a is taken, the root r becomes 1 / (r - a), and its polynomial f becomes the
// *successor* x^n f(a + 1 / x). The bracket is mapped in the same way, so it always says which root of the
// current polynomial is meant.
//
// After finitely many terms that root is the only one above 1, and the bracket is (1, infinity). The other
// papers start from that state, and cite this one for how to reach it. So their methods use a bracket until
// then.
//
// Unlike in the paper, the interval is open, and the polynomial may have rational roots.
#pragma once

#include <functional>

#include "classical/schoolbook.hpp"
#include "real/number.hpp"
#include "roots/refinement.hpp"

namespace sage_cf::classical {

/// The integer part of a root, and whether it is the root itself.
struct Floor {
    Integer value;
    bool exact = false;
};

/// A function that gives the sign of root - k.
using Side = std::function<int(const Integer& k)>;

/// Binary search. Requires below < root < above, and asks only about integers between the two.
Floor bisect(Integer below, Integer above, const Side& side);
/// Doubling, then binary search. Requires 1 < root.
Floor search_upwards(const Side& side);

/// The open interval (low, high) holds exactly one root of a square-free polynomial, which has the
/// sign `sign_below` between low and that root.
struct Bracket {
    Fraction low, high;
    int sign_below = 0;

    /// Requires that `interval` isolates a root of f, and is not a point.
    static Bracket of(const Polynomial& f, const RootInterval& interval);

    /// Whether the bracket is (1, infinity). The paper proves that this holds from some term on.
    bool is_whole() const { return low.numerator == low.denominator && high.denominator == 0; }

    /// The sign of root - k. Requires low < k < high.
    int side(const Polynomial& f, const Integer& k) const { return sign_below * sgn(value_at(f, k)); }

    /// The floor of the root, by binary search within the bracket and Cauchy's bound.
    Floor floor_of_root(const Polynomial& f) const;

    /// The bracket of 1 / (root - a) in successor(f, a). Requires a < root < a + 1.
    Bracket after(const Integer& a) const;

    /// (1, infinity) if Descartes' rule shows that the root is the only one there; otherwise this.
    Bracket widened(const Polynomial& f) const;
};

/// An open interval that isolates `number`. Requires that it is a root of the square-free f.
RootInterval isolating_interval(const Polynomial& f, const Number& number);

}  // namespace sage_cf::classical
