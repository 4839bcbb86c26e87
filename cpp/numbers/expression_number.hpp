// The Number that an expression stands for.
//
// Equality with a rational is settled by the first of these that can: an enclosure, the height, the
// normal form, a minimal polynomial of low degree, and an enclosure as narrow as Liouville's
// inequality asks.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "numbers/expression.hpp"
#include "numbers/normal_form.hpp"
#include "numbers/number.hpp"
#include "support/threads.hpp"

namespace sage_cf {

class ExpressionNumber final : public Number {
  public:
    explicit ExpressionNumber(Expression expression);
    /// Starts from a ball that was found at the given precision.
    ExpressionNumber(Expression expression, const Ball& ball, std::int64_t precision);

    Ball enclose(std::int64_t bits) const override;
    /// Throws InvalidInput if the two agree to millions of bits, but no proof is within reach.
    bool equals(const Rational& x) const override;
    std::optional<Rational> known_rational() const override;

    const Expression& expression() const { return expression_; }
    /// Found at the first call, and kept.
    const NormalForm& normal_form() const;

  private:
    void learn(const Ball& ball, std::int64_t precision) const;
    /// Whether an enclosure of that accuracy shows that the number is not x.
    bool differs(const Rational& x, std::int64_t bits) const;
    bool decide(const Rational& x) const;

    Expression expression_;
    mutable PatientMutex enclosure_mutex_;
    mutable std::optional<Ball> ball_;
    mutable std::int64_t lost_bits_ = 0;  ///< precision p gave a radius of 2^(lost_bits_ - p)
    mutable std::int64_t least_precision_ = 0;
    mutable std::optional<Rational> rational_;
    mutable PatientMutex form_mutex_;
    mutable std::unique_ptr<const NormalForm> normal_form_;
};

/// The expression behind a number that was built from a definition. Throws InvalidInput on any other.
const ExpressionNumber& as_expression(const Number& x);

}  // namespace sage_cf
