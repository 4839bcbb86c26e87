#include "support/release.hpp"

#include <new>
#include <utility>
#include <vector>

#include "support/threads.hpp"

namespace sage_cf {

void release(std::shared_ptr<const void> share) noexcept {
    static thread_local std::vector<std::shared_ptr<const void>>* waiting = nullptr;
    if (waiting != nullptr) {
        try {
            waiting->push_back(std::move(share));
        } catch (const std::bad_alloc&) {
            reconstruct_in_place(share);  // with no memory for the list, the object is never freed
        }
        return;
    }
    std::vector<std::shared_ptr<const void>> shares;
    waiting = &shares;
    for (share.reset(); !shares.empty(); share.reset()) {
        share = std::move(shares.back());
        shares.pop_back();
    }
    waiting = nullptr;
}

}  // namespace sage_cf
