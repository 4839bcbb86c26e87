// *Runs*: computations that look at each term of a long expansion once, such as gathering statistics or
// writing a file.
//
// The terms are produced and consumed in pieces. By default, newly computed terms are not stored, so a run
// needs no memory for a list of them.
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
struct RunSource {
    NumberPtr number;
    /// An expansion of the number, or null. The terms that it has cached are not computed again.
    std::shared_ptr<Expansion> expansion{};
    /// If true, further terms are found by extending `expansion`, which stores them. If false, they come from
    /// the default method (expansion/expander.hpp), and are not stored.
    bool extends = false;
};

/// The statistics of the first `stop` terms, or of all if there are fewer.
Tally tally_terms(const RunSource& supply, std::size_t stop, bool detailed);

/// The terms that are at least `least`, with their indices, among the first `stop` terms.
std::vector<Terms::Large> large_terms(const RunSource& supply, const Integer& least, std::size_t stop);

/// A callback that receives one block of `count` terms, from index `first` on, encoded by pack_terms.
using BlockSink = std::function<void(std::size_t first, std::size_t count, const std::string& code)>;

/// Wraps a function pointer from the Python bindings as a BlockSink. Any result other than 0 throws
/// Cancelled.
BlockSink sink_through(int (*write)(void* context, std::size_t first, std::size_t count,
                                    const std::string& code),
                       void* context);

/// Packs the terms with done.count <= index < stop, and passes them to `sink` in blocks. Each block but the
/// last ends at a multiple of `block_terms`.
void pack_blocks(const RunSource& supply, Prefix done, std::size_t stop, std::size_t block_terms,
                 const BlockSink& sink);

/// The first `stop` terms, or all if there are fewer, packed.
Claim packed_claim(const RunSource& supply, std::size_t stop);

/// An expansion that starts with `terms`, and continues by the default method. Requires that `prefix` is the
/// Prefix of exactly those terms.
std::shared_ptr<Expansion> resumed_expansion(NumberPtr number, Terms terms, Prefix prefix);

}  // namespace sage_cf
