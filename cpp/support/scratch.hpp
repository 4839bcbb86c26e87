// Large working buffers, reused while a computation lasts.
//
// Fresh memory costs a page fault for every page, which is comparable to transforming it. So freed
// buffers stay mapped until the computation ends, and lie on huge pages.
//
// When no free region is large enough, all are given back and a new one is mapped. In a long run that maps
// little more than the peak. Growing a region by mremap gained no time that we could measure, and to keep the
// small regions would raise the peak. The other faults are in GMP's integers, whose allocator is Sage's too.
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

/// Returns freed buffers to the system, all but `kept_bytes`.
void trim_scratch(std::size_t kept_bytes);

/// Asks for huge pages under a fresh allocation, if it is large.
void advise_huge_pages(void* data, std::size_t bytes);

}  // namespace sage_cf
