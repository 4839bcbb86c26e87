// Evaluates an expression exactly, as an element of a tower of extensions (tower/tower.hpp). The result can
// prove that the number equals a rational, or give a polynomial that vanishes at the number.
//
// Generators are adjoined in an order that keeps the gcds of the zero test small:
//
// 1. Roots of unity. For each prime p they form a chain exp(2 pi i / p), exp(2 pi i / p^2), ..., and products
//    of their powers give a basis of the cyclotomic field.
// 2. Radicals. Each generator is a root of prime index, and is looked up by its exact radicand, so that it is
//    adjoined only once. Rational radicands are split over a coprime base where possible.
// 3. Roots of polynomials, by increasing degree. A radical that depends on such a root comes after it.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "equality/exact_value.hpp"
#include "expression/expression.hpp"
#include "rational/coprime_base.hpp"
#include "support/words.hpp"
#include "tower/traces.hpp"

namespace sage_cf {

class TowerValue {
  public:
    enum class Aim {
        equality,
        polynomial,  ///< the tower must be *finite*: it has no reciprocals, however costly the inverses
        parts,       ///< the values of tagged nodes are reported even if they were cheap to find
    };

    /// Requires an expression without conjugates, which must outlive this object.
    TowerValue(const Expression& expression, Meter& meter, Aim aim = Aim::equality);
    TowerValue(const TowerValue&) = delete;
    TowerValue& operator=(const TowerValue&) = delete;

    /// True is a proof that the number is x, and false proves nothing. If the number is x, the result is true
    /// for all large enough `bits`.
    bool proves_equal(const Rational& x, Int64 bits);

    /// Takes the values of the tagged nodes, which outlive this object.
    Findings take_findings();

    /// A polynomial that vanishes at the number, and its degree. Both require a finite tower.
    Polynomial polynomial() { return polynomial_of(value_); }
    Integer degree() { return traces_.dimension(value_.numerator); }

  private:
    using Fraction = tower::Fraction;
    using Source = tower::Source;

    void adjoin_first_generators();
    void evaluate();
    Fraction value_of(std::size_t index, const std::vector<Fraction>& values);
    /// Returns x. If x is a new generator divided by an integer, first records the generator's Recipe: x is
    /// `operation` applied to `operands`.
    Fraction noted(Fraction x, Node operation, std::vector<Fraction> operands = {});
    Source source_of(std::size_t index);
    Fraction polynomial_at(const Polynomial& g, const Fraction& x);
    /// A polynomial that vanishes at x. Requires a finite tower.
    Polynomial polynomial_of(const Fraction& x);
    /// exp(i pi angle).
    Fraction root_of_unity(const Rational& angle);
    /// 1 / x. Requires that x is not zero, and that `source` encloses x.
    Fraction inverse(const Fraction& x, const Source& source);
    Fraction integer_power(const Fraction& x, const Source& source, const Integer& exponent);
    /// The principal power x^exponent. The rational content of x is split off, if rational_radical can take
    /// its power.
    Fraction radical(const Fraction& x, const Source& source, const Rational& exponent);
    /// x^exponent for a rational x > 0, if radicals of the coprime base are enough to write it.
    std::optional<Fraction> rational_radical(const Rational& x, const Rational& exponent);
    Fraction radical_by_primes(const Fraction& x, const Source& source, const Rational& exponent,
                               bool is_base);
    /// The root x^(1 / prime) that `source` encloses. A square root is first sought among the existing
    /// elements of the tower, unless `is_base` says that x comes from the coprime base.
    const Fraction& prime_root(const Fraction& x, Uint64 prime, const Source& source, bool is_base);

    const Expression& expression_;
    bool is_finite_, finds_all_;
    tower::Tower tower_;
    tower::Traces traces_;
    CoprimeBase base_;
    std::size_t first_of_base_ = 0,
                first_nested_ = 0;  ///< the generators between are square roots of the base
    std::vector<ComplexBall> balls_;
    Int64 precision_ = 0;                                    ///< of the balls
    std::map<Uint64, std::vector<Fraction>> unity_;          ///< for a prime p, exp(2 pi i / p^k) from k = 1
    std::map<std::pair<Uint64, Fraction>, Fraction> roots_;  ///< by index and radicand
    std::map<Fraction, Fraction> inverses_;
    std::vector<Recipe> recipes_;  ///< by generator
    Findings findings_;
    Fraction value_;
};

}  // namespace sage_cf
