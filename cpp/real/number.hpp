// The interface of a real number. A number answers two questions: `enclose` gives a ball of any requested
// accuracy, and `equals` decides exactly whether the number is a given rational.
//
// Expansion, sign, floor and comparison work on enclosures. They call `equals`, which can be costly, only
// when ever finer enclosures still contain the same rational.
#pragma once

#include <memory>
#include <optional>

#include "ball/ball.hpp"
#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// A Number is immutable to its users. Its caches are private and locked, so threads may share it. It is
/// still usable after a cancelled call.
class Number {
  public:
    virtual ~Number() = default;

    /// A ball proved to hold the number, of radius under 2^-bits. `bits` may be negative.
    virtual Ball enclose(Int64 bits) const = 0;

    /// Whether the number is exactly `x`. Always ends, but may cost far more than an enclosure. A number that
    /// is not algebraic may throw instead.
    virtual bool equals(const Rational& x) const = 0;

    /// The value, if it is already known to be rational. An empty result does not mean that it is irrational.
    virtual std::optional<Rational> known_rational() const { return std::nullopt; }
};

using NumberPtr = std::shared_ptr<const Number>;

}  // namespace sage_cf
