// How work is shared among threads: a free thread takes the next step of the most urgent work.
//
// The most urgent is the loop that the task's own thread is in. After it comes work that this thread has
// *deferred*, the latest first, as that is wanted soonest. So helpers join every loop, and fill the
// stretches between loops, where they would else wait. Deferred work has loops of its own, between whose
// steps its thread looks for something more urgent. Whoever needs unfinished work helps to finish it.
//
// There is one pool of helpers. They hear no signals, and may use GMP but not NTL. The pool serves one
// thread at a time, and starts afresh in a forked child.
#pragma once

#include <cstddef>
#include <functional>

namespace sage_cf {

using LoopBody = std::function<void(std::size_t)>;

/// Calls `body(i)` once for each i below `count`, in any order and on up to thread_count() threads,
/// with a checkpoint before each. The first exception stops the loop and is rethrown once every
/// running body has returned. A loop in the body of another, or started while another thread has the
/// pool, runs on its caller alone.
void parallel_for(std::size_t count, const LoopBody& body);

/// Whether a loop that began now could get help.
bool can_share_loops();

/// parallel_for if `worthwhile`, else a plain loop.
template <class Body>
void parallel_for_if(bool worthwhile, std::size_t count, const Body& body) {
    if (worthwhile) {
        parallel_for(count, std::cref(body));
    } else {
        for (std::size_t i = 0; i < count; ++i) body(i);
    }
}

/// Keeps the pool for this thread, if it is free, so that work can be deferred. When the scope ends,
/// deferred work that is unfinished is taken back from the helpers.
class ParallelRegion {
  public:
    ParallelRegion();
    ~ParallelRegion();
    ParallelRegion(const ParallelRegion&) = delete;
    ParallelRegion& operator=(const ParallelRegion&) = delete;

  private:
    bool has_pool_;
};

/// Work whose result is not needed yet. It may be begun more than once, but never twice at a time.
class Deferred {
  public:
    /// Whether a helper could take work that was deferred now.
    static bool is_possible();

    explicit Deferred(std::function<void()> work) : work_(std::move(work)) {}
    /// Stops the work.
    ~Deferred();
    Deferred(const Deferred&) = delete;
    Deferred& operator=(const Deferred&) = delete;

    /// Lets a helper begin, if that is possible.
    void offer() noexcept;
    /// Returns when the work is done. What no helper has done is done here, and may throw.
    void finish();

  private:
    friend class Pool;

    std::function<void()> work_;
    std::size_t level_ = 0;  ///< where it is on offer, or 0
    bool is_done_ = false;
};

/// Takes the place of the pool on this thread while it lives. A benchmark records the work of a run and its
/// critical path by one.
class Executor {
  public:
    Executor();
    virtual ~Executor();
    Executor(const Executor&) = delete;
    Executor& operator=(const Executor&) = delete;

    /// Must call the body for each index.
    virtual void run_loop(std::size_t count, const LoopBody& body) = 0;
    /// Must call `work`.
    virtual void run_deferred(const Deferred* name, const std::function<void()>& work) = 0;
    /// Deferred work is now waited for.
    virtual void note_needed(const Deferred* name) = 0;
};

}  // namespace sage_cf
