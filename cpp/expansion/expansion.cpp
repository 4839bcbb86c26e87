#include "expansion/expansion.hpp"

#include <algorithm>

#include "support/task.hpp"

namespace sage_cf {

std::size_t Expansion::extend(std::size_t count) {
    const std::lock_guard lock(mutex_);
    const std::size_t start = terms_.size();
    if (complete_ || start >= count) return start;
    const Progress progress("expanding");
    if (!source_) source_ = resume_(terms_);
    const std::size_t wanted = count - start;
    source_->expect(wanted);
    const std::size_t slice = std::max<std::size_t>(wanted / 1024, 4096);
    while (!complete_ && terms_.size() < count) {
        complete_ = !source_->produce(terms_, std::min(slice, count - terms_.size()));
        progress.set(static_cast<double>(terms_.size() - start) / wanted);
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
        Terms copy;
        const std::size_t end = std::min(stop, terms.size());
        copy.reserve(end - std::min(start, end));
        constexpr std::size_t step = 1 << 22;
        for (std::size_t i = start; i < end; i += step) {
            checkpoint();
            copy.append(terms, i, std::min(i + step, end));
        }
        return copy;
    });
}

}  // namespace sage_cf
