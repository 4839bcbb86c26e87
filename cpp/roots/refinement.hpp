// An isolated simple real root of a polynomial, narrowed to any precision.
//
// Quadratic interval refinement (Abbott 2006), which trusts only proved signs, brings the interval
// to where f' is proved not to vanish on it. Then interval Newton steps double the precision: for
// any point m of a ball X that holds the root, the root lies in m - f(m) / f'(X) (Moore 1966).
#pragma once

#include <memory>
#include <optional>

#include "ball/ball.hpp"
#include "polynomial/polynomial.hpp"
#include "roots/near_rational.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// A root itself if low == high. Otherwise an open interval with exactly one root, which is simple;
/// its ends may be other roots.
struct RootInterval {
    Rational low, high;

    bool is_point() const { return low == high; }
    bool operator==(const RootInterval&) const = default;
    RootInterval mirrored() const { return {-high, -low}; }
};

/// A root itself or a narrow open interval around it, and about the bits that cancel in the polynomial there.
struct Narrowed {
    RootInterval interval;
    Int64 cancelled_bits;
};

class RootRefiner {
  public:
    /// Requires that `interval` isolates a simple root of `f`.
    RootRefiner(std::shared_ptr<const Polynomial> f, RootInterval interval);

    /// A ball that holds the root, of radius under 2^-bits. Goes on from the last call.
    Ball enclose(Int64 bits);

    /// Goes on from this interval, unless refinement has begun.
    void learn(Narrowed narrowed);

    /// Whether the root has turned out to be x.
    bool has_found(const Rational& x) const { return interval_.is_point() && interval_.low == x; }

  private:
    /// The working precision that resolves 2^-bits at x.
    Int64 precision_for(const Ball& x, Int64 bits) const;
    /// f(x) with that many correct leading bits, or exactly zero.
    Ball value_at(const Rational& x, Int64 significant_bits);
    /// Keeps the side of x that holds the root. Returns false if x is not inside the interval.
    bool cut_at(const Rational& x);
    /// Cuts on both sides of a guess in floating point. Returns false if f is too large for one.
    bool narrow_by_doubles();
    void narrow_by_signs();
    /// Narrows `ball` if the root is very near a short fraction. Returns false if it is still too wide to
    /// tell.
    bool try_series(Ball& ball, Int64 bits);
    bool try_newton(const Ball& ball);
    /// Narrows `ball`, or else raises the working precision for the next try.
    void newton_step(Ball& ball, Int64 bits);

    std::shared_ptr<const Polynomial> f_;
    RootInterval interval_;
    int sign_after_low_ = 0;           ///< of f between interval_.low and the root
    Int64 grid_bits_ = 2;              ///< the next guess cuts the interval into 2^grid_bits_ parts
    Int64 cancelled_bits_ = 0;         ///< precision lost in evaluating f near the root
    std::optional<Ball> newton_ball_;  ///< set once Newton's method is proved to converge
    Bound least_slope_;                ///< of f on the first Newton ball
    Int64 lag_bits_ = 0;               ///< a step from 2^-k reaches 2^-(2 k - lag_bits_)
    bool has_sought_fraction_ = false;
    std::optional<NearRational> near_;
};

}  // namespace sage_cf
