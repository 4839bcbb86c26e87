// Minimal polynomials guessed by lattice reduction (Kannan, Lenstra and Lovasz 1988), and then proved.
//
// A short integer relation among approximations of 1, x, ..., x^n is factored. A factor is returned only once
// the exact test has shown that it vanishes at x.
#pragma once

#include <optional>
#include <vector>

#include "algebraic/expression_number.hpp"
#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// 2^bits x^i for i up to n, each off by under 2.
std::vector<Integer> scaled_powers(const Number& x, int n, Int64 bits);

/// The minimal polynomial of x, if it divides f. `bits` is an accuracy at which a false f is likely to show.
std::optional<Polynomial> proved_factor(const Polynomial& f, const ExpressionNumber& x, Int64 bits);

/// Tries ever larger lattices, in the order of their cost.
class Guesser {
  public:
    /// Requires that x is real, and outlives this object. The lattices are for degrees in this range.
    Guesser(const ExpressionNumber& x, const Integer& least_degree, const Integer& most_degree);

    /// The work of the next try, as a Meter counts it. It is infinite once all are past the limits.
    double next_work() const;
    std::optional<Polynomial> try_next();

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
