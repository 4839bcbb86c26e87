// A Number whose value is given by an expression. It caches its best enclosure, its normal form, and its
// value once that is proved rational.
//
// A node of the graph (algebraic.hpp) makes an ExpressionNumber for work that needs the whole formula at
// once, such as a test of equality or a very fine enclosure. If the number is complex, `enclose` encloses its
// real part.
#pragma once

#include <memory>
#include <optional>

#include "ball/complex.hpp"
#include "equality/exact_value.hpp"
#include "expression/expression.hpp"
#include "radicals/normal_form.hpp"
#include "real/number.hpp"
#include "support/threads.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// z, with a nonzero radius enlarged if it is far below both 2^-bits and the last bit of the midpoint. A high
/// power of a hidden zero can have a radius so small that the exact ends of its ball would not fit in memory.
ComplexBall with_least_radius(ComplexBall z, Int64 bits);

/// z with shorter midpoints, and radii still under 2^-bits. Requires that the radii of z are under 2^-bits.
ComplexBall fitted(const ComplexBall& z, Int64 bits);

/// Estimates the number l of bits that an evaluation loses, so that precision p gives radii of about
/// 2^(l - p). z must have been computed at `precision`. Returns nothing if z is exact, or too wide to tell.
std::optional<Int64> lost_bits(const ComplexBall& z, Int64 precision);

class ExpressionNumber final : public Number {
  public:
    explicit ExpressionNumber(Expression expression);
    /// Starts from a ball that was found at the given precision.
    ExpressionNumber(Expression expression, const ComplexBall& ball, Int64 precision);

    Ball enclose(Int64 bits) const override;
    ComplexBall enclose_complex(Int64 bits) const;
    /// The finest ball so far.
    ComplexBall best_ball() const;
    /// Throws PastLimit if the number and x agree to millions of bits, but no proof is within the limits.
    bool equals(const Rational& x) const override;
    bool equals(const Rational& x, Findings& findings) const;
    std::optional<Rational> known_rational() const override;

    const Expression& expression() const { return expression_; }
    /// Computed at the first call, and cached.
    const NormalForm& normal_form() const;

  private:
    void learn(const ComplexBall& ball, Int64 precision) const;

    Expression expression_;
    mutable CancellableMutex enclosure_mutex_{[this] {
        reconstruct_in_place(ball_);
        reconstruct_in_place(rational_);
    }};
    mutable std::optional<ComplexBall> ball_;
    mutable Int64 lost_bits_ = 0;  ///< precision p gave a radius of 2^(lost_bits_ - p)
    mutable Int64 least_precision_ = 0;
    mutable std::optional<Rational> rational_;
    mutable CancellableMutex form_mutex_{[this] { reconstruct_in_place(normal_form_); }};
    mutable std::unique_ptr<const NormalForm> normal_form_;
};

}  // namespace sage_cf
