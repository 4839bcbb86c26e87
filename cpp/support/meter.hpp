// Counts the work of a computation, so that an attempt can be given a budget, and so that competing methods
// can take turns where the fastest cannot be predicted.
//
// Work is an estimate of time in nanoseconds. It is computed from the sizes of the operands, and never from a
// clock. So a choice that depends on it is the same in every run and on every machine. Such a choice selects
// a method, and never changes an answer.
#pragma once

#include <algorithm>
#include <cmath>
#include <exception>
#include <functional>
#include <limits>
#include <utility>

#include "support/task.hpp"

namespace sage_cf {

/// The work of a product of integers of these lengths.
inline double product_work(double bits, double other_bits) {
    const double shorter = std::min(bits, other_bits) / 64 + 1;
    const double longer = std::max(bits, other_bits) / 64 + 1;
    return 10 + longer * std::min({0.6 * shorter, 2.5 * std::sqrt(shorter), 70.0});
}

class Meter {
  public:
    /// Thrown before a step that would exceed the allowance given to `within`.
    struct Exhausted : std::exception {};

    /// A callback that gives a competing method its turn. It receives the total work so far, and returns the
    /// total at which it should be called next.
    using Callback = std::function<double(double)>;

    Meter() = default;
    explicit Meter(Callback callback) : callback_(std::move(callback)), due_(0) {}

    double spent() const { return spent_; }

    /// Throws Exhausted if `work` more would exceed the allowance, but counts nothing. This lets an attempt
    /// give up early when that much work is certain to come.
    void expect(double work) const {
        if (spent_ + work > limit_) throw Exhausted{};
    }

    /// Counts `work`, and must be called before that work is done. Calls the callback if its turn has come,
    /// and then checkpoint().
    void spend(double work) {
        expect(work);
        spent_ += work;
        if (spent_ >= due_) due_ = callback_(spent_);
        checkpoint();
    }

    /// Returns `attempt()`, or a default-constructed value if the attempt needs more work than `allowance`.
    template <class Attempt>
    auto within(double allowance, const Attempt& attempt) -> decltype(attempt()) {
        const Restorer restorer{limit_, std::exchange(limit_, std::min(limit_, spent_ + allowance))};
        try {
            return attempt();
        } catch (const Exhausted&) {
            return {};
        }
    }

  private:
    struct Restorer {
        double& limit;
        double outer;

        ~Restorer() { limit = outer; }
    };

    Callback callback_;
    double spent_ = 0;
    double limit_ = std::numeric_limits<double>::infinity();
    double due_ = std::numeric_limits<double>::infinity();
};

}  // namespace sage_cf
