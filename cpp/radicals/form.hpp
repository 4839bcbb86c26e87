// Arithmetic on sums of radicals such as 1 + 3 sqrt(2) - 5^(1/3), with like terms collected.
//
// A *form* is a linear combination of monomials, with rational coefficients. A *monomial* is a product of
// powers of *generators*, which are of two kinds:
//
// - An element of a coprime base (rational/coprime_base.hpp). Its exponent is a rational in (0, 1), because
//   integer powers move into the coefficient: 2^(3/2) is stored as 2 * 2^(1/2).
// - An *unknown*, which stands for any other number. Its exponent is an integer.
//
// Distinct monomials without unknowns are linearly independent over Q (Besicovitch 1940, Mordell 1953). So a
// form without unknowns is zero only if it has no terms, and is rational only if it is a constant. A form
// with unknowns may be zero or rational without looking so.
#pragma once

#include <cstddef>
#include <exception>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "integer/integer.hpp"
#include "rational/coprime_base.hpp"
#include "support/meter.hpp"

namespace sage_cf {

/// Pairs (generator, nonzero exponent), by increasing generator.
using Monomial = std::vector<std::pair<std::size_t, Rational>>;

/// The nonzero coefficients of a sum of monomials.
using Form = std::map<Monomial, Rational>;

Form constant_form(const Rational& x);

/// The value of a form that has no generators.
std::optional<Rational> constant_value(const Form& x);

void add_term(Form& sum, const Monomial& monomial, const Rational& coefficient);

/// Arithmetic on forms, within a budget of work. The first generators are the base, and the rest are
/// unknowns.
class FormAlgebra {
  public:
    /// Thrown by an operation whose result cannot be written as a form, or would exceed the budget.
    struct NoForm : std::exception {};

    /// The work is also charged to `meter`, unless that is null.
    FormAlgebra(const CoprimeBase& base, Meter* meter);

    std::size_t first_unknown() const { return bases_.size(); }
    /// The integer that a generator before the unknowns stands for.
    const Integer& base(std::size_t generator) const { return bases_[generator]; }
    /// Whether there are no unknowns.
    bool is_radical(const Monomial& monomial) const;
    bool is_radical(const Form& x) const;

    /// Adds coefficient * monomial, whose exponents may be any rationals.
    void add_reduced(Form& sum, Monomial monomial, Rational coefficient);

    Form multiply(const Form& x, const Form& y);
    /// Requires x != 0 if the exponent is negative.
    Form power(const Form& x, const Integer& exponent);

  private:
    void spend(double work);
    Form inverse(const Form& x);

    std::vector<Integer> bases_;
    double budget_;
    Meter* meter_;
};

}  // namespace sage_cf
