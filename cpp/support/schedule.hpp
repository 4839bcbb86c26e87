// Shares work among threads, as parallel loops and as deferred work.
//
// The thread that owns the Task (task.hpp) runs the computation, and a pool of worker threads assists it.
// *Deferred* work is work whose result the owner will need only later. A free worker takes the next step of
// the most urgent work, in this order:
//
// 1. the parallel loop that the owner is in;
// 2. deferred work, the most recent first, because the owner will need that soonest.
//
// So the workers join every loop, and do deferred work between loops, when they would otherwise be idle.
// Deferred work may have parallel loops of its own. Between the steps of such a loop, its thread checks for
// more urgent work. A thread that needs the result of unfinished work helps to finish it.
//
// The process has one pool, which serves one owner at a time. A forked child gets a new pool. Workers block
// all signals, and may call GMP but not NTL.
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

/// Whether a parallel_for that began now could use worker threads.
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

/// Reserves the pool for the calling thread while this object lives, if the pool is free. Work can be
/// deferred only inside such a region. The destructor withdraws unfinished deferred work from the workers.
class ParallelRegion {
  public:
    ParallelRegion();
    ~ParallelRegion();
    ParallelRegion(const ParallelRegion&) = delete;
    ParallelRegion& operator=(const ParallelRegion&) = delete;

  private:
    bool has_pool_;
};

/// Work whose result is not needed yet, and which a worker thread may do meanwhile. If the worker's attempt
/// throws or is stopped, `finish` runs the work again from the start. So the work must be safe to repeat. It
/// never runs on two threads at once.
class Deferred {
  public:
    /// Whether a worker could take work that was offered now.
    static bool is_possible();

    explicit Deferred(std::function<void()> work) : work_(std::move(work)) {}
    /// Withdraws the work, and waits until no worker is running it.
    ~Deferred();
    Deferred(const Deferred&) = delete;
    Deferred& operator=(const Deferred&) = delete;

    /// Offers the work to the workers. Does nothing unless is_possible().
    void offer() noexcept;
    /// Returns when the work is done. If no worker has completed it, the calling thread runs it, and any
    /// exception propagates.
    void finish();

  private:
    friend class Pool;

    std::function<void()> work_;
    std::size_t level_ = 0;  ///< its level of priority in the pool, or 0 if it is not offered
    bool is_done_ = false;
};

/// Replaces the pool for the calling thread while this object lives: loops and deferred work go to the
/// methods below. A benchmark derives from this class to record the total work of a run and its critical
/// path.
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
    /// Called when the result of the deferred work `name` is needed.
    virtual void note_needed(const Deferred* name) = 0;
};

}  // namespace sage_cf
