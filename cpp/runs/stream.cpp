#include "runs/stream.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "expansion/convergents.hpp"
#include "expansion/expander.hpp"
#include "runs/packing.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Terms asked for at a time. More saves calls; fewer keeps a piece in the cache, and reaches a file sooner.
constexpr std::size_t piece_terms = 1 << 16;

/// Receives the first `count` of `terms`.
using TermSink = std::function<void(const Terms& terms, std::size_t count)>;

/// Passes on the expansion's terms from `start`, until `stop` or their end. Returns the index reached.
std::size_t stream_known(const RunSource& supply, std::size_t start, std::size_t stop, const TermSink& sink,
                         const Progress& progress) {
    while (start < stop) {
        checkpoint();
        const std::size_t end = std::min(stop, start + piece_terms);
        const std::size_t known = supply.expansion->extend(supply.extends ? end : 0);
        if (known <= start) break;
        const Terms piece = supply.expansion->slice(start, std::min(end, known));
        sink(piece, piece.size());
        start += piece.size();
        if (supply.extends || known >= stop)
            progress.set(static_cast<double>(start) / static_cast<double>(stop));
    }
    return start;
}

void stream_new(const NumberPtr& number, Prefix done, std::size_t stop, const TermSink& sink,
                const Progress& progress) {
    std::size_t reached = done.count;
    const auto source = make_expander(number, std::move(done));
    source->expect(stop - reached);
    const ParallelRegion region;
    Terms piece;
    for (bool more = true; more && reached < stop; piece.truncate(0)) {
        more = source->produce(piece, std::min(piece_terms, stop - reached));
        const std::size_t count = std::min(piece.size(), stop - reached);
        sink(piece, count);
        reached += count;
        progress.set(source->finished_share());
    }
}

/// Passes on the terms that follow `done`, up to `stop`.
void stream_terms(const RunSource& supply, Prefix done, std::size_t stop, const TermSink& sink) {
    if (done.ended) return;
    const Progress progress("expanding");
    if (supply.expansion) {
        // Another thread may finish the expansion at any time, so its end is looked at after its terms.
        const std::size_t reached = stream_known(supply, done.count, stop, sink, progress);
        if (reached >= stop) return;
        if (supply.expansion->is_complete()) {
            stream_known(supply, reached, stop, sink, progress);
            return;
        }
        if (reached > done.count)
            done = supply.expansion->read([&](const Terms& terms) { return extended(done, terms, reached); });
    }
    if (done.count < stop) stream_new(supply.number, std::move(done), stop, sink, progress);
}

}  // namespace

Tally tally_terms(const RunSource& supply, std::size_t stop, bool detailed) {
    Tally tally(detailed);
    stream_terms(supply, {}, stop,
                 [&](const Terms& terms, std::size_t count) { tally.add(terms, 0, count); });
    return tally;
}

std::vector<Terms::Large> large_terms(const RunSource& supply, const Integer& least, std::size_t stop) {
    // Each becomes a pair of Python's, of two of Sage's integers.
    constexpr double bytes_per_result = 400;
    const int least_byte = least >= Terms::mark ? Terms::mark
                           : least > 0          ? static_cast<int>(least.get_si())
                                                : 0;
    std::vector<Terms::Large> found;
    std::size_t first = 0;
    stream_terms(supply, {}, stop, [&](const Terms& terms, std::size_t count) {
        const auto bytes = terms.bytes();
        for (std::size_t i = 0; i < count; ++i) {
            if (bytes[i] < least_byte) continue;
            if (Integer term = terms[i]; term >= least) found.push_back({first + i, std::move(term)});
        }
        first += count;
        require_memory(bytes_per_result * static_cast<double>(found.size()), "a list of so many terms");
    });
    return found;
}

BlockSink sink_through(int (*write)(void*, std::size_t, std::size_t, const std::string&), void* context) {
    return [=](std::size_t first, std::size_t count, const std::string& code) {
        if (call_bindings(write, context, first, count, code) != 0) throw Cancelled();
    };
}

void pack_blocks(const RunSource& supply, Prefix done, std::size_t stop, std::size_t block_terms,
                 const BlockSink& sink) {
    if (done.rest) count_held_memory(2.0 * sizeof(Limb) * static_cast<double>(size_of(*done.rest)));
    std::size_t first = done.count;
    Terms block;
    const auto emit = [&] {
        sink(first, block.size(), pack_terms(block, first));
        first += block.size();
        block.truncate(0);
    };
    stream_terms(supply, std::move(done), stop, [&](const Terms& terms, std::size_t count) {
        for (std::size_t start = 0; start < count;) {
            checkpoint();
            const std::size_t room = block_terms - (first + block.size()) % block_terms;
            const std::size_t taken = std::min(room, count - start);
            block.append(terms, start, start + taken);
            start += taken;
            if (taken == room) emit();
        }
    });
    if (!block.empty()) emit();
}

Claim packed_claim(const RunSource& supply, std::size_t stop) {
    Claim claim(true);
    pack_blocks(supply, {}, stop, piece_terms,
                [&](std::size_t /*first*/, std::size_t count, const std::string& code) {
                    claim.unpack(code, count);
                });
    return claim;
}

std::shared_ptr<Expansion> resumed_expansion(NumberPtr number, Terms terms, Prefix prefix) {
    assert(prefix.count == terms.size());
    const bool ended = prefix.ended;
    auto resume = [number = std::move(number), prefix = std::move(prefix)](const Terms& known) {
        return make_expander(number, known.empty() ? Prefix{} : prefix);
    };
    return std::make_shared<Expansion>(std::move(terms), ended, std::move(resume));
}

}  // namespace sage_cf
