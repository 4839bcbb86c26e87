#include "support/scratch.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "support/tuning.hpp"

namespace sage_cf {
namespace {

constexpr std::size_t alignment = 64;
constexpr std::size_t huge_page = 2 << 20;

struct Buffer {
    void* data;
    std::size_t bytes;
};

Buffer allocate(std::size_t bytes) {
    if (bytes < huge_page) {
        void* data = std::aligned_alloc(alignment, bytes);
        if (data == nullptr) throw std::bad_alloc();
        return {data, bytes};
    }
    bytes = (bytes + huge_page - 1) / huge_page * huge_page;
    void* data = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data == MAP_FAILED) throw std::bad_alloc();
    advise_huge_pages(data, bytes);
    return {data, bytes};
}

void release(Buffer buffer) {
    if (buffer.bytes < huge_page) {
        std::free(buffer.data);
    } else {
        munmap(buffer.data, buffer.bytes);
    }
}

/// Free buffers, oldest first. A thread that finds the cache in use does without it, so nothing ever
/// waits here, not even in a child forked at a bad moment.
class Cache {
  public:
    /// The newest buffer that holds `bytes` and wastes little, or a null one.
    Buffer take(std::size_t bytes) {
        Buffer found{};
        if_free([&] {
            for (std::size_t i = count_; i-- > 0 && found.data == nullptr;) {
                if (buffers_[i].bytes >= bytes && buffers_[i].bytes < 2 * bytes) found = remove(i);
            }
        });
        return found;
    }

    void give(Buffer buffer) {
        const auto keep = [&] {
            shrink(tuning::scratch_cache_bytes - buffer.bytes, buffers_.size() - 1);
            buffers_[count_++] = buffer;
            bytes_ += buffer.bytes;
        };
        if (buffer.bytes > tuning::scratch_cache_bytes / 2 || !if_free(keep)) release(buffer);
    }

    void trim(std::size_t bytes) {
        if_free([&] { shrink(bytes, buffers_.size()); });
    }

  private:
    template <class Action>
    bool if_free(const Action& action) {
        if (in_use_.exchange(true, std::memory_order_acquire)) return false;
        action();
        in_use_.store(false, std::memory_order_release);
        return true;
    }

    Buffer remove(std::size_t i) {
        const Buffer buffer = buffers_[i];
        std::copy(buffers_.begin() + i + 1, buffers_.begin() + count_--, buffers_.begin() + i);
        bytes_ -= buffer.bytes;
        return buffer;
    }

    void shrink(std::size_t bytes, std::size_t count) {
        while (bytes_ > bytes || count_ > count) release(remove(0));
    }

    std::atomic<bool> in_use_{false};
    std::array<Buffer, 64> buffers_{};
    std::size_t count_ = 0;
    std::size_t bytes_ = 0;
};

constinit Cache cache;

}  // namespace

Scratch::Scratch(std::size_t bytes) : bytes_((bytes + alignment - 1) / alignment * alignment) {
    Buffer buffer = cache.take(bytes_);
    if (buffer.data == nullptr) {
        // A buffer too large to be cached marks the peak of a computation; make room for it.
        if (bytes_ > tuning::scratch_cache_bytes / 2) trim_scratch();
        buffer = allocate(bytes_);
    }
    data_ = buffer.data;
    bytes_ = buffer.bytes;
}

Scratch::~Scratch() { cache.give({data_, bytes_}); }

void trim_scratch() { cache.trim(tuning::idle_scratch_bytes); }

void advise_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t page = 4096;
    if (bytes < huge_page) return;
    const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(data) % page;
    madvise(static_cast<char*>(data) + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#endif
}

}  // namespace sage_cf
