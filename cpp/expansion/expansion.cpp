#include "expansion/expansion.hpp"

#include <algorithm>

#include "expansion/tuning.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Sets a flag for a scope.
struct ScopedFlag {
    std::atomic<bool>& flag;

    explicit ScopedFlag(std::atomic<bool>& target) : flag(target) { flag = true; }
    ~ScopedFlag() { flag = false; }
};

}  // namespace

void Expansion::recover() {
    if (!is_growing_) return;
    reconstruct_in_place(terms_);
    reconstruct_in_place(source_);
    complete_ = false;
    is_growing_ = false;
}

std::size_t Expansion::extend(std::size_t count) {
    const std::lock_guard lock(mutex_);
    const std::size_t start = terms_.size();
    if (complete_ || start >= count) return start;
    const Progress progress("expanding");
    const ScopedFlag growing(is_growing_);
    if (!source_) source_ = resume_(terms_);
    const std::size_t wanted = count - start;
    source_->expect(wanted);
    const ParallelRegion region;
    const std::size_t slice = std::clamp<std::size_t>(wanted / 1024, 4096, tuning::pass_terms);
    while (!complete_ && terms_.size() < count) {
        const std::size_t missing = count - terms_.size();
        terms_.make_room(std::min(slice, missing), missing);
        complete_ = !source_->produce(terms_, std::min(slice, missing));
        const double share = source_->finished_share();
        progress.set(share >= 0 ? share : static_cast<double>(terms_.size() - start) / wanted);
    }
    if (complete_) source_.reset();
    return terms_.size();
}

bool Expansion::is_complete() {
    const std::lock_guard lock(mutex_);
    return complete_;
}

Terms Expansion::slice(std::size_t start, std::size_t stop) {
    return read([&](const Terms& terms) {
        const std::size_t end = std::min(stop, terms.size());
        return terms.slice(std::min(start, end), end);
    });
}

std::size_t Expansion::copy_words(std::size_t start, std::size_t stop, Int64* out) {
    return read([&](const Terms& terms) {
        return start < terms.size() ? terms.copy_words(start, std::min(stop, terms.size()), out) : start;
    });
}

}  // namespace sage_cf
