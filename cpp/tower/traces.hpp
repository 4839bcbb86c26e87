// Traces in a tower, and what they give: inverses and characteristic polynomials.
//
// The rules make the elements in the generators up to any one a free module over those before it. So traces
// and norms exist, and Cayley and Hamilton's theorem holds, whether or not the tower is a field.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "tower/fraction.hpp"

namespace sage_cf::tower {

class Traces {
  public:
    explicit Traces(Tower& tower) : tower_(tower) {}

    /// The y with x y = 1 by the rules. Nothing, if x divides zero or has a reciprocal.
    std::optional<Fraction> inverse(const Fraction& x);

    /// The rank over the integers of the least part of the tower that holds x. Requires no reciprocals.
    Integer dimension(const Element& x);
    /// The monic polynomial of multiplication by x on that part. It has what x stands for as a root.
    Polynomial characteristic_polynomial(const Element& x);

  private:
    /// The trace of generator^k over the generators before it, for k below its degree.
    const Element& power_sum(std::size_t generator, std::size_t k);
    /// The trace of x over the generators before this one, which none of its own comes after.
    Element trace(Element x, std::size_t generator);
    /// The generators of degree above 1 that x and their rules need, increasing.
    std::vector<std::size_t> support(const Element& x);
    /// The trace over the integers on the first `count` of these generators. `known` keeps those of terms.
    Integer full_trace(const Element& x, const std::vector<std::size_t>& generators, std::size_t count,
                       std::vector<std::map<Powers, Integer>>& known);

    Tower& tower_;
    std::map<std::size_t, std::vector<Element>> power_sums_;
};

}  // namespace sage_cf::tower
