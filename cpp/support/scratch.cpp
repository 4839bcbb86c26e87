#include "support/scratch.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "support/memory.hpp"
#include "support/tuning.hpp"

namespace sage_cf {
namespace {

constexpr std::size_t alignment = 64;
constexpr std::size_t page = 64 << 10;  // a multiple of the page size on every common system
constexpr std::size_t huge_page = 2 << 20;

constexpr std::size_t rounded_up(std::size_t bytes, std::size_t unit) {
    return (bytes + unit - 1) / unit * unit;
}

struct Region {
    char* start;
    std::size_t bytes;

    char* end() const { return start + bytes; }
};

/// Mapped regions that are not in use. Buffers are cut from them and merge back. When none is large
/// enough all are returned to the system, so little more is ever mapped than the most in use at once.
/// A thread that finds the list in use for some microseconds does without it, so nothing hangs here, not
/// even in a child forked at a bad moment.
class FreeRegions {
  public:
    /// The start of `bytes` cut from the tightest region that holds them, or null.
    char* take(std::size_t bytes) {
        char* start = nullptr;
        if_free([&] {
            const auto spare = [bytes](const Region& r) { return r.bytes - bytes; };  // wraps if too small
            Region* best = std::ranges::min_element(begin(), end(), {}, spare);
            if (best == end() || best->bytes < bytes) return shrink(0);
            start = best->start;
            *best = {start + bytes, best->bytes - bytes};
            if (best->bytes == 0) remove(best);
        });
        return start;
    }

    void give(Region region) {
        const auto merge = [&] {
            for (Region* other = begin(); other != end();) {
                if (other->end() == region.start || region.end() == other->start) {
                    region = {std::min(region.start, other->start), region.bytes + other->bytes};
                    remove(other);
                } else {
                    ++other;
                }
            }
            if (count_ == regions_.size()) shrink(0);
            regions_[count_++] = region;
        };
        if (!if_free(merge)) munmap(region.start, region.bytes);
    }

    void trim(std::size_t bytes) {
        if_free([&] { shrink(bytes); });
    }

  private:
    Region* begin() { return regions_.data(); }
    Region* end() { return begin() + count_; }
    void remove(Region* region) { *region = regions_[--count_]; }

    template <class Action>
    bool if_free(const Action& action) {
        constexpr int most_tries = 2000;
        for (int tries = 0; in_use_.exchange(true, std::memory_order_acquire); ++tries) {
            if (tries == most_tries) return false;
        }
        action();
        in_use_.store(false, std::memory_order_release);
        return true;
    }

    /// Unmaps all but `bytes`.
    void shrink(std::size_t bytes) {
        for (Region* region = begin(); region != end();) {
            const std::size_t kept = std::min(bytes, region->bytes);
            if (kept < region->bytes) munmap(region->start + kept, region->bytes - kept);
            bytes -= kept;
            region->bytes = kept;
            if (kept == 0) {
                remove(region);
            } else {
                ++region;
            }
        }
    }

    std::atomic<bool> in_use_{false};
    std::array<Region, 64> regions_{};
    std::size_t count_ = 0;
};

constinit FreeRegions free_regions;

void* take_mapped(std::size_t bytes) {
    if (char* start = free_regions.take(bytes)) return start;
    // Pages that are never touched cost nothing but under a limit, so a small request maps room for more.
    const std::size_t mapped =
        is_memory_watched() ? bytes : std::max(rounded_up(bytes, huge_page), tuning::idle_scratch_bytes);
    check_room_for_buffer(static_cast<double>(mapped));
    void* data = mmap(nullptr, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data == MAP_FAILED) throw std::bad_alloc();
    advise_huge_pages(data, mapped);
    if (mapped > bytes) free_regions.give({static_cast<char*>(data) + bytes, mapped - bytes});
    return data;
}

}  // namespace

Scratch::Scratch(std::size_t bytes)
    : bytes_(rounded_up(bytes, bytes <= page - alignment ? alignment : page)) {
    data_ = bytes_ < page ? std::aligned_alloc(alignment, bytes_) : take_mapped(bytes_);
    if (data_ == nullptr) throw std::bad_alloc();
}

Scratch::~Scratch() {
    if (bytes_ < page) {
        std::free(data_);
    } else {
        free_regions.give({as<char>(), bytes_});
    }
}

void trim_scratch(std::size_t kept_bytes) { free_regions.trim(kept_bytes); }

void advise_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (bytes < huge_page) return;
    const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(data) % page;
    madvise(static_cast<char*>(data) + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#endif
}

}  // namespace sage_cf
