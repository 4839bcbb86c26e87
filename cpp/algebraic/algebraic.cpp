// Making and destroying nodes. Their balls are in balls.cpp, and their exact work is in writing.cpp.
#include "algebraic/algebraic.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "algebraic/knowledge.hpp"
#include "support/errors.hpp"
#include "support/release.hpp"

namespace sage_cf {
namespace {

/// Up to this depth, nodes are destroyed by plain recursion.
constexpr std::uint32_t recursive_depth = 32;
constexpr std::uint32_t greatest_depth = std::uint32_t{1} << 31;

}  // namespace

Algebraic::Algebraic(Int64 integer)
    : kind_(Kind::integer),
      is_real_(true),
      rough_(integer == 0 ? RoughBall{0, 0} : RoughBall::around(static_cast<double>(integer), 0)),
      integer_(integer) {}

Algebraic::Algebraic(Kind kind, AlgebraicPtr x, AlgebraicPtr y, RoughBall rough)
    : kind_(kind),
      is_real_(x->looks_real() && (!y || y->looks_real())),
      depth_(std::min(std::max(x->depth_, y ? y->depth_ : 0) + 1, greatest_depth)),
      rough_(rough),
      pair_{std::move(x), std::move(y)} {}

Algebraic::Algebraic(Node operation, std::vector<AlgebraicPtr> operands, RoughBall rough)
    : kind_(Kind::general),
      is_real_(operation.is_real || rough.is_known()),
      rough_(rough),
      general_(new General{std::move(operation), std::move(operands)}) {
    std::vector<std::size_t>& places = general_->operation.operands;
    places.resize(general_->operands.size());
    std::iota(places.begin(), places.end(), 0);
    for (const AlgebraicPtr& x : general_->operands)
        depth_ = std::clamp(x->depth_ + 1, depth_, greatest_depth);
}

Algebraic::~Algebraic() {
    delete knowledge_.load(std::memory_order_acquire);
    if (depth_ <= recursive_depth) return;
    for (AlgebraicPtr& x : general_ ? std::span(general_->operands) : std::span<AlgebraicPtr>(pair_))
        release(std::move(x));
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

const Algebraic& as_algebraic(const Number& x) {
    const auto* number = dynamic_cast<const Algebraic*>(&x);
    if (number == nullptr) throw InvalidInput("this number was not built from a definition");
    return *number;
}

}  // namespace sage_cf
