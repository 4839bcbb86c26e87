// Computes the minimal polynomial of an expression from the bottom up: the polynomial of each node that is
// needed comes from those of its operands. minimal_polynomial.hpp outlines the methods.
#pragma once

#include <cstdint>
#include <exception>
#include <utility>

#include "polynomial/polynomial.hpp"
#include "radicals/normal_form.hpp"
#include "support/meter.hpp"

namespace sage_cf {

/// Thrown when the result, or an intermediate polynomial, would exceed the limit on degrees.
struct DegreeTooHigh : std::exception {
    DegreeTooHigh(Integer needed, bool exact) : degree(std::move(needed)), is_exact(exact) {}

    Integer degree;
    bool is_exact;  ///< whether `degree` is the exact degree of the whole number
};

/// Requires an expression without conjugates, and its normal form. Work that could be avoided if the number
/// is simpler than it looks, such as factoring, is charged to the meter. If the degree of the number may
/// exceed the limit, such work is tried only up to tuning::speculative_degree.
Polynomial polynomial_by_elimination(const Expression& expression, const NormalForm& forms, Meter& meter);

/// The minimal polynomial of scale * g(a), where a is any root of the irreducible f.
Polynomial polynomial_of_value(const Polynomial& f, const Polynomial& g, const Rational& scale);

}  // namespace sage_cf
