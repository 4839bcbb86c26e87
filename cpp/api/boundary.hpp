// The edge of the public interface: its errors, and the way from its objects to the backend's.
#pragma once

#include <new>
#include <stdexcept>
#include <utility>

#include "algebraic/operations.hpp"
#include "sage_cf/sage_cf.hpp"
#include "support/errors.hpp"
#include "support/task.hpp"

namespace sage_cf {

/// A Real that is a machine integer has no node. Any other has the integer 0, which is what a move leaves.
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

/// Throws the standard exception that stands for the one in flight.
[[noreturn]] void throw_as_standard();

/// Returns `work()`, which is done in a Task.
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
