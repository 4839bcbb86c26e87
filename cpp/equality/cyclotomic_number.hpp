// Numbers in the field of the n-th roots of unity, by their values modulo primes p = 1 (mod n).
//
// Such a p splits completely: the prime ideals above it are the maps that send exp(2 pi i / n) to the
// elements w^a of order n modulo p. So an algebraic integer that vanishes under all those maps is divisible
// by p. If it is divisible by a product of primes that exceeds all its conjugates, the quotient has a norm
// below 1, and so is zero. No division in the field is needed.
//
// Square roots of rationals belong too. If D is the discriminant of a real quadratic field, then sqrt(D) is
// the sum of (D / k) exp(2 pi i k / D) for k < D (Gauss 1811), and map a multiplies it by (D / a).
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "expression/expression.hpp"
#include "expression/height.hpp"
#include "polynomial/prime_field.hpp"
#include "support/meter.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// For each node, whether it is a rational function of roots of unity, cosines and square roots of rationals.
std::vector<bool> cyclotomic_nodes(const Expression& expression);

class CyclotomicNumber {
  public:
    /// Nothing, unless the last node is of that kind and n is not huge. The expression must outlive the
    /// result.
    static std::optional<CyclotomicNumber> of(const Expression& expression);

    /// The number of maps, which is the degree of the field that the work is done in.
    Uint64 field_degree() const;

    /// The work of a proof that it equals a rational of that many bits, as a Meter counts it.
    double work(double bits) const;
    bool equals(const Rational& x) const;

    /// The minimal polynomial, or its degree alone if that is past `limit`. Neither, if the height is too.
    struct Answer {
        std::optional<Polynomial> polynomial{};
        Uint64 degree = 0;
    };
    /// The meter is told of the work if the degree is low, as there may then be a quicker way.
    Answer minimal_polynomial(Uint64 limit, Meter& meter) const;

  private:
    class Evaluator;

    struct Images {
        std::vector<Residue> values;  ///< of the number, under each map
        Residue norm;                 ///< the product of those of its L (height.hpp)
    };

    /// A square root as `factor` times that of a discriminant.
    struct Surd {
        Rational factor;
        Uint64 discriminant = 1;
    };

    explicit CyclotomicNumber(const Expression& expression) : expression_(expression) {}

    /// The a of the maps. If every node is real, then a and -a agree and only the lower is listed.
    std::vector<Uint64> maps() const;
    PrimeField field_below(Uint64 bound) const;
    /// Nothing, if the prime divides a denominator.
    std::optional<Images> images(const PrimeField& field, const std::vector<Uint64>& maps) const;
    /// For each map, the first of its coset in the group of those that agree with the identity.
    std::vector<std::size_t> cosets(const std::vector<Uint64>& maps,
                                    const std::vector<Residue>& values) const;
    /// The polynomial of U / L from primes that start at the guide. Nothing, if one shows the cosets to be
    /// wrong or divides a denominator.
    std::optional<Polynomial> reconstruct(const std::vector<Uint64>& maps,
                                          const std::vector<std::size_t>& leaders, std::size_t degree,
                                          double bits, const PrimeField& guide) const;

    const Expression& expression_;
    Uint64 order_ = 1;  ///< n
    bool is_real_ = true;
    std::map<std::size_t, Surd> surds_;  ///< by node
    std::vector<Size> sizes_;
};

}  // namespace sage_cf
