// A lazy continued fraction. An Expansion caches the terms that are known so far, and asks a TermSource for
// more on demand. Several threads may use one Expansion at once.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>

#include "expansion/term_source.hpp"
#include "support/threads.hpp"
#include "support/words.hpp"

namespace sage_cf {

class Expansion {
  public:
    /// A callback that creates the source of the terms after `known`. It is called when the first new term is
    /// needed. Normally `known` holds the terms that were given to the constructor. But if the process forks
    /// while another thread is extending the expansion, the child discards all terms, and `known` is empty.
    using Resume = std::function<std::unique_ptr<TermSource>(const Terms& known)>;

    /// Starts from the proved terms `known`. If `complete`, the expansion has no other terms.
    Expansion(Terms known, bool complete, Resume resume)
        : terms_(std::move(known)), complete_(complete), resume_(std::move(resume)) {}

    /// Makes the first `count` terms known, or all if there are fewer. Returns the number known, which
    /// may be more. Shows progress.
    std::size_t extend(std::size_t count);

    /// Whether the expansion is finite and its last term is known.
    bool is_complete();

    /// Returns `reader(terms)` on the known terms. The reader must not call this expansion.
    template <class Reader>
    auto read(const Reader& reader) {
        const std::lock_guard lock(mutex_);
        return reader(static_cast<const Terms&>(terms_));
    }

    /// A copy of the known terms with start <= index < stop.
    Terms slice(std::size_t start, std::size_t stop);

    /// Like Terms::copy_words, but also stops at the first term that is not known yet.
    std::size_t copy_words(std::size_t start, std::size_t stop, Int64* out);

  private:
    void recover();

    CancellableMutex mutex_{[this] { recover(); }};
    std::atomic<bool> is_growing_{false};
    Terms terms_;
    bool complete_ = false;
    Resume resume_;
    std::unique_ptr<TermSource> source_;
};

/// The expansion that has these terms, and no more.
inline std::shared_ptr<Expansion> finite_expansion(Terms terms) {
    return std::make_shared<Expansion>(std::move(terms), true, nullptr);
}

}  // namespace sage_cf
