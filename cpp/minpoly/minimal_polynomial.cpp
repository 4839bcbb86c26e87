#include "minpoly/minimal_polynomial.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <optional>
#include <string>
#include <utility>

#include "equality/degree.hpp"
#include "expression/conjugation.hpp"
#include "minpoly/elimination.hpp"
#include "minpoly/guess.hpp"
#include "minpoly/tuning.hpp"
#include "polynomial/moebius.hpp"
#include "radicals/radical_group.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"

namespace sage_cf {
namespace {

/// Less work than this is not worth a guess.
constexpr double least_guess_work = 2e5;

/// Thrown through the elimination by a guess that has been proved.
struct Guessed : std::exception {
    explicit Guessed(Polynomial f) : polynomial(std::move(f)) {}

    Polynomial polynomial;
};

Integer bound_on_degree(const Expression& expression) {
    const std::optional<Expression> rewritten = without_conjugates(expression);
    return degree_bound(rewritten ? *rewritten : expression);
}

[[noreturn]] void refuse_degree(const Integer& degree, bool is_exact) {
    throw PastLimit(std::string(is_exact ? "the minimal polynomial has degree "
                                         : "the minimal polynomial needs work in a degree of up to ") +
                    degree_text(degree) + "; the limit is " +
                    std::to_string(limits::minimal_polynomial_degree));
}

/// Guesses until they have had a given total of work, and throws Guessed.
class Guesses {
  public:
    explicit Guesses(const ExpressionNumber& x) : x_(x) {}

    /// Returns the total that the next guess needs.
    double catch_up(double total) {
        if (!x_.expression().back().is_real) return HUGE_VAL;
        if (total < least_guess_work) return least_guess_work;
        if (!guesser_) guesser_.emplace(x_, 1, bound_on_degree(x_.expression()));
        while (spent_ + guesser_->next_work() <= total) {
            spent_ += guesser_->next_work();
            if (std::optional<Polynomial> f = guesser_->try_next()) throw Guessed(std::move(*f));
        }
        return spent_ + guesser_->next_work();
    }

  private:
    const ExpressionNumber& x_;
    std::optional<Guesser> guesser_;
    double spent_ = 0;
};

Polynomial by_elimination(const ExpressionNumber& x, Guesses& guesses) {
    Meter meter([&guesses](double total) { return guesses.catch_up(total); });
    std::optional<Expression> core = without_conjugates(x.expression());
    if (!core && !as_homography(x.expression().back()))
        return polynomial_by_elimination(x.expression(), x.normal_form(), meter);
    if (!core) core = x.expression();
    const Matrix2 map = peel_homographies(*core);
    return moebius_image(polynomial_by_elimination(*core, NormalForm(*core, {}, &meter), meter), map);
}

Polynomial by_any_method(const ExpressionNumber& x) {
    Guesses guesses(x);
    Integer degree = 0;
    try {
        return by_elimination(x, guesses);
    } catch (const DegreeTooHigh& error) {
        if (error.is_exact) refuse_degree(error.degree, true);
        degree = error.degree;
    } catch (const Meter::Exhausted&) {  // NOLINT(bugprone-empty-catch): a tower was past its limits
    }
    guesses.catch_up(tuning::last_guess_work);
    refuse_degree(std::max(degree, bound_on_degree(x.expression())), false);
}

}  // namespace

Polynomial minimal_polynomial(const ExpressionNumber& x) {
    if (const std::optional<Rational> value = x.known_rational()) return linear_polynomial(*value);
    try {
        return by_any_method(x);
    } catch (Guessed& guess) {
        return std::move(guess.polynomial);
    }
}

Polynomial minimal_polynomial_by_lattice(const ExpressionNumber& x) {
    const NormalForm& forms = x.normal_form();
    const bool is_exact = forms.support(x.expression().size() - 1).is_radical();
    const Integer degree =
        is_exact ? group_order(monomials_of(forms.form())) : bound_on_degree(x.expression());
    const std::string limit = "algorithm 'lll' is limited to degree " +
                              std::to_string(limits::lattice_degree) + " and lattices of " +
                              std::to_string(limits::lattice_bits) + " bits";
    if (is_exact && degree > limits::lattice_degree) {
        throw PastLimit(limit + ", and this number has degree " + degree_text(degree) +
                        "; use None (the fastest)");
    }
    Guesser guesser(x, is_exact ? degree : Integer(1), degree);
    while (!std::isinf(guesser.next_work())) {
        if (std::optional<Polynomial> f = guesser.try_next()) return std::move(*f);
    }
    throw PastLimit(limit + ", and found no polynomial within that; use None (the fastest)");
}

Polynomial minimal_polynomial_in_field(const Polynomial& f, const Polynomial& g, const Integer& q) {
    if (degree(f) < 1) throw InvalidInput("a number field needs a polynomial that is not constant");
    if (degree(f) > limits::minimal_polynomial_degree) refuse_degree(degree(f), false);
    return polynomial_of_value(f, g, make_rational(1, q));
}

}  // namespace sage_cf
