// Multiplies two elements of a tower that have many terms, in a dense array with a cell for each monomial. An
// array avoids the hashing and sorting that the sparse product needs.
//
// In a product of two reduced elements, a generator of degree d has an exponent below 2 d - 1. So the
// exponents of a monomial can serve as the digits of an index in mixed radix, and multiplying two monomials
// adds their indices.
//
// The product is then reduced by the rules of the generators (tower.hpp), from the last generator down. Each
// rule is applied to coefficients that are already reduced in the earlier generators, so no index leaves the
// array (Li, Moreno Maza and Schost 2009).
#pragma once

#include <optional>

#include "tower/tower.hpp"

namespace sage_cf::tower {

/// The reduced product x y. Returns nothing if the array does not suit the operands: they have few terms, the
/// array would be too large or mostly empty, or they involve a reciprocal.
std::optional<Element> dense_product(Tower& tower, const Element& x, const Element& y);

}  // namespace sage_cf::tower
