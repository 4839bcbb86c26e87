// Writing a node of the graph as an expression, which is what the exact methods work on.
#include <mutex>
#include <unordered_map>
#include <utility>

#include "algebraic/knowledge.hpp"
#include "equality/equality.hpp"
#include "expression/builder.hpp"
#include "real/order.hpp"
#include "real/tuning.hpp"

namespace sage_cf {

/// A node that is known to be rational is written as that. So, `with_values`, is any other exact value.
class Algebraic::Writer {
  public:
    explicit Writer(bool with_values) : with_values_(with_values) {}

    Expression write(const Algebraic& top) {
        const auto known = [this](const Algebraic& x, std::size_t owners) { return write_known(x, owners); };
        const auto combine = [this](const Algebraic& x, std::span<std::size_t> operands, std::size_t owners) {
            return std::optional(remember(x, write_operation(x, operands), owners));
        };
        const std::size_t last = walk<std::size_t>(top, known, combine).value_or(0);
        for (const auto& [x, use] : shared_) {
            // Only a node with an owner outside this number can be asked about by itself.
            if (!with_values_ || use.others <= 0) continue;
            builder_[use.index].tag = use.index + 1;
            tagged_.emplace(use.index + 1, x);
        }
        return std::move(builder_).finish(last);
    }

    /// Gives the nodes their values.
    void report(const Findings& findings) const {
        for (const auto& [tag, value] : findings) {
            for (auto [x, end] = tagged_.equal_range(tag); x != end; ++x) x->second->learn(value);
        }
    }

  private:
    struct Use {
        std::size_t index;
        Int64 others;  ///< the owners that have not been met
    };

    std::size_t remember(const Algebraic& x, std::size_t index, std::size_t owners) {
        builder_[index].is_real |= x.is_known_real();
        if (owners > 1) shared_.emplace(&x, Use{index, static_cast<Int64>(owners) - 1});
        return index;
    }

    std::optional<std::size_t> write_known(const Algebraic& x, std::size_t owners) {
        if (std::optional<Rational> value = x.known_rational()) return builder_.rational(std::move(*value));
        if (const auto use = owners > 1 ? shared_.find(&x) : shared_.end(); use != shared_.end()) {
            --use->second.others;
            return use->second.index;
        }
        Knowledge* known = x.knowledge_.load(std::memory_order_acquire);
        if (!with_values_ || known == nullptr) return std::nullopt;
        std::shared_ptr<const ExactValue> exact;
        {
            const std::lock_guard lock(known->mutex);
            exact = known->facts.exact;
        }
        if (!exact) return std::nullopt;
        const std::size_t index = remember(x, values_.write(*exact), owners);
        if (owners > 1) shared_.at(&x).others = 0;  // it has its value
        return index;
    }

    std::size_t write_operation(const Algebraic& x, std::span<std::size_t> operands) {
        if (const Node* operation = x.operation()) {
            Node node = *operation;
            node.operands.assign(operands.begin(), operands.end());
            return builder_.add(std::move(node));
        }
        const std::size_t first = operands.front();
        std::size_t second = operands.back();
        if (x.kind_ == Kind::square_root) return builder_.add({Operation::power, {1, 2}, {first}});
        if (x.kind_ == Kind::difference && first == second) return builder_.rational(0);
        if (x.kind_ == Kind::difference) second = builder_.add({Operation::product, -1, {second}});
        if (x.kind_ == Kind::quotient) second = builder_.add({Operation::power, -1, {second}});
        const bool is_sum = x.kind_ == Kind::sum || x.kind_ == Kind::difference;
        return builder_.add({is_sum ? Operation::sum : Operation::product, is_sum ? 0 : 1, {first, second}});
    }

    bool with_values_;
    ExpressionBuilder builder_;
    ValueWriter values_{builder_};
    std::unordered_map<const Algebraic*, Use> shared_;
    std::unordered_multimap<std::size_t, const Algebraic*> tagged_;
};

void Algebraic::learn(ExactValue value) const {
    if (tower::is_constant(value.fraction.numerator)) return learn(rational_of(value.fraction));
    std::shared_ptr<const ExactValue> exact = std::make_shared<const ExactValue>(std::move(value));
    Knowledge& known = knowledge();
    const std::lock_guard lock(known.mutex);
    known.facts.exact.swap(exact);
}

const ExpressionNumber& Algebraic::written_out() const {
    std::atomic<const ExpressionNumber*>& slot = knowledge().written_out[is_known_real() ? 1 : 0];
    if (const ExpressionNumber* number = slot.load()) return *number;
    Expression expression = Writer(false).write(*this);
    const ComplexBall z =
        rough_.is_known() ? ComplexBall{to_ball(rough_)} : known_ball(0).value_or(ComplexBall{});
    return set_once(
        slot, z.radius().is_zero()
                  ? std::make_unique<const ExpressionNumber>(std::move(expression))
                  : std::make_unique<const ExpressionNumber>(std::move(expression), z, tuning::rough_bits));
}

AlgebraicPtr Algebraic::shortened() const {
    Writer writer(true);
    writer.report(exact_values(writer.write(*this)));
    std::vector<AlgebraicPtr> nodes;
    for (Node& node : Writer(true).write(*this)) {
        std::vector<AlgebraicPtr> operands;
        operands.reserve(node.operands.size());
        for (const std::size_t operand : node.operands) operands.push_back(nodes[operand]);
        node.tag = 0;
        nodes.push_back(make_node(std::move(node), std::move(operands), RoughBall{}));
    }
    return nodes.back();
}

bool Algebraic::equals(const Rational& x) const {
    try_square_roots();
    if (is_known_rational()) return known_rational() == x;
    if (general_ && general_->operation.root) return general_->operation.root->equals(x);
    const ComplexBall z = enclose_complex(tuning::exact_test_bits);
    if (z.imaginary.sign() != 0 || difference(z.real, x, tuning::exact_test_bits).sign() != 0) return false;
    Writer writer(true);
    const ExpressionNumber number(writer.write(*this), z, tuning::exact_test_bits);
    Findings findings;
    const bool answer = number.equals(x, findings);
    writer.report(findings);
    if (answer) {
        learn(x);
    } else {
        ComplexBall finer = number.best_ball();
        learn(finer, tuning::exact_test_bits);
    }
    return answer;
}

}  // namespace sage_cf
