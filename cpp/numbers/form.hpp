// Sums of products of radicals, in a form that collects like terms.
//
// A monomial is a product of powers of generators. These are -1, whose fractional powers are the
// roots of unity; the elements of a coprime base; and unknowns, which stand for any other numbers.
// An unknown has an integer exponent. The others have one in (0, 1), as whole powers move to the
// coefficient.
//
// Distinct monomials in the base alone are linearly independent over Q (Besicovitch 1940, Mordell
// 1953), so such a form is zero or rational only if it looks so. With other generators that fails.
#pragma once

#include <cstddef>
#include <exception>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "integer/integer.hpp"
#include "numbers/coprime_base.hpp"

namespace sage_cf {

/// Pairs (generator, nonzero exponent), by increasing generator.
using Monomial = std::vector<std::pair<std::size_t, Rational>>;

/// The nonzero coefficients of a sum of monomials.
using Form = std::map<Monomial, Rational>;

Rational exponent_in(const Monomial& monomial, std::size_t generator);

Form constant_form(const Rational& x);

/// The value of a form that has no generators.
std::optional<Rational> constant_value(const Form& x);

void add_term(Form& sum, const Monomial& monomial, const Rational& coefficient);

/// Arithmetic on forms, within a budget of work. Generator 0 is -1, generator i + 1 is element i of
/// the base, and the rest are unknowns.
class FormAlgebra {
  public:
    static constexpr std::size_t minus_one = 0;

    /// Thrown by an operation whose result has no form here, or is past the budget.
    struct NoForm : std::exception {};

    explicit FormAlgebra(const CoprimeBase& base);

    std::size_t first_unknown() const { return bases_.size(); }
    /// The integer that a generator before the unknowns stands for.
    const Integer& base(std::size_t generator) const { return bases_[generator]; }
    /// Whether only the base occurs.
    bool is_radical(const Monomial& monomial) const;
    bool is_radical(const Form& x) const;
    /// Whether only roots of unity occur.
    static bool is_cyclotomic(const Form& x);

    /// Adds coefficient * monomial, whose exponents may be any rationals.
    void add_reduced(Form& sum, Monomial monomial, Rational coefficient);

    Form multiply(const Form& x, const Form& y);
    /// Requires x != 0 if the exponent is negative.
    Form power(const Form& x, const Integer& exponent);

    /// 1 + z + ... + z^(n - 1) for the root of unity z = (-1)^angle, with term k times k if `weighted`.
    Form geometric_sum(const Rational& angle, const Integer& n, bool weighted);

  private:
    void spend(double work);
    Form inverse(Form x);
    Form inverse_of_term(const Monomial& monomial, const Rational& coefficient);
    Form inverse_of_cosine(const Form& x);

    std::vector<Integer> bases_;
    double budget_;
};

}  // namespace sage_cf
