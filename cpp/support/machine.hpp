// What this process may use of the machine: cores and memory, within container and process limits.
#pragma once

#include <cstddef>
#include <string>

namespace sage_cf {

/// The cores in this process's affinity mask, or its container's CPU quota if that is less.
unsigned usable_cores();

/// The bytes that can still be allocated: the least of the free memory and the room left under the
/// container's limit, the process's limits and Settings::memory_limit.
std::size_t available_memory();

/// Throws OutOfMemory, naming `work` and the estimate, unless `bytes` more are available.
/// GMP aborts when memory runs out, so call this before any work whose size the input controls.
/// Requests of a few megabytes are granted without asking the system.
void require_memory(double bytes, const std::string& work);

}  // namespace sage_cf
