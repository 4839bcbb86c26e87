// The minimal polynomial of an expression, from those of its nodes.
#pragma once

#include <cstdint>
#include <exception>
#include <utility>

#include "polynomial/polynomial.hpp"
#include "radicals/normal_form.hpp"
#include "support/meter.hpp"

namespace sage_cf {

/// Thrown when a polynomial on the way would pass the limit on its degree.
struct DegreeTooHigh : std::exception {
    DegreeTooHigh(Integer needed, bool exact) : degree(std::move(needed)), is_exact(exact) {}

    Integer degree;
    bool is_exact;  ///< it is the degree of the whole number
};

/// Requires an expression without conjugates, and its forms. The meter is told of work that a simpler number
/// would not need. If the degree may be past the limit, only low degrees are tried for such work.
Polynomial polynomial_by_elimination(const Expression& expression, const NormalForm& forms, Meter& meter);

/// The minimal polynomial of scale * g(a), where a is any root of the irreducible f.
Polynomial polynomial_of_value(const Polynomial& f, const Polynomial& g, const Rational& scale);

}  // namespace sage_cf
