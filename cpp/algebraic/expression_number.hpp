// The Number that an expression stands for. It keeps its best enclosure, and what it learns of its value.
//
// The graph (algebraic.hpp) makes one for work on the whole of a number. If it is not real, `enclose` is of
// its real part.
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

/// z, with a radius not far below both 2^-bits and its last bit. A high power of a hidden zero can leave one
/// so small that the ends of the ball would not fit in memory.
ComplexBall with_least_radius(ComplexBall z, Int64 bits);

/// A shorter copy of z that is still within 2^-bits. Requires that z is.
ComplexBall fitted(const ComplexBall& z, Int64 bits);

/// The loss l such that precision p gives radii of about 2^(l - p), if this ball of that precision shows it.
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
    /// Throws PastLimit if the two agree to millions of bits, but no proof is within reach.
    bool equals(const Rational& x) const override;
    bool equals(const Rational& x, Findings& findings) const;
    std::optional<Rational> known_rational() const override;

    const Expression& expression() const { return expression_; }
    /// Found at the first call, and kept.
    const NormalForm& normal_form() const;

  private:
    void learn(const ComplexBall& ball, Int64 precision) const;

    Expression expression_;
    mutable PatientMutex enclosure_mutex_{[this] {
        start_afresh(ball_);
        start_afresh(rational_);
    }};
    mutable std::optional<ComplexBall> ball_;
    mutable Int64 lost_bits_ = 0;  ///< precision p gave a radius of 2^(lost_bits_ - p)
    mutable Int64 least_precision_ = 0;
    mutable std::optional<Rational> rational_;
    mutable PatientMutex form_mutex_{[this] { start_afresh(normal_form_); }};
    mutable std::unique_ptr<const NormalForm> normal_form_;
};

}  // namespace sage_cf
