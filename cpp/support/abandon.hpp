// Lets Ctrl-C interrupt library calls (GMP, NTL, Arb) that cannot themselves be cancelled.
//
// Such a call runs on another thread or in a child process, while the caller waits and checks for
// cancellation (`checkpoint` in task.hpp). After a cancellation the thread is left to finish and its result
// is discarded, whereas the child process is killed. A short call can instead run with the signals postponed.
#pragma once

#include <sys/types.h>

#include <array>
#include <csignal>
#include <functional>
#include <memory>
#include <string>
#include <utility>

namespace sage_cf {

/// Runs `work` on a new thread, and waits for it while calling checkpoint(). If the wait is cancelled, the
/// thread runs on in the background. So `work` must own all the data it uses, and must end within minutes.
void run_on_spare_thread(std::function<void()> work);

/// Returns `work(operands...)`, computed by run_on_spare_thread. The operands are copied at most once.
template <class Work, class... Operands>
auto compute_on_spare_thread(Work work, Operands... operands) {
    auto result = std::make_shared<decltype(work(operands...))>();
    run_on_spare_thread(
        [result, work = std::move(work), ... owned = std::move(operands)] { *result = work(owned...); });
    return std::move(*result);
}

/// Runs `work` in a forked child process, which costs some milliseconds. The destructor kills the child, and
/// the child also exits if its parent dies. So `work` may take arbitrarily long.
class ChildProcess {
  public:
    ChildProcess(const std::function<std::string()>& work, std::string what);
    /// The same for a function pointer and its argument, which is what the Cython bindings can pass.
    ChildProcess(std::string (*work)(void*), void* context, std::string what)
        : ChildProcess([=] { return work(context); }, std::move(what)) {}
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// Waits, while calling checkpoint(), for the string that `work` returns. NTL, GMP and Arb abort on any
    /// error. If the child dies, this throws OutOfMemory with `what` in the message.
    std::string result() const;

  private:
    void read_exactly(char* data, std::size_t size) const;

    std::string what_;
    pid_t id_;
    int pipe_;
};

/// Postpones SIGINT and SIGALRM while this object lives. If any arrived, the destructor raises the last of
/// them again. This protects a short library call: the signal handler would jump out of the call and leave
/// the library's state half changed. Only one thread may use this class.
class HeldInterrupts {
  public:
    HeldInterrupts();
    ~HeldInterrupts();
    HeldInterrupts(const HeldInterrupts&) = delete;
    HeldInterrupts& operator=(const HeldInterrupts&) = delete;

  private:
    std::array<struct sigaction, 2> before_{};
};

}  // namespace sage_cf
