// Fast reference counts and allocation for small shared objects that are created and destroyed by the
// million, such as the nodes of numbers.
#pragma once

#include <atomic>
#include <cstddef>
#include <new>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

namespace sage_cf {

/// Adds `change` to a reference count, and returns the old count. As in std::shared_ptr, the addition is not
/// atomic until the process starts a second thread.
inline std::size_t change_count(std::atomic<std::size_t>& count, int change, std::memory_order order) {
#if __has_include(<sys/single_threaded.h>)
    if (__libc_single_threaded != 0) {
        const std::size_t before = count.load(std::memory_order_relaxed);
        count.store(before + change, std::memory_order_relaxed);
        return before;
    }
#endif
    return count.fetch_add(change, order);
}

/// A free list of memory blocks of `size` bytes. Each thread has its own short list, and reuses a block in
/// half the time that malloc takes. The class has no destructor, so it stays usable while the thread's other
/// thread-local objects are being destroyed.
template <std::size_t size>
class FreeList {
  public:
    static FreeList& of_this_thread() {
        static constinit thread_local FreeList blocks;
        FreeList* address = &blocks;
        asm("" : "+r"(address));  // or the compiler would look it up again for each use
        return *address;
    }

    void* take() {
        Block* block = first_;
        if (block == nullptr) return ::operator new(size);
        first_ = block->next;
        ++room_;
        return block;
    }

    void give(void* memory) noexcept {
        if (room_ == 0 && !open()) return ::operator delete(memory);
        first_ = new (memory) Block{first_};
        --room_;
    }

  private:
#ifdef __SANITIZE_ADDRESS__
    static constexpr int most_blocks = 1;  // so that the sanitizer sees nearly every block freed
#else
    static constexpr int most_blocks = 1024;
#endif

    struct Block {
        Block* next;
    };

    /// On the first call, lets the list hold `most_blocks` until the thread ends, and returns true. Later
    /// calls return false.
    [[gnu::noinline]] bool open() {
        struct Closer {
            ~Closer() {
                FreeList& blocks = of_this_thread();
                while (blocks.first_ != nullptr) ::operator delete(blocks.take());
                blocks.room_ = 0;
            }
        };
        if (was_opened_) return false;
        static thread_local const Closer closer;
        room_ = most_blocks;
        return was_opened_ = true;
    }

    Block* first_ = nullptr;
    int room_ = 0;
    bool was_opened_ = false;
};

}  // namespace sage_cf
