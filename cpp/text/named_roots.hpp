// Selects a real root of a polynomial in the ways that other systems write in text: by an index, by an
// interval, or by a decimal approximation. Examples are SymPy's CRootOf(f, 0) and Maple's RootOf(f,
// index = 1).
#pragma once

#include <cstddef>
#include <optional>

#include "roots/real_roots.hpp"
#include "text/constants.hpp"

namespace sage_cf::text {

/// The real roots of one polynomial. Each way of selecting a root returns its *place*, which is its index
/// among the distinct real roots in increasing order, or throws InvalidInput.
class NamedRoots {
  public:
    explicit NamedRoots(const Polynomial& f);

    /// An index from 0 that counts the real roots first, in increasing order and with multiplicity.
    std::size_t by_order(const Integer& index) const;
    /// Maple's index = k, which counts from 1, with multiplicity, by increasing complex argument. So the
    /// roots that are not negative come first, then the half of the non-real roots above the axis, and then
    /// the negative roots. Roots with the same argument come by increasing absolute value.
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
