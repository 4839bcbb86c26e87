// Basic tools for threads: starting a thread that blocks all signals, and a mutex whose wait can be
// cancelled. schedule.hpp shares work among the threads.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <utility>

#include "support/words.hpp"

namespace sage_cf {

/// The number of threads that a computation may use under the current settings.
unsigned thread_count();

/// Starts a detached thread that blocks all signals, so that Ctrl-C reaches a thread of the interpreter.
/// Returns false if the system cannot start a thread.
bool start_thread_without_signals(std::function<void()> body);

/// A mutex that may stay locked throughout a long computation. Waiting for it can be cancelled. A thread that
/// locks it a second time (from a signal handler, say) gets InvalidInput instead of a deadlock.
///
/// The mutex also survives a fork. The child has only the thread that forked, so a lock held by another
/// thread would never be released. In that case `lock` takes the mutex over and calls `recover`, because the
/// protected state may be half changed.
class CancellableMutex {
  public:
    explicit CancellableMutex(std::function<void()> recover) : recover_(std::move(recover)) {}

    void lock();
    void unlock() { holder_.store(0, std::memory_order_release); }

  private:
    std::atomic<Uint64> holder_{0};
    std::function<void()> recover_;
};

/// Constructs a new object in place of `state`, and skips the destructor, so the old contents leak. This is
/// mainly for a forked child, where another thread may have left `state` half changed.
template <class T, class... Arguments>
void reconstruct_in_place(T& state, Arguments&&... arguments) {
    std::construct_at(&state, std::forward<Arguments>(arguments)...);
}

}  // namespace sage_cf
