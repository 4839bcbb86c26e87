#include "runs/unwinding.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "expansion/convergents.hpp"
#include "integer/blocks.hpp"
#include "integer/passes.hpp"
#include "runs/statistics.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Bits past those that the terms account for, and the leading bits of a column that are looked at.
constexpr Int64 guard_bits = 1 << 14;
/// Peak memory of a block: its terms, their product tree, and then the product in place.
constexpr double block_bytes_per_term = 13;
/// However short the memory, a block has at least this share of the terms.
constexpr std::size_t most_blocks = 256;
constexpr std::size_t unwound_terms = 1 << 20;

/// About the bits of the denominator of the first `stop` terms.
double denominator_bits(const TermReader& read, std::size_t stop) {
    Tally tally(false);
    for (std::size_t start = 0; start < stop; start += unwound_terms) {
        const Terms piece = read(start, std::min(stop, start + unwound_terms));
        tally.add(piece, 0, piece.size());
    }
    const Means means = tally.summary().means;
    return means.count == 0 ? 0 : means.log_growth * static_cast<double>(means.count) / std::numbers::ln2;
}

/// The bits to be cut off the exact column to make it approximate, if X >= Y >= 0. As 2^b = c X + d Y >= c X,
/// the error is under 2c <= 2^(b + 1) / X <= 2^(b + 2 - bit_length(X)): one unit. Cutting adds under 1.
Int64 noisy_bits(const Column& exact, Int64 bits) {
    return std::max<Int64>(bits + 2 - bit_length(exact.x), 0);
}

/// Whether no point of an approximate column that was proved has `term` for its floor.
bool rules_out(const Column& rest, const Integer& term) {
    return term * (rest.y - 2) >= rest.x + 2 || (term + 1) * (rest.y + 2) <= rest.x - 2;
}

}  // namespace

std::optional<Column> proved_rest(const Column& exact, Int64 bits, Int64 most_bits) {
    const Int64 cut = std::max(noisy_bits(exact, bits), bit_length(exact.x) - most_bits);
    if (exact.y <= 0 || exact.x <= exact.y) return std::nullopt;
    Column rest{shifted(exact.x, -cut), shifted(exact.y, -cut)};
    // Each true entry is above the one here less 1, and below it plus 2.
    return rest.y >= 1 && rest.x - rest.y >= 3 ? std::optional(std::move(rest)) : std::nullopt;
}

std::optional<Prefix> unwind_terms(const Number& number, const TermReader& read, std::size_t stop,
                                   std::size_t more) {
    const Progress progress("verifying");
    Column column;
    Int64 bits = 0;
    {
        const IndeterminateProgress phase("refining");
        const double wanted =
            bits_for_terms(denominator_bits(read, stop), static_cast<double>(more)) + guard_bits;
        require_column(wanted, "verifying " + std::to_string(stop) + " terms");
        bits = static_cast<Int64>(wanted);
        column = scaled_column(number, bits);
    }
    // A start of a right prefix is right. So a block that is not proved is undone, and then halved.
    std::size_t count = 0;
    double blocks = 0;
    for (std::size_t longest = stop; count < stop;) {
        const double room = working_room(block_bytes_per_term * static_cast<double>(stop - count + 1));
        const std::size_t fitting =
            std::max(static_cast<std::size_t>(room / block_bytes_per_term), stop / most_blocks);
        const std::size_t size = std::min({longest, stop - count, fitting + 1});
        const auto matrix = [&] { return convergent_matrix(read(count, count + size), 0, size); };
        multiply_in_place(inverse(matrix()), column, 0);
        if (proved_rest(column, bits, guard_bits)) {
            count += size;
            if (blocks == 0) blocks = static_cast<double>(stop) / static_cast<double>(size);
            const double share = static_cast<double>(count) / static_cast<double>(stop);
            progress.set(share_of_time(share, share, blocks));
            if (longest < stop) longest = std::max<std::size_t>(size / 2, 1);
            continue;
        }
        multiply_in_place(matrix(), column, 0);
        longest = size / 2;
        if (longest != 0) continue;
        const std::optional<Column> rest = count == 0 ? std::nullopt : proved_rest(column, bits, guard_bits);
        if (!rest || !rules_out(*rest, read(count, count + 1)[0])) return std::nullopt;
        return Prefix{count, false, std::nullopt};
    }
    if (more == 0) return Prefix{count, false, std::nullopt};
    const Int64 noise = noisy_bits(column, bits);
    for (Integer* entry : {&column.x, &column.y}) cut_low_bits(*entry, noise);
    return Prefix{count, false, std::nullopt, std::move(column)};
}

}  // namespace sage_cf
