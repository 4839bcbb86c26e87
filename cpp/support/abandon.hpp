// Running library calls that cannot be cancelled, in a place where they can be left behind.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>

namespace sage_cf {

/// Runs `work` on a thread of its own and waits for it with checkpoints. If the wait is cancelled
/// the thread finishes unobserved, so `work` must own all it touches and must end within minutes.
void run_on_spare_thread(std::function<void()> work);

/// The same for `work(operands...)`, which has a result. The operands are copied at most once.
template <class Work, class... Operands>
auto compute_on_spare_thread(Work work, Operands... operands) {
    auto result = std::make_shared<decltype(work(operands...))>();
    run_on_spare_thread(
        [result, work = std::move(work), ... owned = std::move(operands)] { *result = work(owned...); });
    return std::move(*result);
}

/// Runs `work` in a forked child and returns its bytes. Cancelling kills the child, so the work may
/// be unbounded. If the child dies, as NTL and GMP make it do on any error, this throws OutOfMemory
/// naming `what`. Costs some milliseconds.
std::string compute_in_child_process(const std::function<std::string()>& work, const std::string& what);

}  // namespace sage_cf
