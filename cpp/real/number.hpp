// A real number, as the answers to two questions: "enclose" and "equals".
//
// Expansion, sign, floor and comparison work on enclosures, and ask the exact question only when an
// enclosure keeps straddling a rational.
#pragma once

#include <memory>
#include <optional>

#include "ball/ball.hpp"
#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Immutable to its users: caches are private and locked, so any threads may share one. A cancelled
/// call leaves it usable.
class Number {
  public:
    virtual ~Number() = default;

    /// A ball proved to hold the number, of radius under 2^-bits. `bits` may be negative.
    virtual Ball enclose(Int64 bits) const = 0;

    /// Whether the number is exactly `x`. Always ends, but may cost far more than an enclosure. A number that
    /// is not algebraic may throw instead.
    virtual bool equals(const Rational& x) const = 0;

    /// The value, if it is known to be rational at no cost. No value does not mean irrational.
    virtual std::optional<Rational> known_rational() const { return std::nullopt; }
};

using NumberPtr = std::shared_ptr<const Number>;

}  // namespace sage_cf
