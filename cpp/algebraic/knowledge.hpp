// What a node of the graph has learnt, and the walk over the graph. Only the members of Algebraic use these.
#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "algebraic/algebraic.hpp"
#include "support/threads.hpp"

namespace sage_cf {

/// The lock is held only to copy a fact in or out, so threads that share nodes do not wait for each other's
/// work. A forked child that finds it held forgets those facts.
struct Algebraic::Knowledge {
    struct Facts {
        std::optional<ComplexBall> ball;
        Int64 precision = 0;  ///< the highest that has been tried
        std::shared_ptr<const ExactValue> exact;
    };

    Knowledge() = default;
    ~Knowledge() {
        delete rational.load();
        for (const auto& number : written_out) delete number.load();
    }
    Knowledge(const Knowledge&) = delete;
    Knowledge& operator=(const Knowledge&) = delete;

    PatientMutex mutex{[this] { start_afresh(facts); }};
    Facts facts;
    std::atomic<const Rational*> rational{nullptr};
    /// From before the node was known to be real, and from after.
    std::array<std::atomic<const ExpressionNumber*>, 2> written_out{};
};

/// Puts `fresh` in an empty slot, unless another thread is first. Returns what the slot then owns.
template <class T>
T& set_once(std::atomic<T*>& slot, std::unique_ptr<T> fresh) {
    T* other = nullptr;
    return slot.compare_exchange_strong(other, fresh.get()) ? *fresh.release() : *other;
}

/// Works out a value for `top` from those of the nodes below it, with no recursion.
///
/// `known(node, owners)` may give the value of a node, and its operands are then left alone. Otherwise
/// `combine(node, values of the operands, owners)` gives it, or else gives nothing, which ends the walk. A
/// node is met once for each use, so `combine` should see to it that one with several owners is `known` from
/// then on.
template <class Value, class Known, class Combine>
std::optional<Value> walk(const Algebraic& top, const Known& known, const Combine& combine) {
    struct Visit {
        const Algebraic* node;
        std::size_t owners;
        std::size_t first;  ///< the place of the value of its first operand
    };
    constexpr std::size_t owners_of_top = 2;
    if (std::optional<Value> value = known(top, owners_of_top)) return value;
    std::vector<Visit> visits;
    std::vector<Value> values;
    visits.reserve(16);
    values.reserve(8);
    visits.push_back({&top, owners_of_top, 0});
    while (!visits.empty()) {
        const auto [node, owners, first] = visits.back();
        const std::span<const AlgebraicPtr> operands = node->operands();
        std::optional<Value> value;
        if (values.size() - first < operands.size()) {
            const AlgebraicPtr& next = operands[values.size() - first];
            value = known(*next, next->owners());
            if (!value) visits.push_back({next.get(), next->owners(), values.size()});
        } else {
            value = combine(*node, std::span(values).subspan(first), owners);
            if (!value) return std::nullopt;
            values.resize(first);
            visits.pop_back();
        }
        if (value) values.push_back(std::move(*value));
    }
    return std::move(values[0]);
}

}  // namespace sage_cf
