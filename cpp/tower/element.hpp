// Sparse integer polynomials in any number of generators: the elements of a tower.
//
// The list of terms is flat, so no depth of the tower needs recursion. NTL has only dense polynomials in one
// variable, and a tower of k generators has dimension at least 2^k, though its elements are mostly short.
#pragma once

#include <cassert>
#include <cstddef>
#include <vector>

#include "integer/integer.hpp"
#include "support/short_list.hpp"
#include "support/words.hpp"

namespace sage_cf::tower {

/// A generator in the high half and a positive exponent in the low half.
using Power = Uint64;

inline Power power_of(std::size_t generator, Uint64 exponent) { return generator << 32 | exponent; }
inline std::size_t generator_of(Power power) { return power >> 32; }
inline Uint64 exponent_of(Power power) { return power & 0xFFFF'FFFF; }

/// Powers of distinct generators, the last generator first. So lists compare lexicographically.
using Powers = ShortList;

struct Term {
    Powers powers;
    Integer coefficient;
};

bool operator<(const Term& x, const Term& y);

/// Nonzero terms, by decreasing powers.
using Element = std::vector<Term>;

/// A polynomial in one generator over those before it: constant first, with no leading zero.
using Coefficients = std::vector<Element>;

Element constant(Integer a);
inline bool is_constant(const Element& x) { return x.empty() || x[0].powers.empty(); }
inline bool is_one(const Element& x) { return x.size() == 1 && is_constant(x) && x[0].coefficient == 1; }

/// The last generator that occurs. Requires that x is not constant.
inline std::size_t top_of(const Element& x) {
    assert(!x.empty() && !x[0].powers.empty());
    return generator_of(x[0].powers[0]);
}

/// The bit length of the largest coefficient.
Int64 height_bits(const Element& x);

/// x + sign * y.
Element add(Element x, Element y, int sign = 1);

/// x * generator^exponent, not reduced. Requires a generator after all of those in x.
Element times_power(Element x, std::size_t generator, Uint64 exponent);

/// x as a polynomial in a generator that none of its own comes after.
Coefficients coefficients_in(Element x, std::size_t generator);

/// The nonzero coefficients of x in any generator.
std::vector<Element> parts_by(const Element& x, std::size_t generator);

/// Adds a b to the sum. A long product can be cancelled.
void add_product(Integer& sum, const Integer& a, const Integer& b);

/// A sum of terms that come in any order.
class Collector {
  public:
    /// `bits` is about the length of the coefficients, for the estimate of memory.
    explicit Collector(double bits) : bits_(bits) {}

    /// Adds a b times the product of the powers. Returns whether that makes a new last term.
    bool add(const Powers& x, const Powers& y, const Integer& a, const Integer& b);

    /// In the order of their coming. A coefficient may be changed, and may be zero.
    std::vector<Term>& terms() { return terms_; }

    Element finish();

  private:
    std::size_t& slot_of(const Powers& powers);
    std::size_t place_of(const Powers& powers);
    void grow();

    double bits_;
    std::vector<Term> terms_;
    std::vector<std::size_t>
        slots_;  ///< a hash table of the indices of the terms, plus 1, once they are many
    Powers product_;
};

}  // namespace sage_cf::tower
