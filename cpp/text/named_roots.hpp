// A real root of a polynomial, as other systems name one in text: by an index, an interval or a decimal.
#pragma once

#include <cstddef>
#include <optional>

#include "roots/real_roots.hpp"
#include "text/constants.hpp"

namespace sage_cf::text {

/// The real roots of one polynomial. Each choice gives a place, or throws InvalidInput.
class NamedRoots {
  public:
    explicit NamedRoots(const Polynomial& f);

    /// Counts from 0: the real roots first, increasing and with their repeats.
    std::size_t by_order(const Integer& index) const;
    /// Maple's index = k. It counts from 1, with repeats, and goes round the origin. So it meets the roots
    /// that are not negative, then half of those that are not real, and then the negative ones. Those on one
    /// ray come by increasing size.
    std::size_t by_argument(const Integer& index) const;
    /// The only root in a closed interval.
    std::size_t by_interval(const Rational& low, const Rational& high) const;
    std::size_t the_only() const;
    std::size_t by_approximation(const Rational& value) const;

    Constant add(Constants& constants, std::size_t place) const;

  private:
    Int64 degree_;
    RealRoots roots_;
    Polynomial square_free_;
};

}  // namespace sage_cf::text
