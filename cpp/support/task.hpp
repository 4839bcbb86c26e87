// A Task represents one call into the backend. It holds the settings of the call, its cancellation flag and
// its progress.
//
// From construction to destruction, a Task is the *current* task of the thread that made it (its *owner*),
// and of the worker threads that assist the owner. Long loops call `checkpoint()`, which throws if the
// current task has been cancelled. So arithmetic deep inside a computation can be interrupted, although no
// function takes the task as an argument. On a thread with no current task, the default settings apply and
// nothing is cancelled.
#pragma once

#include <atomic>
#include <cfenv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

#include "support/memory.hpp"
#include "support/tuning.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Instruction sets, in increasing order of width. Results never depend on the choice.
enum class Kernel { portable, neon, avx2, avx512 };

/// Sizes at which the backend switches from one method to another. Tests lower them, so that short numbers
/// reach every method.
struct Thresholds {
    std::size_t shared_residues = tuning::shared_residues;
    std::size_t deferred_limbs = tuning::deferred_limbs;
    std::size_t fourier_limbs = SIZE_MAX;  ///< the longest complex transform
    double working_bytes = HUGE_VAL;       ///< the most that working_room() grants
};

struct Settings {
    unsigned threads = 0;            ///< 0: the cores that this process may use
    Kernel kernel = Kernel::avx512;  ///< the widest allowed; the processor may have less
    std::size_t memory_limit = 0;    ///< bytes that the process may grow by; 0: no such limit
    const char* memory_limit_name = "the memory_limit option";  ///< for messages
    Thresholds thresholds{};
    /// An optional callback from the Python bindings. It calls `work(context)` while holding the GIL, so that
    /// no other Python thread runs.
    int (*exclusively)(void (*work)(void*), void* context) = nullptr;
};

class Task {
  public:
    /// A callback that the owner calls about every 20 ms of work. It receives the label of the running
    /// Progress (or null) and the fraction that is finished. It returns false to cancel the task.
    using Poll = std::function<bool(const char* label, double fraction)>;

    /// Also sets the default floating-point environment, which every error bound assumes.
    explicit Task(Settings settings = {}, Poll poll = {});
    ~Task();
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    /// The current task of this thread, or null.
    static Task* current();
    /// The number of threads in this process that have a current task.
    static unsigned threads_at_work();

    /// Makes every checkpoint throw from now on. Any thread may call it.
    void cancel() { cancelled_.store(true, std::memory_order_relaxed); }

    MemoryWatch& memory() { return memory_; }

    /// The number of cores that this task may use. It is found at the first call and cached.
    unsigned cores();

    /// Makes `task`, which may be null, the current task of a worker thread while this object lives.
    class Shared {
      public:
        explicit Shared(Task* task);
        ~Shared();
        Shared(const Shared&) = delete;
        Shared& operator=(const Shared&) = delete;
    };

  private:
    friend void checkpoint();
    friend const Settings& settings();
    friend class Progress;
    friend class IndeterminateProgress;

    Settings settings_;
    Poll poll_;
    Task* outer_;
    std::fenv_t environment_{};
    Int64 next_poll_ms_;
    MemoryWatch memory_;
    std::atomic<bool> cancelled_{false};
    std::atomic<unsigned> cores_{0};
    const char* label_ = nullptr;
    std::atomic<double> fraction_{0};
};

/// Makes every other thread sleep for ever at its next checkpoint, and waits briefly for that to happen. This
/// is for the exit of the process, when libraries destroy data that those threads may be using.
void halt_other_threads();

/// Makes the calling thread sleep for ever.
[[noreturn]] void halt_this_thread();

/// Calls a function of the Python bindings, which must not throw. While Python shuts down, it ends any thread
/// that calls into it, by unwinding the thread's stack. That unwinding would abort the process at the first
/// `catch`. So the guard here stops the unwinding, by making the thread sleep for ever.
template <class Function, class... Arguments>
int call_bindings(Function function, Arguments&&... arguments) {
    struct Guard {
        bool has_returned = false;
        ~Guard() {
            if (!has_returned) halt_this_thread();
        }
    } guard;
    const int result = function(std::forward<Arguments>(arguments)...);
    guard.has_returned = true;
    return result;
}

/// Wraps a function pointer from the bindings as a Poll. Any result other than 0 cancels the task.
Task::Poll poll_through(int (*poll)(void* context, const char* label, double fraction), void* context);

/// Throws Cancelled if the current task was cancelled, and OutOfMemory if it has reached a memory limit.
/// Costs about 10 ns. No loop may run for more than about 50 ms, or allocate megabytes, without calling it.
void checkpoint();

/// The settings of the current task, or the default ones if there is no task.
const Settings& settings();

/// The widest instruction set that both the settings and the processor allow.
Kernel active_kernel();

/// Reports the progress of a long job. Only the outermost Progress on the task's owner thread is shown.
class Progress {
  public:
    /// `label` must outlive this object.
    explicit Progress(const char* label);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    /// Sets the fraction of the job's time that has passed, from 0 to 1. Any thread may call it.
    void set(double fraction) const;

  private:
    Task* task_ = nullptr;
};

/// Marks an initial phase of a job whose duration cannot be predicted, such as refining a number before it is
/// expanded. The phase is shown under its own label, so that the estimate of the remaining time depends only
/// on work that can be counted. If the job has already reported progress, this class does nothing.
class IndeterminateProgress {
  public:
    explicit IndeterminateProgress(const char* label);
    ~IndeterminateProgress();
    IndeterminateProgress(const IndeterminateProgress&) = delete;
    IndeterminateProgress& operator=(const IndeterminateProgress&) = delete;

  private:
    Task* task_ = nullptr;
    const char* label_ = nullptr;
};

}  // namespace sage_cf
