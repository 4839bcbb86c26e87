// Making and destroying nodes. Their balls are in balls.cpp, and their exact work is in writing.cpp.
#include "algebraic/algebraic.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "algebraic/knowledge.hpp"
#include "algebraic/square_roots.hpp"
#include "support/errors.hpp"

namespace sage_cf {

Algebraic::Algebraic(Node operation, std::vector<AlgebraicPtr> operands, RoughBall rough)
    : kind_(Kind::general),
      is_real_(operation.is_real || rough.is_known()),
      rough_(rough),
      general_(new General{std::move(operation), std::move(operands)}) {
    std::vector<std::size_t>& places = general_->operation.operands;
    places.resize(general_->operands.size());
    std::iota(places.begin(), places.end(), 0);
    for (const AlgebraicPtr& x : general_->operands) depth_ = std::max(depth_, x->depth_);
    const Operation own = general_->operation.operation;
    const bool is_allowed = own == Operation::rational || own == Operation::sum ||
                            own == Operation::product ||
                            (own == Operation::power && general_->operation.value.get_den() <= 2);
    depth_ = is_allowed ? std::min(depth_, recursive_depth) + 1 : recursive_depth + 1;
}

void Algebraic::forget() noexcept { delete knowledge_.load(std::memory_order_acquire); }

template <class Blocks>
void Algebraic::destroy_shallow(const Algebraic* x, Blocks& blocks) noexcept {
    if (x->general_ || x->knowledge_.load(std::memory_order_relaxed) != nullptr) return destroy_any(x);
    // Such a node owns nothing but its pair, so its destructor need not run.
    const Algebraic* first = x->pair_[0].get();
    const Algebraic* second = x->pair_[1].get();
    blocks.give(const_cast<Algebraic*>(x));
    if (first != nullptr && first->drop()) destroy_shallow(first, blocks);
    if (second != nullptr && second->drop()) destroy_shallow(second, blocks);
}

void Algebraic::destroy(const Algebraic* x) noexcept {
    if (x->depth_ > recursive_depth) return destroy_any(x);
    destroy_shallow(x, NodeBlocks::of_this_thread());
}

void Algebraic::destroy_any(const Algebraic* x) noexcept {
    auto& blocks = NodeBlocks::of_this_thread();
    // No node is made const, and these have no other user.
    auto* waiting = const_cast<Algebraic*>(x);
    for (waiting->next_to_free_ = nullptr; waiting != nullptr;) {
        Algebraic* node = std::exchange(waiting, waiting->next_to_free_);
        for (AlgebraicPtr& share :
             node->general_ ? std::span(node->general_->operands) : std::span<AlgebraicPtr>(node->pair_)) {
            auto* operand = const_cast<Algebraic*>(share.leak());
            if (operand != nullptr && operand->drop())
                operand->next_to_free_ = std::exchange(waiting, operand);
        }
        node->~Algebraic();
        blocks.give(node);
    }
}

std::span<const AlgebraicPtr> Algebraic::operands() const {
    if (general_) return general_->operands;
    return std::span(pair_).first(pair_[1] ? 2 : pair_[0] ? 1 : 0);
}

Algebraic::Knowledge& Algebraic::knowledge() const {
    Knowledge* known = knowledge_.load(std::memory_order_acquire);
    return known != nullptr ? *known : set_once(knowledge_, std::make_unique<Knowledge>());
}

const Rational* Algebraic::rational() const {
    if (general_ && general_->operation.operation == Operation::rational) return &general_->operation.value;
    const Knowledge* known = knowledge_.load(std::memory_order_acquire);
    return known != nullptr ? known->rational.load(std::memory_order_acquire) : nullptr;
}

std::optional<Rational> Algebraic::known_rational() const {
    if (kind_ == Kind::integer) return integer_;
    const Rational* value = rational();
    return value != nullptr ? std::optional(*value) : std::nullopt;
}

void Algebraic::learn(const Rational& value) const {
    learn_real();
    set_once(knowledge().rational, std::make_unique<const Rational>(value));
}

void Algebraic::try_square_roots() const {
    if (!has_only_square_roots() || is_known_rational() || has_tried_square_roots_.exchange(true)) return;
    if (const std::optional<Rational> value = rational_by_square_roots(*this)) learn(*value);
}

NumberPtr as_number(AlgebraicPtr x) {
    const auto share = std::make_shared<AlgebraicPtr>(std::move(x));
    return {share, share->get()};
}

const Algebraic& as_algebraic(const Number& x) {
    const auto* number = dynamic_cast<const Algebraic*>(&x);
    if (number == nullptr) throw InvalidInput("this number was not built from a definition");
    return *number;
}

}  // namespace sage_cf
