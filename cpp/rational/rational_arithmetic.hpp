// Exact arithmetic on rationals of any size. Unlike GMP's operators, these functions check the limits on size
// and memory, and can be cancelled.
#pragma once

#include <cassert>
#include <optional>
#include <utility>
#include <vector>

#include "integer/integer.hpp"
#include "polynomial/polynomial.hpp"
#include "support/task.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Combines all the values in a balanced binary tree, so that n short operands do not cost n^2. Requires at
/// least one value.
template <class T, class Combine>
T in_pairs(std::vector<T> values, const Combine& combine) {
    assert(!values.empty());
    for (std::size_t step = 1; step < values.size(); step *= 2) {
        for (std::size_t i = 0; i + step < values.size(); i += 2 * step) {
            checkpoint();
            values[i] = combine(values[i], std::exchange(values[i + step], {}));
        }
    }
    return std::move(values[0]);
}

/// The bits of the longer of numerator and denominator.
Int64 height_bits(const Rational& x);

Rational exact_sum(const Rational& x, const Rational& y);
Rational exact_product(const Rational& x, const Rational& y);

/// About log2 of the height of x^exponent, and perhaps infinite.
double power_bits(const Rational& x, const Rational& exponent);

/// Throws DivisionByZero, or InvalidInput if the result is past the limit on integers.
Rational exact_power(const Rational& x, const Integer& exponent);

/// The n-th root of a > 0, if it is an integer.
std::optional<Integer> exact_root(const Integer& a, Uint64 n);

/// The least common multiple of a > 0 and the denominator of x.
Integer common_denominator(const Integer& a, const Rational& x);

/// Appends the values times their least common denominator to `numerators`, and returns that denominator.
Integer clear_denominators(const std::vector<Rational>& values, std::vector<Integer>& numerators);

/// The minimal polynomial of x.
inline Polynomial linear_polynomial(const Rational& x) { return {-x.get_num(), x.get_den()}; }

}  // namespace sage_cf
