#include "support/task.hpp"

#include <pthread.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <thread>
#include <utility>

#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/scratch.hpp"
#include "support/tuning.hpp"

namespace sage_cf {
namespace {

constexpr Int64 poll_interval_ms = 20;

thread_local Task* task_in_force = nullptr;
thread_local bool is_worker = false;
constinit std::atomic<unsigned> busy_threads{0};
constinit std::atomic<bool> is_halting{false};
thread_local bool is_halter = false;

[[maybe_unused]] const int task_fork_handler =
    pthread_atfork(nullptr, nullptr, [] { busy_threads = task_in_force != nullptr ? 1 : 0; });

Int64 now_ms() {
    timespec time{};
#ifdef CLOCK_MONOTONIC_COARSE
    clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
#else
    clock_gettime(CLOCK_MONOTONIC, &time);
#endif
    return time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

Kernel detect_kernel() {
#ifdef __x86_64__
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
        return wide ? Kernel::avx512 : Kernel::avx2;
    }
#elif defined(__aarch64__)
    return Kernel::neon;
#endif
    return Kernel::portable;
}

const Kernel widest_kernel = detect_kernel();

}  // namespace

Task::Task(Settings settings, Poll poll)
    : settings_(settings),
      poll_(std::move(poll)),
      outer_(std::exchange(task_in_force, this)),
      next_poll_ms_(now_ms() + poll_interval_ms),
      memory_(settings.memory_limit, next_poll_ms_) {
    if (outer_ == nullptr) ++busy_threads;
    std::fegetenv(&environment_);
    std::fesetenv(FE_DFL_ENV);
}

Task::~Task() {
    std::fesetenv(&environment_);
    task_in_force = outer_;
    if (outer_ != nullptr) return;
    --busy_threads;
    trim_scratch(tuning::idle_scratch_bytes);
}

Task* Task::current() { return task_in_force; }

unsigned Task::threads_at_work() { return busy_threads.load(std::memory_order_relaxed); }

unsigned Task::cores() {
    if (cores_.load(std::memory_order_relaxed) == 0) cores_ = usable_cores();
    return cores_.load(std::memory_order_relaxed);
}

Task::Shared::Shared(Task* task) {
    ++busy_threads;
    task_in_force = task;
    is_worker = true;
}

Task::Shared::~Shared() {
    task_in_force = nullptr;
    --busy_threads;
}

void halt_other_threads() {
    is_halter = true;
    is_halting = true;
    for (int waited_ms = 0; busy_threads != 0 && waited_ms < 200; ++waited_ms)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

void halt_this_thread() {
    if (task_in_force != nullptr) --busy_threads;
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
}

Task::Poll poll_through(int (*poll)(void*, const char*, double), void* context) {
    return [=](const char* label, double fraction) {
        return call_bindings(poll, context, label, fraction) == 0;
    };
}

void checkpoint() {
    Task* task = task_in_force;
    if (task == nullptr) return;
    if (is_halting.load(std::memory_order_relaxed) && !is_halter) halt_this_thread();
    if (task->cancelled_.load(std::memory_order_relaxed)) throw Cancelled();
    if (task->memory_.is_on()) task->memory_.check_if_due();
    if (is_worker || !task->poll_ || now_ms() < task->next_poll_ms_) return;
    task->memory_.confirm();
    const bool go_on = task->poll_(task->label_, task->fraction_.load(std::memory_order_relaxed));
    std::fesetenv(FE_DFL_ENV);  // the poll runs foreign code
    task->next_poll_ms_ = now_ms() + poll_interval_ms;
    if (!go_on) {
        task->cancel();
        throw Cancelled();
    }
}

const Settings& settings() {
    static constexpr Settings defaults;
    return task_in_force != nullptr ? task_in_force->settings_ : defaults;
}

Kernel active_kernel() {
    const Kernel kernel = std::min(widest_kernel, settings().kernel);
    return kernel == Kernel::neon && widest_kernel != Kernel::neon ? Kernel::portable : kernel;
}

Progress::Progress(const char* label) {
    if (task_in_force == nullptr || is_worker || task_in_force->label_ != nullptr) return;
    task_ = task_in_force;
    task_->label_ = label;
    set(0);
}

Progress::~Progress() {
    if (task_ != nullptr) task_->label_ = nullptr;
}

void Progress::set(double fraction) const {
    if (task_ != nullptr) task_->fraction_.store(std::clamp(fraction, 0.0, 1.0), std::memory_order_relaxed);
}

IndeterminateProgress::IndeterminateProgress(const char* label) {
    if (task_in_force == nullptr || is_worker || task_in_force->fraction_ != 0) return;
    task_ = task_in_force;
    label_ = std::exchange(task_->label_, label);
}

IndeterminateProgress::~IndeterminateProgress() {
    if (task_ != nullptr) task_->label_ = label_;
}

}  // namespace sage_cf
