#include "support/schedule.hpp"

#include <pthread.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"
#include "support/threads.hpp"
#include "support/tuning.hpp"
#include "support/words.hpp"

namespace sage_cf {
namespace {

constexpr std::size_t cache_line = 64;

/// Calls `step()` until it returns true, for at most tuning::worker_spin. Returns whether it did.
template <class Step>
bool spin_until(const Step& step) {
    if (step()) return true;
    const auto end = std::chrono::steady_clock::now() + tuning::worker_spin;
    do {
        for (int i = 0; i < 32; ++i) {
#ifdef __x86_64__
            __builtin_ia32_pause();
#elif defined(__aarch64__)
            asm volatile("yield");
#endif
            if (step()) return true;
        }
    } while (std::chrono::steady_clock::now() < end);
    return false;
}

/// Sets a variable for a scope.
template <class T>
class Setting {
  public:
    Setting(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
    ~Setting() { variable_ = before_; }
    Setting(const Setting&) = delete;
    Setting& operator=(const Setting&) = delete;

  private:
    T& variable_;
    T before_;
};

/// The indices of a loop. Its owner takes them from the front and workers from the back, so that in a series
/// of like loops each thread meets the data that it left in its cache. Only a thread that has taken an index
/// may touch the rest, as the next loop is put in the same place.
class Loop {
  public:
    static constexpr std::size_t longest = UINT32_MAX;

    void open(std::size_t count, const LoopBody& body) {
        body_ = &body;
        unfinished_.store(count, std::memory_order_relaxed);
        open_ = count;
    }

    bool is_open() const { return length(open_) != 0; }
    bool is_finished() const { return unfinished_ == 0; }

    std::optional<std::size_t> take(bool from_front) {
        for (Uint64 range = open_; length(range) != 0;) {
            if (open_.compare_exchange_weak(range, from_front ? range + longest + 1 : range - 1))
                return from_front ? range >> 32 : (range & longest) - 1;
        }
        return std::nullopt;
    }

    void run(std::size_t index) noexcept {
        try {
            checkpoint();
            (*body_)(index);
        } catch (...) {
            fail();
        }
        --unfinished_;
    }

    /// Keeps the exception in flight, and drops the indices that are not taken.
    void fail() {
        if (!failed_.exchange(true)) failure_ = std::current_exception();
        unfinished_ -= length(open_.exchange(0));
    }

    void rethrow_failure() {
        if (!failed_) return;
        failed_ = false;
        std::rethrow_exception(std::exchange(failure_, {}));
    }

  private:
    static std::size_t length(Uint64 range) { return (range & longest) - (range >> 32); }

    std::atomic<Uint64> open_{0};  ///< the first index not taken, and in the low half the end
    std::atomic<std::size_t> unfinished_{0};
    const LoopBody* body_ = nullptr;
    std::atomic<bool> failed_{false};
    std::exception_ptr failure_;
};

enum class Stage : std::uint8_t { free, offered, running, stopping, done, failed };

/// One level of priority: a piece of work, which is in at most one loop at a time. Level 0 is that of the
/// task's own thread.
struct alignas(cache_line) Level {
    Loop loop;
    std::atomic<Stage> stage{Stage::free};
    Deferred* deferred = nullptr;
};

struct alignas(cache_line) Worker {
    std::atomic<bool> is_asleep{false};
    std::mutex mutex;
    std::condition_variable wake;
    Affinity affinity;  ///< of the thread that last woke it
};

constexpr std::size_t no_level = SIZE_MAX;
constexpr std::size_t in_loop_body = no_level - 1;

/// The level that this thread leads.
thread_local std::size_t own_level = no_level;
thread_local Executor* custom_executor = nullptr;

void run_alone(std::size_t count, const LoopBody& body) {
    for (std::size_t i = 0; i < count; ++i) {
        checkpoint();
        body(i);
    }
}

}  // namespace

class Pool {
  public:
    /// Never destroyed, as its workers outlive main(). A forked child has none of them, so gets a new one.
    static Pool& instance() { return *only; }

    /// Makes this thread the leader of level 0. Returns false if the pool is in use, or no help is allowed.
    bool acquire() {
        if (own_level != no_level || thread_count() == 1) return false;
        const unsigned allowed = affordable_workers(thread_count() - 1);
        if (allowed == 0 || is_taken_.exchange(true)) return false;
        if (task_ != Task::current()) task_ = Task::current();
        if (allowed_ != allowed) allowed_ = allowed;
        own_level = 0;
        return true;
    }

    void release() {
        if (own_level != 0) return;  // after a fork
        while (top_ != 0) take_back(*levels_[top_].deferred);
        own_level = no_level;
        is_taken_ = false;
    }

    /// False within another task on the same thread, such as a signal handler's.
    bool is_led_here() const { return own_level < levels_.size() && task_ == Task::current(); }
    bool has_free_level() const { return is_led_here() && own_level == 0 && top_ + 1 < levels_.size(); }

    void run_loop(std::size_t count, const LoopBody& body) {
        const std::size_t level = own_level;
        Loop& loop = levels_[level].loop;
        const Setting inside(own_level, in_loop_body);
        loop.open(count, body);
        call(count - 1, level == 0);
        const auto step = [&] {
            if (levels_[level].stage == Stage::stopping) throw Cancelled();
            return (level != 0 && help(level, nullptr)) || take_step(loop, true, nullptr);
        };
        while (!loop.is_finished()) {
            try {
                wait_until([&] { return loop.is_finished(); }, step);
            } catch (...) {
                loop.fail();
            }
        }
        loop.rethrow_failure();
    }

    void offer(Deferred& deferred) {
        deferred.level_ = top_ + 1;
        levels_[deferred.level_].deferred = &deferred;
        levels_[deferred.level_].stage = Stage::offered;
        top_ = deferred.level_;
        call(1, true);
    }

    /// Helps until the work is no longer running, unless it has not begun.
    void await(const Deferred& deferred) {
        Level& level = levels_[deferred.level_];
        const Setting inside(own_level, in_loop_body);
        wait_until([&] { return level.stage != Stage::running; },
                   [&] { return take_step(level.loop, false, nullptr); });
    }

    void take_back(Deferred& deferred) {
        Level& level = levels_[std::exchange(deferred.level_, 0)];
        Stage stage = level.stage;
        while ((stage == Stage::offered || stage == Stage::running) &&
               !level.stage.compare_exchange_weak(
                   stage, stage == Stage::offered ? Stage::failed : Stage::stopping)) {
        }
        while (level.stage == Stage::stopping) std::this_thread::yield();
        deferred.is_done_ = level.stage.exchange(Stage::free) == Stage::done;
        while (top_ != 0 && levels_[top_].stage == Stage::free) --top_;
    }

  private:
    /// Takes steps until `is_ready()`, and rests if there has been none for a while.
    template <class Ready, class Step>
    static void wait_until(const Ready& is_ready, const Step& step) {
        bool is_resting = false;
        while (!is_ready()) {
            is_resting = !(is_resting ? step() : spin_until([&] { return step() || is_ready(); }));
            if (!is_resting) continue;
            std::this_thread::sleep_for(std::chrono::microseconds(50));
            checkpoint();  // only the task's own thread hears Ctrl-C
        }
    }

    /// A worker that is between jobs names itself, and is then given the task. Only once it has taken a step
    /// is the task sure to last.
    bool take_step(Loop& loop, bool from_front, const Worker* idle) {
        const std::optional<std::size_t> index = loop.take(from_front);
        if (!index) return false;
        std::optional<Task::Shared> shared;
        if (idle != nullptr) shared.emplace(task_);
        loop.run(*index);
        return true;
    }

    bool begin_deferred(std::size_t index, const Worker* idle) {
        Level& level = levels_[index];
        Stage stage = level.stage;
        if (stage != Stage::offered || !level.stage.compare_exchange_strong(stage, Stage::running))
            return false;
        std::optional<Task::Shared> shared;
        if (idle != nullptr) shared.emplace(task_);
        const Setting leading(own_level, index);
        try {
            level.deferred->work_();
            level.stage = Stage::done;
        } catch (...) {
            level.stage = Stage::failed;  // whoever needs the result will meet the exception again
        }
        return true;
    }

    /// Takes one step of the most urgent work, if any is more so than the level `least`, where 0 allows all.
    bool help(std::size_t least, const Worker* idle) {
        if (take_step(levels_[0].loop, false, idle)) return true;
        for (std::size_t level = top_; level > least; --level) {
            if (begin_deferred(level, idle) || take_step(levels_[level].loop, false, idle)) return true;
        }
        return false;
    }

    bool has_work() const {
        return std::any_of(levels_.begin(), levels_.begin() + top_ + 1, [](const Level& level) {
            return level.loop.is_open() || level.stage == Stage::offered;
        });
    }

    /// Sees to it that the first `count` workers are awake, as far as they are allowed.
    void call(std::size_t count, bool may_hire) {
        count = std::min<std::size_t>(count, allowed_);
        if (sleepers_ == 0 && (!may_hire || hired_ >= count)) return;
        const std::lock_guard lock(roll_mutex_);
        while (may_hire && hired_ < count && hire()) ++hired_;
        for (std::size_t i = 0; i < std::min(count, hired_); ++i) {
            if (!workers_[i].is_asleep) continue;
            const std::lock_guard sleeping(workers_[i].mutex);
            workers_[i].affinity = Affinity::of_this_thread();
            workers_[i].wake.notify_one();
        }
    }

    bool hire() noexcept {
        try {
            workers_.resize(hired_ + 1);
            return start_thread_without_signals(
                [this, &worker = workers_.back(), rank = hired_] { serve(worker, rank); });
        } catch (const std::bad_alloc&) {
            return false;
        }
    }

    /// A worker that finds no work for a while sleeps, so small loops do not keep a large pool spinning.
    [[noreturn]] void serve(Worker& worker, std::size_t rank) {
        own_level = in_loop_body;
        for (;;) {
            if (spin_until([&] { return rank < allowed_ && help(0, &worker); })) continue;
            std::unique_lock lock(worker.mutex);
            worker.is_asleep = true;
            ++sleepers_;
            if (rank >= allowed_ || !has_work()) worker.wake.wait(lock);
            worker.affinity.adopt();
            --sleepers_;
            worker.is_asleep = false;
        }
    }

    static Pool* only;

    std::array<Level, 40> levels_;
    std::atomic<std::size_t> top_{0};  ///< the last level in use
    std::atomic<unsigned> allowed_{0};
    std::atomic<unsigned> sleepers_{0};
    Task* task_ = nullptr;
    alignas(cache_line) std::atomic<bool> is_taken_{false};
    std::mutex roll_mutex_;
    std::deque<Worker> workers_;
    std::size_t hired_ = 0;
};

Pool* Pool::only = [] {
    pthread_atfork(nullptr, nullptr, [] {
        only = new Pool;
        own_level = no_level;
    });
    return new Pool;
}();

void parallel_for(std::size_t count, const LoopBody& body) {
    if (count <= 1 || count > Loop::longest) return run_alone(count, body);
    if (custom_executor != nullptr) {
        Executor& scheduler = *custom_executor;
        const Setting inside(own_level, in_loop_body);
        const Setting<Executor*> outermost(custom_executor, nullptr);
        return scheduler.run_loop(count, body);
    }
    const ParallelRegion region;
    Pool& pool = Pool::instance();
    pool.is_led_here() ? pool.run_loop(count, body) : run_alone(count, body);
}

bool can_share_loops() {
    return custom_executor != nullptr ||
           (own_level == no_level ? thread_count() > 1 : Pool::instance().is_led_here());
}

ParallelRegion::ParallelRegion() : has_pool_(Pool::instance().acquire()) {}

ParallelRegion::~ParallelRegion() {
    if (has_pool_) Pool::instance().release();
}

bool Deferred::is_possible() { return custom_executor != nullptr || Pool::instance().has_free_level(); }

Deferred::~Deferred() {
    if (level_ != 0) Pool::instance().take_back(*this);
}

void Deferred::offer() noexcept {
    if (custom_executor != nullptr) {
        custom_executor->run_deferred(this, work_);
        is_done_ = true;
    } else if (is_possible()) {
        Pool::instance().offer(*this);
    }
}

void Deferred::finish() {
    if (custom_executor != nullptr) custom_executor->note_needed(this);
    if (level_ != 0) {
        Pool::instance().await(*this);
        Pool::instance().take_back(*this);
    }
    if (!is_done_) work_();
    is_done_ = true;
}

Executor::Executor() { custom_executor = this; }
Executor::~Executor() { custom_executor = nullptr; }

}  // namespace sage_cf
