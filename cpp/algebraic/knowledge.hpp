// The cache of a node of the graph, and a traversal of the graph that needs no recursion. Only the member
// functions of Algebraic use this header.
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

/// The mutex is held only while a fact is copied in or out, so threads that share nodes do not wait for each
/// other's computations. If a forked child finds the mutex held, it discards `facts`.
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

    CancellableMutex mutex{[this] { reconstruct_in_place(facts); }};
    Facts facts;
    std::atomic<const Rational*> rational{nullptr};
    /// The node as an expression: [0] was written before the node was known to be real, and [1] after.
    std::array<std::atomic<const ExpressionNumber*>, 2> written_out{};
};

/// Puts `fresh` in an empty slot, unless another thread is first. Returns what the slot then owns.
template <class T>
T& set_once(std::atomic<T*>& slot, std::unique_ptr<T> fresh) {
    T* other = nullptr;
    return slot.compare_exchange_strong(other, fresh.get()) ? *fresh.release() : *other;
}

/// Computes a value for `top` from the values of the nodes below it, depth first, with an explicit stack.
///
/// For each node, `known(node, owners)` is called first. If it returns a value, the node's operands are not
/// visited. Otherwise the operands are visited, and `combine(node, values of the operands, owners)` gives the
/// node's value. If `combine` returns nothing, the whole traversal returns nothing.
///
/// `owners` is the node's reference count. A node is visited once for each use. So if owners > 1, `combine`
/// should cache its result where `known` will find it.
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
