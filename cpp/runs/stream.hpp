// Long runs: the terms of an expansion pass by in pieces, and none that are new are kept.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "expansion/expansion.hpp"
#include "real/number.hpp"
#include "runs/statistics.hpp"
#include "runs/verification.hpp"

namespace sage_cf {

/// Where the terms of a run come from.
struct Supply {
    NumberPtr number;
    /// An expansion of the number, or null. The terms that it knows are not computed again.
    std::shared_ptr<Expansion> expansion{};
    /// Whether the others too come from the expansion, which keeps them, and not from the default method.
    bool extends = false;
};

/// The statistics of the first `stop` terms, or of all if there are fewer.
Tally tally_terms(const Supply& supply, std::size_t stop, bool detailed);

/// Those of the first `stop` terms that are at least `least`.
std::vector<Terms::Large> large_terms(const Supply& supply, const Integer& least, std::size_t stop);

/// Receives the pack_terms of `count` terms from index `first` on.
using BlockSink = std::function<void(std::size_t first, std::size_t count, const std::string& code)>;

/// The sink that calls a plain function, as bindings have. Any result but 0 throws Cancelled.
BlockSink sink_through(int (*write)(void* context, std::size_t first, std::size_t count,
                                    const std::string& code),
                       void* context);

/// Packs the terms that follow `done`, up to `stop`, in blocks that end at the multiples of `block_terms`.
void pack_blocks(const Supply& supply, Prefix done, std::size_t stop, std::size_t block_terms,
                 const BlockSink& sink);

/// The first `stop` terms, or all if there are fewer, packed.
Claim packed_claim(const Supply& supply, std::size_t stop);

/// The expansion that knows `terms` and goes on by the default method. Requires that `prefix` is theirs.
std::shared_ptr<Expansion> resumed_expansion(NumberPtr number, Terms terms, Prefix prefix);

}  // namespace sage_cf
