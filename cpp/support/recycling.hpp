// For small shared objects that come and go by the million: their memory, and the counts of their owners.
#pragma once

#include <atomic>
#include <cstddef>
#include <new>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

namespace sage_cf {

/// Adds to a count, and returns what it was. As in std::shared_ptr, that is a plain addition until the
/// process starts a second thread.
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

/// Freed blocks of one size. Each thread keeps a few, and hands them out again in half the time that malloc
/// takes. The list has no destructor, so it can be used at any point of the thread's end.
template <std::size_t size>
class FreedBlocks {
  public:
    static FreedBlocks& of_this_thread() {
        static constinit thread_local FreedBlocks blocks;
        FreedBlocks* address = &blocks;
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

    /// Gives the list its room at the first use, until the thread ends.
    [[gnu::noinline]] bool open() {
        struct Closer {
            ~Closer() {
                FreedBlocks& blocks = of_this_thread();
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
