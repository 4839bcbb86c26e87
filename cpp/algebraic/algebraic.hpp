// An algebraic number as a node of a directed acyclic graph. A node applies one operation to other nodes, its
// operands. The functions in operations.hpp make nodes.
//
// The value of a node never changes, so any number of threads and other nodes may share it. A node caches
// what has been computed about it: its best enclosure, whether it is known to be real or rational, and its
// exact value in a tower (equality/exact_value.hpp). A later computation does not descend below a node whose
// cache is good enough, so it visits only the new part of the graph.
//
// A node may be complex. `enclose` then encloses its real part.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "algebraic/expression_number.hpp"
#include "algebraic/rough.hpp"
#include "ball/root_of_unity.hpp"
#include "support/recycling.hpp"

namespace sage_cf {

class Algebraic;

/// A reference-counted pointer to a node. The count is stored in the node itself, which makes a geometric
/// predicate about 1.5 times as fast as with std::shared_ptr.
class AlgebraicPtr {
  public:
    AlgebraicPtr(std::nullptr_t = nullptr) {}
    /// Adopts a reference without counting it again: one that `leak` released, or the first of a new node.
    explicit AlgebraicPtr(const Algebraic* node) : node_(node) {}
    AlgebraicPtr(const AlgebraicPtr& other);
    AlgebraicPtr(AlgebraicPtr&& other) noexcept : node_(other.leak()) {}
    AlgebraicPtr& operator=(AlgebraicPtr other) noexcept {
        std::swap(node_, other.node_);
        return *this;
    }
    ~AlgebraicPtr();

    const Algebraic* get() const { return node_; }
    const Algebraic& operator*() const { return *node_; }
    const Algebraic* operator->() const { return node_; }
    explicit operator bool() const { return node_ != nullptr; }
    bool operator==(const AlgebraicPtr&) const = default;
    const Algebraic* leak() { return std::exchange(node_, nullptr); }

  private:
    const Algebraic* node_ = nullptr;
};

/// Work on a node may recurse up to this depth.
inline constexpr int recursive_depth = 32;

class Algebraic final : public Number {
  public:
    /// The commonest operations, which take one allocation. Any other is `general`.
    enum class Kind : std::uint8_t { integer, sum, difference, product, quotient, square_root, general };

    explicit Algebraic(Int64 integer)
        : kind_(Kind::integer), is_real_(true), rough_(RoughBall::of(integer)), integer_(integer) {}
    /// Requires that a divisor is not zero, and that a radicand is positive.
    Algebraic(Kind kind, AlgebraicPtr&& x, AlgebraicPtr&& y, RoughBall rough);
    /// Requires the conditions that expression.hpp states for the operation. operation.operands is ignored.
    Algebraic(Node operation, std::vector<AlgebraicPtr> operands, RoughBall rough);
    ~Algebraic() override {
        if (knowledge_.load(std::memory_order_relaxed) != nullptr) forget();
    }
    Algebraic(const Algebraic&) = delete;
    Algebraic& operator=(const Algebraic&) = delete;

    static void* operator new(std::size_t) { return FreeList<sizeof(Algebraic)>::of_this_thread().take(); }
    static void operator delete(void* block) { FreeList<sizeof(Algebraic)>::of_this_thread().give(block); }

    /// The reference count. Another thread may change it at any time.
    std::size_t owners() const { return owners_.load(std::memory_order_relaxed); }
    /// A new reference. Requires that the caller already holds one.
    AlgebraicPtr share() const {
        change_count(owners_, 1, std::memory_order_relaxed);
        return AlgebraicPtr(this);
    }

    /// Finishes a new node that was made without a rough ball. Computes a ball, sets the rough ball from it
    /// if possible, and returns the ball. The ball either excludes zero or is within the limit on sizes.
    ComplexBall settle();

    Kind kind() const { return kind_; }
    /// Requires kind() == Kind::integer.
    Int64 integer() const { return integer_; }
    /// The operation of a general node, or null.
    const Node* operation() const { return general_ ? &general_->operation : nullptr; }
    std::span<const AlgebraicPtr> operands() const;
    const RoughBall& rough() const { return rough_; }

    /// Whether the number is built from rationals by the four operations and real square roots alone, with a
    /// depth of at most recursive_depth.
    bool has_only_square_roots() const { return depth_ <= recursive_depth; }
    /// For such a number, tries a quick proof that it is rational (square_roots.hpp), and caches the value if
    /// that succeeds. Only the first call does any work.
    void try_square_roots() const;

    /// Whether the number is already known to be real, or rational. False means only that this is not known.
    bool is_known_real() const { return is_real_.load(std::memory_order_relaxed); }
    bool is_known_rational() const { return kind_ == Kind::integer || rational() != nullptr; }
    std::optional<Rational> known_rational() const override;
    /// Records that the number is real. The caller must have proved it.
    void learn_real() const { is_real_.store(true, std::memory_order_relaxed); }

    /// The best ball known for the node, after evaluating it at this precision or higher if that is still to
    /// do.
    ComplexBall ball(Int64 precision) const;
    ComplexBall enclose_complex(Int64 bits) const;
    Ball enclose(Int64 bits) const override { return enclose_complex(bits).real; }
    /// Throws PastLimit if the number and x agree to millions of bits, but no proof is within the limits.
    bool equals(const Rational& x) const override;

    /// The whole number as one expression. It is made at the first call, and lasts as long as the node.
    const ExpressionNumber& written_out() const;
    /// The same number, rewritten as a polynomial in its radicals and roots if that is much shorter and is
    /// found quickly. The upper bound on its height is then far lower.
    AlgebraicPtr shortened() const;

  private:
    friend class AlgebraicPtr;
    struct General {
        Node operation;
        std::vector<AlgebraicPtr> operands;
    };
    struct Knowledge;
    class Writer;

    /// Releases a reference, and returns whether it was the last.
    bool drop() const {
        return owners_.load(std::memory_order_acquire) == 1 ||
               change_count(owners_, -1, std::memory_order_acq_rel) == 1;
    }
    /// Frees a node that has no references left, and all nodes that only it refers to. A shallow graph is
    /// freed by recursion, which is faster, and a deep one by a loop.
    static void destroy(const Algebraic* x) noexcept;
    template <class Blocks>
    static void destroy_shallow(const Algebraic* x, Blocks& blocks) noexcept;
    static void destroy_any(const Algebraic* x) noexcept;
    void forget() noexcept;

    Knowledge& knowledge() const;
    const Rational* rational() const;
    void learn(const Rational& value) const;
    void learn(ExactValue value) const;
    /// Merges z with the cached ball, taking the better real part and the better imaginary part. The result
    /// is left in z, and is cached unless it is too long.
    void learn(ComplexBall& z, Int64 precision) const;
    std::optional<ComplexBall> known_ball(Int64 precision) const;
    std::optional<ComplexBall> ball_from(std::span<ComplexBall> operands, Int64 precision,
                                         RootsOfUnity& unity) const;
    std::optional<ComplexBall> try_ball(Int64 precision) const;

    mutable std::atomic<std::size_t> owners_{1};
    Kind kind_;
    mutable std::atomic<bool> is_real_;
    mutable std::atomic<bool> has_tried_square_roots_{false};
    /// The length of the longest chain of operands, capped at recursive_depth + 1. It also has that capped
    /// value if the number uses an operation that has_only_square_roots() does not allow.
    int depth_ = 0;
    RoughBall rough_;
    union {
        Int64 integer_ = 0;
        Algebraic* next_to_free_;
    };
    std::array<AlgebraicPtr, 2> pair_;
    std::unique_ptr<General> general_;
    mutable std::atomic<Knowledge*> knowledge_{nullptr};
};

inline Algebraic::Algebraic(Kind kind, AlgebraicPtr&& x, AlgebraicPtr&& y, RoughBall rough)
    : kind_(kind),
      is_real_(rough.is_known() || (x->is_known_real() && (!y || y->is_known_real()))),
      depth_(std::min(std::max(x->depth_, y ? y->depth_ : 0), recursive_depth) + 1),
      rough_{rough.mid, rough.radius},
      pair_{std::move(x), std::move(y)} {}

using NodeBlocks = FreeList<sizeof(Algebraic)>;

inline AlgebraicPtr::AlgebraicPtr(const AlgebraicPtr& other)
    : node_(other ? other->share().leak() : nullptr) {}

inline AlgebraicPtr::~AlgebraicPtr() {
    if (node_ != nullptr && node_->drop()) Algebraic::destroy(node_);
}

template <class... Arguments>
AlgebraicPtr make_node(Arguments&&... arguments) {
    return AlgebraicPtr(new Algebraic(std::forward<Arguments>(arguments)...));
}

NumberPtr as_number(AlgebraicPtr x);

/// The node behind a number. Throws InvalidInput if it is of another kind.
const Algebraic& as_algebraic(const Number& x);
inline const ExpressionNumber& as_expression(const Number& x) { return as_algebraic(x).written_out(); }

}  // namespace sage_cf
