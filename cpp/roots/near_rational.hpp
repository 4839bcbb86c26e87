// A faster Newton iteration for a root that is very near a fraction p / q with a short numerator and
// denominator. Such roots are typical of a perturbed product of linear factors, for example
// (x - 1) (x - 2) ... (x - 100) + 1.
//
// For f of degree n, let F(t) = q^n f((p + t) / q), which has integer coefficients. The root x corresponds to
// t = q x - p, which is tiny. So the first few terms of F determine the root to thousands of bits, and the
// other terms only need an upper bound. The first terms are computed exactly, using only products by short
// integers, and evaluating them loses no precision to cancellation. By contrast, Horner's rule on f would
// take n long products in each Newton step.
#pragma once

#include <optional>
#include <utility>

#include "ball/ball.hpp"
#include "polynomial/evaluation.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The bits of accuracy that a ball needs before short_fraction_near is applied to it.
inline constexpr Int64 fraction_accuracy = 96;

/// A fraction with a denominator under 2^32 that is very near the midpoint of x, if there is one. The result
/// is only a guess, on which no proof depends.
std::optional<Rational> short_fraction_near(const Ball& x);

/// The first `count` terms of F, for centre = p / q, with a bound on the other terms.
struct ShortSeries {
    ShortSeries(const Polynomial& f, const Rational& centre, Int64 count);

    /// Encloses F at the midpoint of t, and F' on all of t. Requires n |t| <= 1/2.
    ValueAndSlope for_newton(const Ball& t, Int64 precision) const;

    Polynomial terms;
    Bound degree;  ///< n, the degree of f
    Bound size;    ///< an S such that j |coefficient of t^j| <= S n^j for all j
};

class NearRational {
  public:
    explicit NearRational(Rational centre) : centre_(std::move(centre)) {}

    /// Narrows the ball x, which contains a root of f, towards a radius of 2^-bits. Stops early where
    /// Newton's method on f itself would be faster. Continues from the previous call, which must have been
    /// for the same root.
    void narrow(const Polynomial& f, Ball& x, Int64 bits);

  private:
    Rational centre_;
    std::optional<ShortSeries> series_;
    std::optional<Ball> best_;
};

}  // namespace sage_cf
