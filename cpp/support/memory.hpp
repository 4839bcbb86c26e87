// Keeping within the memory. GMP aborts when it cannot allocate, and its allocator is Sage's too.
//
// Work is estimated before it starts, so that what cannot fit is refused at once. An estimate can be wrong,
// so under a limit on the process or Settings::memory_limit the real use is also *watched*: before each long
// integer or buffer is made, and at checkpoints, which look the more often the less room is left.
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

/// How much of `wanted` bytes a method may take that can also do with less, in more time.
double working_room(double wanted);
inline bool has_room(double bytes) { return working_room(bytes) >= bytes; }

/// Makes Settings::memory_limit count from now, and count `bytes` that earlier calls have taken for this job.
void count_held_memory(double bytes);

/// Whether the task in force is under a limit that is watched.
bool is_memory_watched();

/// Throws OutOfMemory if `bytes` more would pass a watched limit, or are many and more than the machine has.
/// It is for a buffer that fails by itself.
void expect_buffer(double bytes);
/// The same for memory from GMP, with room for the copies that plain arithmetic will make, on every thread.
void expect_integers(double bytes);
/// The room for those copies, on one thread. Only the process's limits need it, as only they make GMP abort.
double spare_for_integers(double bytes);

/// How many of `wanted` further threads may work. Each takes address space for its stack and its arena of
/// malloc, and never gives it back. So together they get only a share of what the estimates leave.
unsigned affordable_helpers(unsigned wanted);
/// Throws OutOfMemory unless there is room for a thread that the work cannot do without.
void require_room_for_thread();

/// The room under one limit, and how long its last measure can be relied on.
class MemoryBudget {
  public:
    /// Measures the room under the process's limits.
    MemoryBudget() = default;
    /// Measures the room under a limit on the growth of the process from now on. 0 is no limit.
    explicit MemoryBudget(std::size_t growth_limit);

    /// Moves the limit on growth: `room` more bytes may be taken from now on.
    void restart(double room);
    /// Measures now.
    double room();
    /// What the last measure gave.
    double last_room() const { return room_; }
    /// Whether `bytes` more fit. Measures only if the requests since the last time add up to much.
    bool grants(double bytes);
    /// Whether the limit still holds. Measures only if there has been time to use up the room.
    bool holds();

  private:
    void note(double room);

    double ceiling_ = 0;  ///< of the memory in use; 0 for the process's limits
    std::atomic<double> room_{0};
    std::atomic<double> credit_{0};
    std::atomic<Int64> due_ns_{0};
};

/// What a Task knows of its memory.
class MemoryWatch {
  public:
    /// The process's limits are asked for once in each `tick` of a coarse clock, which spares short calls.
    MemoryWatch(std::size_t memory_limit, Int64 tick);

    /// Asks again, once, as a limit may have been set since the tick began. It comes before any long work.
    void confirm();

    bool is_on() const { return is_process_limited || option_limit != 0; }
    /// Throws OutOfMemory if a limit has been reached.
    void look_if_due();

    const std::size_t option_limit;
    std::atomic<bool> is_process_limited;
    MemoryBudget option;
    std::atomic<double> largest_estimate{0};

  private:
    std::atomic<bool> is_confirmed_{false};
};

}  // namespace sage_cf
