// A vector of 64-bit words that stores up to four of them inside the object, so that a short list needs no
// allocation.
#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>

#include "support/words.hpp"

namespace sage_cf {

/// The member functions behave like those of std::vector.
class ShortList {
  public:
    ShortList() = default;
    ShortList(std::initializer_list<Uint64> words) {
        for (const Uint64 word : words) push_back(word);
    }
    ShortList(const ShortList& other) {
        if (other.room_ == in_place) {
            store_ = other.store_;
            size_ = other.size_;
        } else {
            for (const Uint64 word : other) push_back(word);
        }
    }
    ShortList(ShortList&& other) noexcept { swap(other); }
    ShortList& operator=(ShortList other) noexcept {
        swap(other);
        return *this;
    }
    ~ShortList() {
        if (room_ > in_place) delete[] store_.outside;
    }

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    Uint64* begin() { return room_ > in_place ? store_.outside : store_.inside; }
    const Uint64* begin() const { return room_ > in_place ? store_.outside : store_.inside; }
    Uint64* end() { return begin() + size_; }
    const Uint64* end() const { return begin() + size_; }
    Uint64 operator[](std::size_t i) const { return begin()[i]; }

    /// Unlike std::vector::resize, this does not set the new words to zero.
    void resize(std::size_t size) {
        while (room_ < size) grow();
        size_ = static_cast<std::uint32_t>(size);
    }
    void push_back(Uint64 word) {
        resize(size_ + 1);
        end()[-1] = word;
    }
    void push_front(Uint64 word) {
        push_back(word);
        std::rotate(begin(), end() - 1, end());
    }
    void erase(Uint64* place) {
        std::copy(place + 1, end(), place);
        --size_;
    }

    friend bool operator==(const ShortList& x, const ShortList& y) {
        return x.size_ == y.size_ && std::mismatch(x.begin(), x.end(), y.begin()).first == x.end();
    }
    friend std::strong_ordering operator<=>(const ShortList& x, const ShortList& y) {
        const auto [a, b] = std::mismatch(x.begin(), x.end(), y.begin(), y.end());
        return a == x.end() || b == y.end() ? x.size_ <=> y.size_ : *a <=> *b;
    }

  private:
    static constexpr std::uint32_t in_place = 4;

    union Store {
        Uint64 inside[in_place];  // NOLINT(modernize-avoid-c-arrays)
        Uint64* outside;
    };

    void swap(ShortList& other) noexcept {
        std::swap(store_, other.store_);
        std::swap(size_, other.size_);
        std::swap(room_, other.room_);
    }

    void grow() {
        auto* words = new Uint64[std::size_t{2} * room_];
        std::copy(begin(), end(), words);
        if (room_ > in_place) delete[] store_.outside;
        store_.outside = words;
        room_ *= 2;
    }

    Store store_{};
    std::uint32_t size_ = 0, room_ = in_place;
};

}  // namespace sage_cf
