// Large temporary buffers, such as those of the transforms that multiply integers.
//
// Fresh memory costs a page fault for every page, which takes about as long as transforming that page. So the
// buffers use huge pages, and a freed buffer stays mapped for reuse until the computation ends.
//
// When no free region is large enough for a request, all free regions are unmapped and a new one is mapped.
// So a long run maps little more than its peak use. Keeping the small regions would raise that peak, and
// growing a region by mremap is not measurably faster. The remaining page faults are in GMP's integers, whose
// allocator cannot be replaced because Sage uses it too.
#pragma once

#include <cstddef>

namespace sage_cf {

/// Uninitialised memory, aligned to 64 bytes. Throws std::bad_alloc.
class Scratch {
  public:
    explicit Scratch(std::size_t bytes);
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    template <class T>
    T* as() const {
        return static_cast<T*>(data_);
    }

  private:
    void* data_ = nullptr;
    std::size_t bytes_;
};

/// Unmaps freed buffers, until at most `kept_bytes` of them remain.
void trim_scratch(std::size_t kept_bytes);

/// Asks the system to back a fresh allocation with huge pages, if it is large.
void advise_huge_pages(void* data, std::size_t bytes);

}  // namespace sage_cf
