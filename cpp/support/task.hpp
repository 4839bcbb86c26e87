// One call into the backend: its settings, its cancellation and its progress.
//
// A Task is in force on the thread that made it, and on the workers that help that thread, until it
// is destroyed. So arithmetic deep in a computation can stop it without every function carrying a
// handle. With no Task in force the default settings hold and nothing is cancelled.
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

/// Where one way of working gives way to another. Tests lower them, to reach every way with short numbers.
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
    /// If the bindings give it, it calls `work(context)` while no other thread of the interpreter runs.
    int (*exclusively)(void (*work)(void*), void* context) = nullptr;
};

class Task {
  public:
    /// Called on the task's own thread about every 20 ms of work, with the label of the running
    /// Progress (or null) and its finished share. Returns false to cancel.
    using Poll = std::function<bool(const char* label, double fraction)>;

    /// Also sets the default floating-point environment, which every error bound assumes.
    explicit Task(Settings settings = {}, Poll poll = {});
    ~Task();
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;

    /// The task in force on this thread, or null.
    static Task* current();
    /// The threads of this process on which a task is in force.
    static unsigned threads_at_work();

    /// Makes every checkpoint throw from now on. Any thread may call it.
    void cancel() { cancelled_.store(true, std::memory_order_relaxed); }

    MemoryWatch& memory() { return memory_; }

    /// The cores that this task may use. They are counted when they are first asked for.
    unsigned cores();

    /// Puts another thread's task (or none) in force on a worker, for a scope.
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

/// Makes every other thread sleep for ever from its next checkpoint, and waits a moment for that. It is for
/// the end of the process, when libraries destroy what those threads use.
void halt_other_threads();

/// Never returns.
[[noreturn]] void halt_this_thread();

/// Calls a function of the bindings, which throws nothing. An interpreter that is shutting down ends a thread
/// that enters it, by an unwinding that would abort at the first `catch`. Such a thread sleeps here instead.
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

/// The Poll that calls a plain function, as bindings have. Any result but 0 cancels.
Task::Poll poll_through(int (*poll)(void* context, const char* label, double fraction), void* context);

/// Throws Cancelled if the task in force was cancelled, and OutOfMemory if it has reached a limit. Costs
/// about 10 ns. No loop may run for more than about 50 ms, or take megabytes, without calling it.
void checkpoint();

/// The settings of the task in force.
const Settings& settings();

/// The widest instruction set that both the settings and the processor allow.
Kernel active_kernel();

/// Reports the progress of a long job. Only the outermost one on the task's own thread is shown.
class Progress {
  public:
    /// `label` must outlive this object.
    explicit Progress(const char* label);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    /// Sets the finished share of the job's time, from 0 to 1. Any thread may call it.
    void set(double fraction) const;

  private:
    Task* task_ = nullptr;
};

/// An opening stretch of a job whose length cannot be foretold. It is shown under its own label, so
/// that the job's estimate rests only on work that can be counted. Once the job has made progress,
/// such a stretch is not shown.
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
