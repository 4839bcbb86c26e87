// Signs, floors and comparisons of any Number.
//
// A comparison with a rational refines an enclosure until it excludes that rational. If the enclosure still
// contains the rational at tuning::exact_test_bits, the exact test Number::equals is called, once.
#pragma once

#include "real/number.hpp"

namespace sage_cf {

/// x - y, to about the accuracy of x and at least to 2^-bits.
Ball difference(const Ball& x, const Rational& y, Int64 bits);

/// A ball around x that does not hold zero, or exactly zero if x is.
Ball enclose_apart_from_zero(const Number& x);

inline int sign_of(const Number& x) { return enclose_apart_from_zero(x).sign(); }

/// The sign of x - y.
int compare(const Number& x, const Rational& y);

/// The sign of x - y if short enclosures show it, else 0.
int compare_roughly(const Number& x, const Number& y);

/// The floor of x for direction -1, and the ceiling for 1.
Integer round_towards(const Number& x, int direction);

}  // namespace sage_cf
