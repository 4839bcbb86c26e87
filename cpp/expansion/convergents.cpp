#include "expansion/convergents.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "integer/word_matrix.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"
#include "support/threads.hpp"

namespace sage_cf {
namespace {

/// Leaves of this size make every product above them just fill a transform.
constexpr std::size_t leaf_limbs = 30;

/// The terms that one thread turns into leaves at a time.
constexpr std::size_t chunk_terms = 1 << 16;

/// The product of a run of 2^k leaves is shared out whole, as long as each thread gets this many.
constexpr std::size_t runs_per_thread = 4;

/// Matrices whose product is that of the terms in the range.
std::vector<Matrix2> make_leaves(const Terms& terms, std::size_t start, std::size_t stop) {
    std::vector<Matrix2> leaves;
    WordMatrixProduct product;
    WordMatrix word;
    const auto close_word = [&](bool close_leaf) {
        product.append(std::exchange(word, {}));
        if (close_leaf || product.size() > leaf_limbs) leaves.push_back(std::exchange(product, {}).value());
    };
    const auto bytes = terms.bytes();
    for (std::size_t i = start; i < stop; ++i) {
        if (bytes[i] != 0 && bytes[i] != Terms::mark) {
            word.append(bytes[i]);
            if (word.a >> 55 != 0) close_word(false);  // room for one more factor of 255
            continue;
        }
        const Integer term = terms[i];
        const bool fits = term > 0 && bit_length(term) < 55;
        close_word(!fits);
        if (fits) {
            word.append(term.get_ui());
        } else {
            leaves.push_back({term, 1, 1, 0});
        }
    }
    close_word(true);
    return leaves;
}

/// Where to split a product: after a power of two of factors, between a third and two thirds.
std::size_t split(std::size_t count) { return std::bit_floor(std::max<std::size_t>(2 * count / 3, 1)); }

/// Consumes the factors, of which there is at least one.
Matrix2 product(std::span<Matrix2> factors) {
    if (factors.size() == 1) return std::move(factors[0]);
    const std::size_t middle = split(factors.size());
    const Matrix2 left = product(factors.first(middle));
    return multiply(left, product(factors.subspan(middle)));
}

/// A few matrices, mostly of one size, whose product is that of the terms in the range.
std::vector<Matrix2> make_factors(const Terms& terms, std::size_t start, std::size_t stop) {
    assert(start <= stop && stop <= terms.size());
    require_memory(convergent_bytes_per_term * (stop - start), "a convergent of this length");
    std::vector<std::vector<Matrix2>> chunks((stop - start) / chunk_terms + 1);
    parallel_for(chunks.size(), [&](std::size_t i) {
        chunks[i] =
            make_leaves(terms, start + i * chunk_terms, std::min(stop, start + (i + 1) * chunk_terms));
    });
    std::vector<Matrix2> leaves;
    leaves.reserve(std::transform_reduce(chunks.begin(), chunks.end(), std::size_t{0}, std::plus(),
                                         [](const auto& chunk) { return chunk.size(); }));
    for (std::vector<Matrix2>& chunk : chunks) {
        checkpoint();
        std::ranges::move(std::exchange(chunk, {}), std::back_inserter(leaves));
    }

    const std::size_t run = std::bit_floor(leaves.size() / (runs_per_thread * thread_count()));
    if (run < 2) return leaves;
    std::vector<Matrix2> factors((leaves.size() + run - 1) / run);
    parallel_for(factors.size(), [&](std::size_t i) {
        factors[i] = product(std::span(leaves).subspan(i * run, std::min(run, leaves.size() - i * run)));
    });
    return factors;
}

/// The first column of the product, which needs only columns down its right edge.
Column first_column(std::span<Matrix2> factors) {
    if (factors.size() == 1) return {std::move(factors[0].a), std::move(factors[0].c)};
    const std::size_t middle = split(factors.size());
    const Column right = first_column(factors.subspan(middle));
    return multiply(product(factors.first(middle)), right);
}

}  // namespace

Matrix2 convergent_matrix(const Terms& terms, std::size_t start, std::size_t stop) {
    std::vector<Matrix2> factors = make_factors(terms, start, stop);
    return product(factors);
}

Column convergent(const Terms& terms, std::size_t n) {
    std::vector<Matrix2> factors = make_factors(terms, 0, n + 1);
    return first_column(factors);
}

}  // namespace sage_cf
