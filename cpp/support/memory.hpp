// Turns a shortage of memory into an OutOfMemory exception, before an allocation can fail.
//
// GMP aborts the process when it cannot allocate, and the backend cannot replace GMP's allocator, because
// Sage uses it too. So there are two safeguards:
//
// 1. Before long work starts, `require_memory` compares an estimate with the available memory. Work that
//    cannot fit is refused at once.
// 2. An estimate can be wrong. So if the process has a limit (ulimit), or Settings::memory_limit is set, the
//    real use is also *watched*. It is checked before each long integer or buffer is allocated, and at
//    checkpoints (task.hpp). The less memory is left, the more often a checkpoint measures it.
//
// *Room* is the number of bytes that can still be allocated under a limit.
#pragma once

#include <atomic>
#include <cstddef>
#include <string>

#include "support/words.hpp"

namespace sage_cf {

/// The bytes that can still be allocated: the least of the free memory and the room left under the
/// container's limit, the process's limits and Settings::memory_limit.
std::size_t available_memory();

/// Throws OutOfMemory, naming `work` and the estimate, unless `bytes` more are available.
/// Call it before any work whose size the input controls. A small request costs next to nothing.
void require_memory(double bytes, const std::string& work);

/// The bytes, at most `wanted`, that a method may use as working space. This is for a method that can make do
/// with less memory by taking more time.
double working_room(double wanted);
inline bool has_room(double bytes) { return working_room(bytes) >= bytes; }

/// Restarts the count for Settings::memory_limit at `bytes`, which is the memory that the job still holds
/// from earlier calls. Only growth of the process from now on is added to that.
void count_held_memory(double bytes);

/// Whether the current task has a memory limit, so that its real use is watched.
bool is_memory_watched();

/// Call this before allocating a buffer whose allocation throws on failure. Throws OutOfMemory if `bytes`
/// more would pass a watched limit. A large request is also compared with the free memory of the machine.
void check_room_for_buffer(double bytes);
/// The same check before GMP allocates integers of `bytes`. Under a limit on the process it also demands room
/// for the temporary copies that GMP's arithmetic makes, on every working thread.
void check_room_for_integers(double bytes);
/// The extra bytes that those temporary copies take on one thread. It is 0 unless the process has a limit,
/// because only such a limit makes GMP's allocations fail.
double spare_for_integers(double bytes);

/// How many worker threads, at most `wanted`, fit under the process's limits. Each thread takes address space
/// for its stack and its malloc arena, and never returns it. So the workers together get only a fraction of
/// the room that remains after the task's largest estimate.
unsigned affordable_workers(unsigned wanted);
/// Throws OutOfMemory unless there is room for one more thread. This is for a thread that the work requires.
void require_room_for_thread();

/// Tracks the room under one memory limit. Measuring takes system calls, so the last measurement is cached,
/// and is trusted for a limited time and a limited total of requests.
class MemoryBudget {
  public:
    /// A budget for the process's limits (ulimit).
    MemoryBudget() = default;
    /// A budget that lets the process grow by `growth_limit` bytes from now on. 0 means no such limit.
    explicit MemoryBudget(std::size_t growth_limit);

    /// Resets the limit on growth, so that `room` more bytes may be allocated from now on.
    void restart(double room);
    /// Measures the room now.
    double room();
    /// The result of the last measurement.
    double last_room() const { return room_; }
    /// Whether `bytes` more fit. Measures again only once the requests since the last measurement add up to a
    /// quarter of the room, or to some megabytes.
    bool can_allocate(double bytes);
    /// Whether the process is still within the limit. Measures again only if enough time has passed for the
    /// room to have been used up.
    bool is_within_limit();

  private:
    void note(double room);

    double ceiling_ = 0;  ///< the most memory that may be in use; 0 for the process's limits
    std::atomic<double> room_{0};
    std::atomic<double> credit_{0};
    std::atomic<Int64> due_ns_{0};
};

/// The memory limits of one Task: Settings::memory_limit (the `option`) and those of the process.
class MemoryWatch {
  public:
    /// `tick` is the time on a coarse clock. Tasks that start in the same tick share one query of the
    /// process's limits, which saves system calls in short tasks.
    MemoryWatch(std::size_t memory_limit, Int64 tick);

    /// Queries the process's limits again, because a limit may have been set since the tick began. This is
    /// called before any long work. Only the first call in a task does anything.
    void confirm();

    bool is_on() const { return is_process_limited || option_limit != 0; }
    /// Throws OutOfMemory if a limit has been reached. Measures only as often as MemoryBudget::holds does.
    void check_if_due();

    const std::size_t option_limit;
    std::atomic<bool> is_process_limited;
    MemoryBudget option;
    std::atomic<double> largest_estimate{0};

  private:
    std::atomic<bool> is_confirmed_{false};
};

}  // namespace sage_cf
