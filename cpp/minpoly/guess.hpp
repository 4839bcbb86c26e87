// Guesses the minimal polynomial of a real number x by lattice reduction (Kannan, Lenstra and Lovasz 1988),
// and then proves the guess.
//
// Lattice reduction finds a short integer relation among approximations of 1, x, ..., x^n. That relation is
// factored as a polynomial. A factor is returned only after the exact test has shown that it vanishes at x.
//
// For n <= 2 the reduction is done in exact arithmetic, so it can also prove that the degree of x is above n.
// Let a_i be an integer within 2 of 2^p x^i, for i = 0, ..., n. The lattice consists of the integer vectors
// (c_0, ..., c_n, sum of c_i a_i). Let H be an upper bound on the height of x.
//
// 1. Suppose that x has degree at most n. Then its minimal polynomial has coefficients c_i of at most B = (2
//    H)^n (expression/height.hpp).
// 2. The sum of the c_i x^i is 0, so only the errors of the a_i contribute to the last entry of that
//    polynomial's vector. There are at most 3 terms, so the entry is at most 3 * 2 B, whatever p is. The
//    vector's length is at most sqrt(3 + 36) B < 8 B.
// 3. Reduction finds a vector at most 2^(n / 2) <= 2 times as long as the shortest (polynomial/lattice.hpp),
//    and so finds one shorter than 16 B.
//
// So an entry above 16 B in the vector found proves that the degree is above n.
#pragma once

#include <optional>
#include <vector>

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The minimal polynomial of x, if it divides f. An enclosure of x to `bits` bits is tried first, to reject
/// most wrong polynomials and factors cheaply.
std::optional<Polynomial> proved_factor(const Polynomial& f, const ExpressionNumber& x, Int64 bits);

/// Tries ever larger lattices, in the order of their cost.
class Guesser {
  public:
    /// Requires that x is real, and outlives this object. The lattices are for degrees in this range.
    Guesser(const ExpressionNumber& x, const Integer& least_degree, const Integer& most_degree);

    /// The work of the next try, as a Meter counts it. It is infinite once all are past the limits.
    double next_work() const;
    /// The precision p of the next try. This function and try_next require !is_excluded().
    Int64 next_bits() const { return lattices_[cheapest()].bits; }
    std::optional<Polynomial> try_next();

    /// Whether the tries have proved that the degree is above the range.
    bool is_excluded() const { return lattices_.empty(); }
    /// log2(16 B), for a degree n <= 2. An entry with more bits than this proves that x has a higher degree.
    double excluding_bits(int degree) const;

  private:
    struct Lattice {
        int degree;
        Int64 bits;  ///< of its next try
    };

    double work_of(const Lattice& lattice) const;
    std::size_t cheapest() const;

    const ExpressionNumber& x_;
    Int64 size_;  ///< the bits of x before the point
    double height_;
    std::vector<Lattice> lattices_;
};

}  // namespace sage_cf
