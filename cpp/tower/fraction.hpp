// Elements of a tower with rational coefficients. Each is stored in lowest terms, as an element with integer
// coefficients over a positive integer.
#pragma once

#include <array>
#include <map>
#include <span>

#include "support/words.hpp"
#include "tower/tower.hpp"

namespace sage_cf::tower {

struct Fraction {
    Element numerator{};
    Integer denominator = 1;

    friend bool operator<(const Fraction& x, const Fraction& y) {
        return x.denominator != y.denominator ? x.denominator < y.denominator : x.numerator < y.numerator;
    }
};

inline Fraction fraction_of(const Rational& x) { return {constant(x.get_num()), x.get_den()}; }

/// Requires a constant numerator.
Rational rational_of(const Fraction& x);

/// Requires denominator != 0.
Fraction lowest_terms(Tower& tower, Element numerator, Integer denominator);

Fraction sum(Tower& tower, std::span<const Fraction* const> terms);
inline Fraction sum(Tower& tower, const Fraction& x, const Fraction& y) {
    return sum(tower, std::array{&x, &y});
}
Fraction product(Tower& tower, const Fraction& x, const Fraction& y);
Fraction times(Tower& tower, Fraction x, const Rational& factor);
Fraction power(Tower& tower, const Fraction& x, Uint64 exponent);

/// Adjoins a root r of t^degree - (the sum of terms[k] t^k), and returns r. Requires that r is a simple root,
/// and that `source` encloses it. The new generator is d r, for an integer d that clears the denominators of
/// the polynomial.
Fraction root(Tower& tower, Uint64 degree, const std::map<Uint64, Fraction>& terms, const Source& source);

}  // namespace sage_cf::tower
