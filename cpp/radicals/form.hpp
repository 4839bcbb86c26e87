// Sums of products of radicals, in a form that collects like terms.
//
// A monomial is a product of powers of generators. These are the elements of a coprime base, and
// unknowns, which stand for any other numbers.
// An unknown has an integer exponent. The others have one in (0, 1), as whole powers move to the
// coefficient.
//
// Distinct monomials in the base alone are linearly independent over Q (Besicovitch 1940, Mordell
// 1953), so such a form is zero or rational only if it looks so. With unknowns that fails.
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
    /// Thrown by an operation whose result has no form here, or is past the budget.
    struct NoForm : std::exception {};

    /// The meter, if there is one, is told of the work.
    FormAlgebra(const CoprimeBase& base, Meter* meter);

    std::size_t first_unknown() const { return bases_.size(); }
    /// The integer that a generator before the unknowns stands for.
    const Integer& base(std::size_t generator) const { return bases_[generator]; }
    /// Whether only the base occurs.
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
