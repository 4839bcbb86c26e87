// A hash table for finding duplicates among items that the caller stores in a list of its own.
//
// The table holds only the hash and the index of each item, and calls back to compare items. It uses open
// addressing with linear probing.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "support/words.hpp"

namespace sage_cf {

/// Mixes `word` into `hash`, and returns the new hash.
inline Uint64 hashed(Uint64 hash, Uint64 word) {
    hash = (hash ^ word) * 0x9E37'79B9'7F4A'7C15;
    return hash ^ (hash >> 29);
}

class IndexTable {
  public:
    /// Returns the stored index that has this hash and satisfies `is_equal(index)`. If there is none, inserts
    /// the index `fresh` and returns it.
    template <class IsEqual>
    std::size_t find_or_enter(Uint64 hash, std::size_t fresh, const IsEqual& is_equal) {
        if (2 * count_ >= slots_.size()) grow();
        Slot& slot = slot_for(hash, is_equal);
        if (slot.index == empty) {
            slot = {hash, fresh};
            ++count_;
        }
        return slot.index;
    }

  private:
    static constexpr std::size_t empty = ~std::size_t{0};

    struct Slot {
        Uint64 hash = 0;
        std::size_t index = empty;
    };

    template <class IsEqual>
    Slot& slot_for(Uint64 hash, const IsEqual& is_equal) {
        for (Uint64 place = hash;; ++place) {
            Slot& slot = slots_[place & (slots_.size() - 1)];
            if (slot.index == empty || (slot.hash == hash && is_equal(slot.index))) return slot;
        }
    }

    void grow() {
        std::vector<Slot> old(slots_.empty() ? 64 : 2 * slots_.size());
        old.swap(slots_);
        for (const Slot& slot : old) {
            if (slot.index != empty) slot_for(slot.hash, [](std::size_t) { return false; }) = slot;
        }
    }

    std::vector<Slot> slots_;
    std::size_t count_ = 0;
};

}  // namespace sage_cf
