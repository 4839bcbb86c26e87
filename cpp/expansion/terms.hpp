// A compact list of partial quotients, which takes about 1.1 bytes for each term of a typical number.
//
// By the Gauss-Kuzmin law, 99.4% of terms are under 255. So the list stores terms in three ways:
//
// - A term from 0 to 254 is a byte in the main array.
// - Any other term is *marked*: its byte is 255, and a second array holds its index and its value as an
//   Int64.
// - A marked term that does not fit an Int64 is *enormous*. A third array holds it as an Integer.
//
// Only enormous terms have allocations of their own, so a list of billions of terms is freed almost at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

class Terms {
  public:
    /// The byte that marks a term outside 0..254.
    static constexpr std::uint8_t mark = 255;

    struct Large {
        std::size_t index;
        Integer value;
    };

    struct Marked {
        std::size_t index;
        Int64 word;  ///< the term, or 0 if it does not fit
    };

    std::size_t size() const { return bytes_.size(); }
    bool empty() const { return bytes_.empty(); }
    /// Requires index < size().
    Integer operator[](std::size_t index) const;

    /// One byte for each term: the term, or `mark`.
    std::span<const std::uint8_t> bytes() const { return bytes_; }
    /// The marked terms with start <= index < stop, in order.
    std::span<const Marked> marked(std::size_t start, std::size_t stop) const;
    /// The value of a marked term. Requires that `term` belongs to this list.
    Integer value_of(const Marked& term) const;
    /// The terms with start <= index < stop that do not fit in a word, in order.
    std::span<const Large> enormous(std::size_t start, std::size_t stop) const;

    void push_back(const Integer& term);
    void push_word(Uint64 term) {
        if (term < mark) {
            bytes_.push_back(static_cast<std::uint8_t>(term));
        } else {
            push_back(Integer(term));
        }
    }
    /// Appends terms that are all under `mark`.
    void append_small(std::span<const std::uint8_t> terms) {
        bytes_.insert(bytes_.end(), terms.begin(), terms.end());
    }
    /// Appends other[start:stop], all or nothing. Requires start <= stop <= other.size().
    void append(const Terms& other, std::size_t start, std::size_t stop);
    /// Keeps the first `count` terms. Requires count <= size().
    void truncate(std::size_t count);
    /// Reserves capacity for `count` terms in all, of which `marked_count` are marked. The existing terms are
    /// copied in steps, so the call can be cancelled.
    void reserve(std::size_t count, std::size_t marked_count = 0);
    /// Ensures that about `more` terms can be appended without std::vector reallocating a long list. Such a
    /// reallocation could not be cancelled, and would not check the memory limits. If the list must grow now,
    /// this tries to reserve for `expected` further terms, so that it need not grow again.
    void make_room(std::size_t more, std::size_t expected = 0);
    /// A copy of the terms with start <= index < stop. Requires start <= stop <= size().
    Terms slice(std::size_t start, std::size_t stop) const;

    /// The memory of this many terms, of which `marked_count` are marked but not enormous.
    static double bytes_for(std::size_t count, std::size_t marked_count) {
        return static_cast<double>(count) + sizeof(Marked) * static_cast<double>(marked_count);
    }

    /// Writes terms start..stop-1 to `out`. Returns the index of the first that does not fit, or `stop`.
    std::size_t copy_words(std::size_t start, std::size_t stop, Int64* out) const;

  private:
    std::vector<std::uint8_t> bytes_;
    std::vector<Marked> marked_;
    std::vector<Large> enormous_;
};

}  // namespace sage_cf
