// Exact operations on rationals of any size, which check the limits and can be cancelled.
#pragma once

#include <cstdint>
#include <optional>

#include "integer/integer.hpp"
#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The bits of the longer of numerator and denominator.
std::int64_t height_bits(const Rational& x);

Rational exact_sum(const Rational& x, const Rational& y);
Rational exact_product(const Rational& x, const Rational& y);

/// Throws DivisionByZero, or InvalidInput if the result is past the limit on integers.
Rational exact_power(const Rational& x, const Integer& exponent);

/// The n-th root of a > 0, if it is an integer.
std::optional<Integer> exact_root(const Integer& a, std::uint64_t n);

/// The least common multiple of a > 0 and the denominator of x.
Integer common_denominator(const Integer& a, const Rational& x);

/// The minimal polynomial of x.
inline Polynomial linear_polynomial(const Rational& x) { return {-x.get_num(), x.get_den()}; }

/// Throws the InvalidInput for a number of about that many bits.
[[noreturn]] void refuse_size(double bits);

}  // namespace sage_cf
