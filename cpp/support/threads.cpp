#include "support/threads.hpp"

#include <pthread.h>

#include <cfenv>
#include <chrono>
#include <csignal>
#include <exception>
#include <thread>
#include <utility>

#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

// Threads are numbered from 1, and no number is used again, even in a forked child.
constinit std::atomic<Uint64> next_number{1};
thread_local Uint64 own_number = 0;

/// Of the threads from before the last fork, only one is left.
constinit Uint64 first_after_fork = 0;
constinit Uint64 forking_thread = 0;

[[maybe_unused]] const int fork_handler = pthread_atfork(nullptr, nullptr, [] {
    first_after_fork = next_number;
    forking_thread = own_number;
});

}  // namespace

unsigned thread_count() {
    if (const unsigned asked = settings().threads) return asked;
    return Task::current() != nullptr ? Task::current()->cores() : usable_cores();
}

bool start_thread_without_signals(std::function<void()> body) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = true;
    try {
        std::thread([body = std::move(body)] {
            std::fesetenv(FE_DFL_ENV);
            body();
        }).detach();
    } catch (const std::exception&) {
        started = false;
    }
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    return started;
}

void CancellableMutex::lock() {
    if (own_number == 0) own_number = next_number++;
    for (;;) {
        Uint64 holder = 0;
        if (holder_.compare_exchange_strong(holder, own_number, std::memory_order_acquire)) return;
        if (holder == own_number)
            throw InvalidInput("this object is in the middle of a computation on this thread");
        const bool is_gone = holder < first_after_fork && holder != forking_thread;
        if (is_gone && holder_.compare_exchange_strong(holder, own_number, std::memory_order_acquire)) {
            try {
                return recover_();
            } catch (...) {
                holder_ = holder;
                throw;
            }
        }
        checkpoint();
        std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
}

}  // namespace sage_cf
