#include "support/memory.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/scratch.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Requests of up to this size are granted without asking the machine.
constexpr double small_bytes = 8 << 20;
/// Working space of up to this size is not worth saving, even under a limit.
constexpr double unmeasured_bytes = 1 << 20;
/// The share of the free memory that working space may take.
constexpr double working_share = 0.9;
/// Under the process's limits it also leaves room for `integer_copies`, and for gaps in the address space.
constexpr double process_working_share = 0.55;
/// An integer or buffer of this size is not made without asking the machine, which may grant what it lacks.
constexpr double large_bytes = 64 << 20;
/// Kept free under the process's limits, for all that is too small to be announced.
constexpr double reserve_bytes = 8 << 20;
/// More than threads can take from the system, as every new page must be cleared.
constexpr double bytes_per_ns = 64;
constexpr double least_pause_ns = 5e4;
constexpr double most_pause_ns = 2e7;
/// Copies of an integer that may be made before the next is announced.
constexpr double integer_copies = 3;
/// A thread's stack, and one heap of its arena in glibc.
constexpr double thread_bytes = (8 + 64) << 20;
constexpr double workers_share = 0.25;

constinit MemoryBudget process_budget;

Int64 now_ns() {
    return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

bool is_process_limited_at(Int64 tick) {
    static constinit std::atomic<Int64> known{0};  // twice the tick, and the answer
    Int64 state = known.load(std::memory_order_relaxed);
    if (state / 2 != tick) known = state = 2 * tick + (has_process_limit() ? 1 : 0);
    return state % 2 != 0;
}

MemoryWatch* current_watch() { return Task::current() != nullptr ? &Task::current()->memory() : nullptr; }

MemoryWatch* confirmed_watch() {
    MemoryWatch* watch = current_watch();
    if (watch != nullptr) watch->confirm();
    return watch;
}

/// Gives back what is kept only for speed.
void release_idle_memory() {
    trim_scratch(0);
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

std::string describe_bytes(double bytes) {
    constexpr std::array units{"bytes", "kB", "MB", "GB", "TB", "PB"};
    std::size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < units.size(); ++unit) bytes /= 1000;
    std::array<char, 48> text{};
    std::snprintf(text.data(), text.size(), "%.3g %s", bytes, units[unit]);
    return text.data();
}

std::string describe_option(const MemoryWatch& watch) {
    return describe_bytes(static_cast<double>(watch.option_limit)) + " is " + settings().memory_limit_name;
}

[[noreturn]] void refuse(const std::string& work, double bytes, const std::string& limit) {
    throw OutOfMemory(work + " would need about " + describe_bytes(bytes) + " of memory, but " + limit);
}

[[noreturn]] void stop_at_option(const MemoryWatch& watch) {
    throw OutOfMemory("the work ran out of memory: " + describe_option(watch));
}

[[noreturn]] void stop_at_process_limit() {
    throw OutOfMemory("the work ran out of memory: the process has reached its limit (ulimit)");
}

void expect(double bytes, double copies) {
    if (bytes >= large_bytes && machine_room() < bytes) {
        release_idle_memory();
        if (machine_room() < bytes) throw OutOfMemory("the work ran out of memory: the machine has no more");
    }
    MemoryWatch* watch = confirmed_watch();
    if (watch == nullptr) return;
    if (watch->option_limit != 0 && !watch->option.can_allocate(bytes)) stop_at_option(*watch);
    if (watch->is_process_limited && !process_budget.can_allocate(bytes * copies)) stop_at_process_limit();
}

}  // namespace

MemoryBudget::MemoryBudget(std::size_t growth_limit) {
    if (growth_limit != 0) restart(static_cast<double>(growth_limit));
}

void MemoryBudget::restart(double room) {
    ceiling_ = std::max(private_memory() + room, 1.0);
    note(room);
}

void MemoryBudget::note(double room) {
    room_ = room;
    credit_ = std::min(room / 4, small_bytes);
    const double pause = std::clamp(room / bytes_per_ns, least_pause_ns, most_pause_ns);
    due_ns_ = room < 0 ? 0 : now_ns() + static_cast<Int64>(pause);
}

double MemoryBudget::room() {
    const double room = ceiling_ != 0 ? ceiling_ - private_memory() : process_room() - reserve_bytes;
    note(room);
    return room;
}

bool MemoryBudget::can_allocate(double bytes) {
    if (credit_.fetch_sub(bytes) > bytes) return true;
    if (room() < bytes) {
        release_idle_memory();
        if (room() < bytes) return false;
    }
    credit_ -= bytes;
    return true;
}

bool MemoryBudget::is_within_limit() {
    return now_ns() < due_ns_.load(std::memory_order_relaxed) || room() >= 0 || can_allocate(0);
}

MemoryWatch::MemoryWatch(std::size_t memory_limit, Int64 tick)
    : option_limit(memory_limit), is_process_limited(is_process_limited_at(tick)), option(memory_limit) {}

void MemoryWatch::confirm() {
    if (is_confirmed_) return;
    is_process_limited = has_process_limit();
    if (is_process_limited) process_budget.room();  // its last measure may be older than the limit
    is_confirmed_ = true;
}

void MemoryWatch::check_if_due() {
    if (option_limit != 0 && !option.is_within_limit()) stop_at_option(*this);
    if (is_process_limited && !process_budget.is_within_limit()) stop_at_process_limit();
}

std::size_t available_memory() {
    double room = std::min(machine_room(), process_budget.room());
    MemoryWatch* watch = current_watch();
    if (watch != nullptr && watch->option_limit != 0) room = std::min(room, watch->option.room());
    return static_cast<std::size_t>(std::max(room, 0.0));
}

void require_memory(double bytes, const std::string& work) {
    const bool is_large = bytes > small_bytes;
    MemoryWatch* watch = is_large ? confirmed_watch() : current_watch();
    if (!is_large && !is_memory_watched()) return;
    if (watch != nullptr && watch->option_limit != 0 && !watch->option.can_allocate(bytes)) {
        const double used = static_cast<double>(watch->option_limit) - watch->option.last_room();
        refuse(work, bytes + std::max(used, 0.0), describe_option(*watch));
    }
    const auto refuse_at = [&](double room, const std::string& where) {
        refuse(work, bytes, describe_bytes(std::max(room, 0.0)) + " is available" + where);
    };
    const double room = is_large ? machine_room() : HUGE_VAL;
    if (!process_budget.can_allocate(bytes) && process_budget.last_room() <= room)
        refuse_at(process_budget.last_room(), " under the process's limit (ulimit)");
    if (room < bytes) refuse_at(room, "");
    if (watch != nullptr && bytes > watch->largest_estimate) watch->largest_estimate = bytes;
}

double working_room(double wanted) {
    wanted = std::min(wanted, settings().thresholds.working_bytes);
    if (wanted <= (is_memory_watched() ? unmeasured_bytes : small_bytes)) return wanted;
    const auto room = [] {
        const double share = working_share * static_cast<double>(available_memory());
        return std::min(share, process_working_share * process_budget.last_room());
    };
    if (room() >= wanted) return wanted;
    release_idle_memory();
    return std::clamp(room(), unmeasured_bytes, wanted);
}

void count_held_memory(double bytes) {
    MemoryWatch* watch = current_watch();
    if (watch == nullptr || watch->option_limit == 0) return;
    release_idle_memory();
    watch->option.restart(static_cast<double>(watch->option_limit) - bytes);
}

bool is_memory_watched() { return current_watch() != nullptr && current_watch()->is_on(); }

void check_room_for_buffer(double bytes) { expect(bytes, 1); }

void check_room_for_integers(double bytes) { expect(bytes, integer_copies * Task::threads_at_work()); }

double spare_for_integers(double bytes) {
    const MemoryWatch* watch = current_watch();
    return watch != nullptr && watch->is_process_limited ? (integer_copies - 1) * bytes : 0;
}

unsigned affordable_workers(unsigned wanted) {
    const MemoryWatch* watch = confirmed_watch();
    if (watch == nullptr || !watch->is_process_limited) return wanted;
    const double room =
        process_budget.is_within_limit() ? process_budget.last_room() - watch->largest_estimate : 0;
    return static_cast<unsigned>(std::clamp<double>(workers_share * room / thread_bytes, 0, wanted));
}

void require_room_for_thread() {
    if (!process_budget.can_allocate(thread_bytes)) stop_at_process_limit();
}

}  // namespace sage_cf
