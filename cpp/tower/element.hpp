// The elements of a tower (tower.hpp): sparse polynomials over the integers, in any number of generators.
//
// An element is a flat list of terms, not a nest of polynomials in one variable, so a deep tower needs no
// recursion. NTL's polynomials would not do, as they are dense and in one variable. A tower of k generators
// has dimension at least 2^k, but most of its elements have few terms.
#pragma once

#include <cassert>
#include <cstddef>
#include <vector>

#include "integer/integer.hpp"
#include "support/short_list.hpp"
#include "support/words.hpp"

namespace sage_cf::tower {

/// A power of one generator, packed in a word: the generator's index in the high half, and a positive
/// exponent in the low half.
using Power = Uint64;

inline Power power_of(std::size_t generator, Uint64 exponent) { return generator << 32 | exponent; }
inline std::size_t generator_of(Power power) { return power >> 32; }
inline Uint64 exponent_of(Power power) { return power & 0xFFFF'FFFF; }

/// A monomial: powers of distinct generators, with the last generator first. Comparing two such lists gives
/// the lexicographic order of monomials.
using Powers = ShortList;

struct Term {
    Powers powers;
    Integer coefficient;
};

bool operator<(const Term& x, const Term& y);

/// A sum of nonzero terms, in decreasing order of their monomials.
using Element = std::vector<Term>;

/// A polynomial in one generator, whose coefficients are elements in the earlier generators. The constant
/// term comes first, and the leading coefficient is not empty.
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

/// x * generator^exponent, not reduced. Requires that `generator` comes after every generator in x.
Element times_power(Element x, std::size_t generator, Uint64 exponent);

/// x as a polynomial in `generator`. Requires that x has no later generator.
Coefficients coefficients_in(Element x, std::size_t generator);

/// The nonzero coefficients of x as a polynomial in `generator`, which need not be the last generator of x.
std::vector<Element> parts_by(const Element& x, std::size_t generator);

/// Adds a b to the sum. A long product can be cancelled.
void add_product(Integer& sum, const Integer& a, const Integer& b);

/// Accumulates a sum of terms that arrive in any order, and combines like terms.
class Collector {
  public:
    /// `bits` is about the length of the coefficients, for the estimate of memory.
    explicit Collector(double bits) : bits_(bits) {}

    /// Adds a b times the product of the monomials x and y. Returns whether that monomial is new to the sum,
    /// in which case its term is the last of terms().
    bool add(const Powers& x, const Powers& y, const Integer& a, const Integer& b);

    /// The terms, in order of first arrival. A coefficient may be zero, and the caller may change it.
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
