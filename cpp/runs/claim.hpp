// A *claim* is a list of terms that are said to begin the expansion of a number, such as the terms read from
// a file. verification.hpp checks a claim.
//
// If memory is short, the claim stores its terms in the packed form of packing.hpp, and unpacks a slice on
// demand.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "expansion/terms.hpp"

namespace sage_cf {

class Claim {
  public:
    /// If `stays_packed`, the terms are stored packed, which takes about a third of the memory.
    explicit Claim(bool stays_packed = false) : stays_packed_(stays_packed) {}

    std::size_t size() const { return size_; }
    /// The memory that the claim uses.
    double bytes() const;
    /// The terms, or null if they are stored packed.
    const Terms* plain() const { return stays_packed_ ? nullptr : &terms_; }

    /// Appends any integer. Requires that the terms are not packed.
    void push_back(const Integer& term);
    /// Appends the `count` terms that `code` encodes. Throws InvalidInput, and appends nothing, unless `code`
    /// is what pack_terms gives for that many terms at this position.
    void unpack(std::string code, std::size_t count);

    /// Requires start <= stop <= size().
    Terms slice(std::size_t start, std::size_t stop) const;
    /// Moves all terms out. The packed ones are freed as they are unpacked.
    Terms take_terms();

  private:
    struct Block {
        std::size_t first, count;
        std::string code;
    };

    bool stays_packed_;
    std::size_t size_ = 0;
    std::size_t marked_count_ = 0;  ///< how many packed terms would be marked in a Terms
    Terms terms_;
    std::vector<Block> blocks_;
};

}  // namespace sage_cf
