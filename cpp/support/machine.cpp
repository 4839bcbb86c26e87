#include "support/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <optional>
#include <thread>
#include <vector>

#include "support/errors.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

constexpr double always_granted_bytes = 8 << 20;

/// The number after `key` in a file of "key value" lines; with no key, the file's first number.
std::optional<double> read_number(const std::string& path, const std::string& key = "") {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        if (!line.starts_with(key)) continue;
        const char* start = line.c_str() + key.size();
        char* end = nullptr;
        const long long value = std::strtoll(start, &end, 10);
        if (end != start && value >= 0) return static_cast<double>(value);
        break;
    }
    return std::nullopt;
}

/// The folders of this process's control group and its ancestors, in either version of the layout.
std::vector<std::string> control_groups(const std::string& controller) {
    std::vector<std::string> folders;
    std::ifstream file("/proc/self/cgroup");
    for (std::string line; std::getline(file, line);) {
        const std::size_t first = line.find(':');
        const std::size_t second = line.find(':', first + 1);
        if (second == std::string::npos) continue;
        const std::string names = line.substr(first + 1, second - first - 1);
        if (!names.empty() && ("," + names + ",").find("," + controller + ",") == std::string::npos) continue;
        for (std::string path = line.substr(second + 1); !path.empty(); path.erase(path.rfind('/'))) {
            folders.push_back(("/sys/fs/cgroup/" + names).append(path).append("/"));
        }
        folders.push_back("/sys/fs/cgroup/" + names + "/");
    }
    return folders;
}

/// The cores that a control group's quota amounts to.
std::optional<double> cpu_quota(const std::string& folder) {
    double quota = 0;
    double period = 0;
    if (!(std::ifstream(folder + "cpu.max") >> quota >> period)) {
        quota = read_number(folder + "cpu.cfs_quota_us").value_or(0);
        period = read_number(folder + "cpu.cfs_period_us").value_or(0);
    }
    return quota > 0 && period > 0 ? std::optional(std::ceil(quota / period)) : std::nullopt;
}

unsigned count_cores() {
    double cores = std::thread::hardware_concurrency();
#ifdef __linux__
    cpu_set_t mask;
    if (sched_getaffinity(0, sizeof mask, &mask) == 0) cores = CPU_COUNT(&mask);
#endif
    for (const std::string& folder : control_groups("cpu")) {
        cores = std::min(cores, cpu_quota(folder).value_or(cores));
    }
    return static_cast<unsigned>(std::max(cores, 1.0));
}

/// The room under a control group's limit. Its page cache counts as room, since it can be dropped.
std::optional<double> memory_room(const std::string& folder) {
    if (const auto limit = read_number(folder + "memory.max")) {
        return *limit - read_number(folder + "memory.stat", "anon ").value_or(0);
    }
    if (const auto limit = read_number(folder + "memory.limit_in_bytes")) {
        return *limit - read_number(folder + "memory.stat", "total_rss ").value_or(0);
    }
    return std::nullopt;
}

double room_under(int resource, const char* used_key) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
        return std::numeric_limits<double>::infinity();
    }
    return static_cast<double>(limit.rlim_cur) -
           1024 * read_number("/proc/self/status", used_key).value_or(0);
}

std::string describe_bytes(double bytes) {
    constexpr std::array units{"bytes", "kB", "MB", "GB", "TB", "PB"};
    std::size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < units.size(); ++unit) bytes /= 1000;
    std::array<char, 48> text{};
    std::snprintf(text.data(), text.size(), "%.3g %s", bytes, units[unit]);
    return text.data();
}

}  // namespace

unsigned usable_cores() {
    static const unsigned cores = count_cores();
    return cores;
}

std::size_t available_memory() {
    const double installed = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    double room = 1024 * read_number("/proc/meminfo", "MemAvailable:").value_or(installed / 1024);
    for (const std::string& folder : control_groups("memory")) {
        room = std::min(room, memory_room(folder).value_or(room));
    }
    room = std::min({room, room_under(RLIMIT_AS, "VmSize:"), room_under(RLIMIT_DATA, "VmData:")});
    if (settings().memory_limit != 0) room = std::min<double>(room, settings().memory_limit);
    return static_cast<std::size_t>(std::max(room, 0.0));
}

void require_memory(double bytes, const std::string& work) {
    const std::size_t limit = settings().memory_limit;
    if (bytes <= always_granted_bytes && (limit == 0 || bytes <= limit)) return;
    const std::size_t available = available_memory();
    if (bytes <= available) return;
    throw OutOfMemory(work + " would need about " + describe_bytes(bytes) + " of memory, but " +
                      describe_bytes(available) +
                      (available == limit ? " is the memory_limit option" : " is available"));
}

}  // namespace sage_cf
