// Asks the operating system how many cores and how much memory this process may use.
//
// The answers respect the limits of the container (its control group) and of the process (ulimit). *Room* is
// the number of bytes that can still be allocated.
#pragma once

#include <sched.h>

#include <optional>
#include <string>

#include "support/words.hpp"

namespace sage_cf {

/// The set of cores on which a thread may run: its affinity mask. Only Linux has one.
class Affinity {
  public:
    static Affinity of_this_thread();

    unsigned count() const;
    /// Restricts the calling thread to this set of cores.
    void adopt() const;

  private:
#ifdef __linux__
    cpu_set_t mask_{};  ///< empty if it is not known
#endif
};

/// The cores in this thread's affinity mask as it is now, or the container's CPU quota if that is less.
unsigned usable_cores();

/// The least of the machine's free memory and the room under the container's limit, in bytes.
double machine_room();
/// The room under the memory limits of the control group in `folder`, or nothing if the group has no limit.
std::optional<double> group_room(const std::string& folder);

/// Whether the process has a limit on its address space or its data (ulimit -v or -d).
bool has_process_limit();
/// The room under those limits of the process. It is infinite if there are none.
double process_room();
/// Lowers the process's limit on data, so that only about `bytes` more can be allocated. This cannot be
/// undone, so it is meant for a child process.
void limit_process_growth(double bytes);

/// The resident bytes of this process that no file backs.
double private_memory();

/// Pins the POSIX thread `thread` to the core on which the caller is running, where the system allows that.
/// `core` caches the core to which the thread is pinned (-1 at first), so that most calls need no system
/// call.
void bring_to_this_core(Uint64 thread, int& core);

}  // namespace sage_cf
