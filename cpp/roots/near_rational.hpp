// Newton's method for a root that is very near a short fraction p / q, as the roots of a perturbed product
// are.
//
// Let F(t) = q^n f((p + t) / q). At the root t is tiny, so a few exact terms of F decide it to thousands of
// bits. They cost only products by p, and nothing cancels in them. Horner's rule on f would take n long
// products a step.
#pragma once

#include <optional>
#include <utility>

#include "ball/ball.hpp"
#include "polynomial/evaluation.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The accuracy in bits from which a ball shows a short fraction.
inline constexpr Int64 fraction_accuracy = 96;

/// A fraction with a denominator under 2^32 that the midpoint is very near, if there is one. It is only a
/// guess.
std::optional<Rational> short_fraction_near(const Ball& x);

/// The first terms of F, with bounds on the rest.
struct ShortSeries {
    ShortSeries(const Polynomial& f, const Rational& centre, Int64 count);

    /// F at the midpoint of t, and its slope on all of t. Requires n |t| <= 1/2.
    ValueAndSlope for_newton(const Ball& t, Int64 precision) const;

    Polynomial terms;
    Bound degree;  ///< the n
    Bound size;    ///< an S such that j times the coefficient of t^j is at most S n^j
};

class NearRational {
  public:
    explicit NearRational(Rational centre) : centre_(std::move(centre)) {}

    /// Narrows a ball around a root of f towards that accuracy, for as long as this is the quicker way.
    /// Goes on from the last call, which must have been for the same root.
    void narrow(const Polynomial& f, Ball& x, Int64 bits);

  private:
    Rational centre_;
    std::optional<ShortSeries> series_;
    std::optional<Ball> best_;
};

}  // namespace sage_cf
