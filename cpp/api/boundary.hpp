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

/// A Real with no node is zero, which is also what a move leaves.
struct Access {
    static AlgebraicPtr node(Real x) {
        return x.state_ ? std::static_pointer_cast<const Algebraic>(std::move(x.state_)) : graph::integer(0);
    }
    static RoughBall rough(const Real& x) {
        return x.state_ ? static_cast<const Algebraic*>(x.state_.get())->rough() : RoughBall{0, 0};
    }
    static Real real(AlgebraicPtr node) {
        Real x;
        x.state_ = std::move(node);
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
