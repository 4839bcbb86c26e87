// An algebraic number as a node of a shared graph: one operation on other such numbers.
//
// A node never changes its value, so any threads and any other nodes may share it. It keeps what is learnt
// about it: its best enclosure, that it is real or rational, and its value in a tower
// (equality/exact_value.hpp). A later question stops at the nodes that know enough, and so reads only what is
// new.
//
// operations.hpp makes nodes. One need not be real, and `enclose` is then of its real part.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "algebraic/expression_number.hpp"
#include "algebraic/rough.hpp"

namespace sage_cf {

class Algebraic;
using AlgebraicPtr = std::shared_ptr<const Algebraic>;

class Algebraic final : public Number {
  public:
    /// The commonest operations, which take one allocation. Any other is `general`.
    enum class Kind : std::uint8_t { integer, sum, difference, product, quotient, square_root, general };

    explicit Algebraic(Int64 integer);
    /// Requires that a divisor is not zero, and that a radicand is positive.
    Algebraic(Kind kind, AlgebraicPtr x, AlgebraicPtr y, RoughBall rough);
    /// Requires what expression.hpp says of the operation. Its own list of operands is ignored.
    Algebraic(Node operation, std::vector<AlgebraicPtr> operands, RoughBall rough);
    ~Algebraic() override;
    Algebraic(const Algebraic&) = delete;
    Algebraic& operator=(const Algebraic&) = delete;

    /// For the maker of a node that has no rough ball. Finds a ball, and from it the rough one if there is
    /// one. Returns the ball, which is below the limit on sizes unless it excludes zero.
    ComplexBall settle();

    Kind kind() const { return kind_; }
    /// Requires that kind.
    Int64 integer() const { return integer_; }
    /// The operation of a general node, or null.
    const Node* operation() const { return general_ ? &general_->operation : nullptr; }
    std::span<const AlgebraicPtr> operands() const;
    const RoughBall& rough() const { return rough_; }

    /// Whether these are known already.
    bool looks_real() const { return is_real_.load(std::memory_order_relaxed); }
    bool looks_rational() const { return kind_ == Kind::integer || rational() != nullptr; }
    std::optional<Rational> known_rational() const override;
    /// Requires a proof.
    void learn_real() const { is_real_.store(true, std::memory_order_relaxed); }

    /// The best ball that the node has, after work at this precision unless that has been done.
    ComplexBall ball(Int64 precision) const;
    ComplexBall enclose_complex(Int64 bits) const;
    Ball enclose(Int64 bits) const override { return enclose_complex(bits).real; }
    /// Throws PastLimit if the two agree to millions of bits, but no proof is within reach.
    bool equals(const Rational& x) const override;

    /// The whole number as one expression. It is made at the first call, and lasts as long as the node.
    const ExpressionNumber& written_out() const;

  private:
    struct General {
        Node operation;
        std::vector<AlgebraicPtr> operands;
    };
    struct Knowledge;
    class Writer;

    Knowledge& knowledge() const;
    const Rational* rational() const;
    void learn(const Rational& value) const;
    void learn(ExactValue value) const;
    /// Keeps the better parts of z and of the ball so far, and leaves them in z.
    void learn(ComplexBall& z, Int64 precision) const;
    std::optional<ComplexBall> known_ball(Int64 precision) const;
    std::optional<ComplexBall> ball_from(std::span<ComplexBall> operands, Int64 precision) const;
    std::optional<ComplexBall> try_ball(Int64 precision) const;

    Kind kind_;
    mutable std::atomic<bool> is_real_;
    std::uint32_t depth_ = 0;  ///< of the longest chain of operands; it stops growing at 2^31
    RoughBall rough_;
    Int64 integer_ = 0;
    std::array<AlgebraicPtr, 2> pair_;
    std::unique_ptr<General> general_;
    mutable std::atomic<Knowledge*> knowledge_{nullptr};
};

/// The node behind a number. Throws InvalidInput if it is of another kind.
const Algebraic& as_algebraic(const Number& x);
inline const ExpressionNumber& as_expression(const Number& x) { return as_algebraic(x).written_out(); }

}  // namespace sage_cf
