// Refines an isolating interval of a simple real root of a polynomial f, to any precision.
//
// There are two phases:
//
// 1. Quadratic interval refinement (Abbott 2006) narrows the interval until f' is proved not to vanish on it.
//    This phase guesses where the root is, but moves an end of the interval only on a proved sign of f.
// 2. Each interval Newton step then doubles the precision (Moore 1966). If the ball X contains the root and m
//    is any point of X, then the root lies in m - f(m) / f'(X), by the mean value theorem.
//
// A root that is very near a short fraction takes the shortcut in near_rational.hpp.
#pragma once

#include <memory>
#include <optional>

#include "ball/ball.hpp"
#include "polynomial/polynomial.hpp"
#include "roots/near_rational.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// An isolating interval. If low == high, that number is the root. Otherwise the open interval contains
/// exactly one root, which is simple. Its ends may be other roots.
struct RootInterval {
    Rational low, high;

    bool is_point() const { return low == high; }
    bool operator==(const RootInterval&) const = default;
    RootInterval mirrored() const { return {-high, -low}; }
};

/// A narrow isolating interval, and an estimate of the bits that are lost to cancellation when the polynomial
/// is evaluated there.
struct Narrowed {
    RootInterval interval;
    Int64 cancelled_bits;
};

class RootRefiner {
  public:
    /// Requires that `interval` isolates a simple root of `f`.
    RootRefiner(std::shared_ptr<const Polynomial> f, RootInterval interval);

    /// A ball of radius under 2^-bits that contains the root. Continues from the result of the previous call.
    Ball enclose(Int64 bits);

    /// Adopts a narrower interval that was found elsewhere (together.hpp). Does nothing once refinement has
    /// begun.
    void learn(Narrowed narrowed);

    /// Whether the root has turned out to be x.
    bool has_found(const Rational& x) const { return interval_.is_point() && interval_.low == x; }

  private:
    /// The working precision that is needed to locate a root near x to within 2^-bits.
    Int64 precision_for(const Ball& x, Int64 bits) const;
    /// f(x) with that many correct leading bits, or exactly zero.
    Ball value_at(const Rational& x, Int64 significant_bits);
    /// Cuts the interval at x, and retains the side with the root. Returns false if x is not inside the
    /// interval.
    bool cut_at(const Rational& x);
    /// Guesses the root in doubles, and cuts the interval just below and just above the guess. Returns false
    /// if f is too large for doubles.
    bool narrow_by_doubles();
    void narrow_by_signs();
    /// Narrows `ball` if the root is very near a short fraction. Returns false if the degree is too low for
    /// that to be worthwhile, or if `ball` is still too wide to tell.
    bool try_series(Ball& ball, Int64 bits);
    bool try_newton(const Ball& ball);
    /// Narrows `ball`, or else raises the working precision for the next try.
    void newton_step(Ball& ball, Int64 bits);

    std::shared_ptr<const Polynomial> f_;
    RootInterval interval_;
    int sign_after_low_ = 0;           ///< the sign of f between interval_.low and the root
    Int64 grid_bits_ = 2;              ///< the next guess cuts the interval into 2^grid_bits_ parts
    Int64 cancelled_bits_ = 0;         ///< precision lost in evaluating f near the root
    std::optional<Ball> newton_ball_;  ///< set once Newton's method is proved to converge
    Bound least_slope_;                ///< a lower bound on |f'| on the first Newton ball
    Int64 lag_bits_ = 0;               ///< a step from 2^-k reaches 2^-(2 k - lag_bits_)
    bool has_sought_fraction_ = false;
    std::optional<NearRational> near_;
};

}  // namespace sage_cf
