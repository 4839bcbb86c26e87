// Inverses and characteristic polynomials of the elements of a tower, computed from traces.
//
// An inverse comes from the method of Faddeev and LeVerrier, applied to one generator at a time. A
// characteristic polynomial comes from the traces of the powers of the element, which are the power sums of
// its roots.
//
// Neither needs the tower to be a field. A generator t with a rule has a monic polynomial, of some degree n.
// So the ring up to t is a free module over the ring before t, with basis 1, t, ..., t^(n-1). That is enough
// for traces and norms to exist, and for the Cayley-Hamilton theorem to hold.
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

    /// The y such that x y reduces to 1. Returns nothing if x is a zero divisor or involves a reciprocal.
    std::optional<Fraction> inverse(const Fraction& x);

    /// The rank over the integers of the smallest subtower that contains x. Requires no reciprocals.
    Integer dimension(const Element& x);
    /// The characteristic polynomial of multiplication by x on that subtower. The number that x stands for is
    /// one of its roots.
    Polynomial characteristic_polynomial(const Element& x);

  private:
    /// The trace of generator^k over the generators before it, for k below its degree.
    const Element& power_sum(std::size_t generator, std::size_t k);
    /// The trace of x from the ring up to `generator` to the ring before it. Requires that x has no later
    /// generator.
    Element trace(Element x, std::size_t generator);
    /// The generators of the smallest subtower that contains x, in increasing order. All have degree above 1.
    std::vector<std::size_t> support(const Element& x);
    /// The trace of x from the ring of the first `count` of `generators` down to the integers. `known` caches
    /// the traces of monomials.
    Integer full_trace(const Element& x, const std::vector<std::size_t>& generators, std::size_t count,
                       std::vector<std::map<Powers, Integer>>& known);

    Tower& tower_;
    std::map<std::size_t, std::vector<Element>> power_sums_;
};

}  // namespace sage_cf::tower
