// Connects the public C++ interface (include/sage_cf/sage_cf.hpp) to the backend.
//
// `Access` converts between a public `Real` and the backend's node for the same number. `in_task` runs
// backend code inside a Task, and translates the backend's exceptions into the standard ones that the
// interface promises.
#pragma once

#include <new>
#include <stdexcept>
#include <utility>

#include "algebraic/operations.hpp"
#include "sage_cf/sage_cf.hpp"
#include "support/errors.hpp"
#include "support/task.hpp"

namespace sage_cf {

/// Gives the backend access to the private members of Real. A Real holds either a machine integer and no
/// node, or a node and the integer 0. So a Real whose node has been moved away is zero.
struct Access {
    static const Algebraic* state(const Real& x) { return static_cast<const Algebraic*>(x.state_); }
    static const long* integer(const Real& x) { return x.state_ != nullptr ? nullptr : &x.integer_; }
    static RoughBall rough(const Real& x) {
        return x.state_ != nullptr ? state(x)->rough() : RoughBall::of(x.integer_);
    }
    static AlgebraicPtr node(const Real& x) {
        return x.state_ != nullptr ? state(x)->share() : graph::integer(x.integer_);
    }
    static AlgebraicPtr take_node(Real& x, NodeBlocks& blocks) {
        if (x.state_ == nullptr) return AlgebraicPtr(::new (blocks.take()) Algebraic(x.integer_));
        return AlgebraicPtr(static_cast<const Algebraic*>(std::exchange(x.state_, nullptr)));
    }
    static Real real(AlgebraicPtr node) {
        Real x;
        x.state_ = node.leak();
        return x;
    }
};

/// Rethrows the exception that is being handled, as the corresponding standard exception. Call it only inside
/// a `catch` block.
[[noreturn]] void throw_as_standard();

/// Runs `work()` inside a Task and returns its result. Translates exceptions with throw_as_standard.
template <class Work>
auto in_task(const Work& work) {
    try {
        const Task task;
        return work();
    } catch (...) {
        throw_as_standard();
    }
}

}  // namespace sage_cf
