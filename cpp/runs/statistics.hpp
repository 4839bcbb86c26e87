// Statistics of the partial quotients a_1, ..., a_n of a number, for comparison with the laws of
// Gauss-Kuzmin, Khinchin and Levy. A Tally receives the terms in pieces, and does not store them.
//
// The counts of each value are exact, and so are the *records*: the terms that exceed all earlier ones. The
// product a_1 ... a_n and the denominator q_n of the last convergent are each held as a double with a
// separate exponent.
//
// Their recurrences add and multiply only positive numbers, so nothing cancels, and each term adds a relative
// error under 2^-50. After n terms the logarithm is off by under about n 2^-50. So the means, which divide
// that logarithm by n, are accurate to about 2^-50. Rescaling by a power of two is exact, so no result
// depends on how the terms are divided into pieces.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "expansion/terms.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The two means over a_1, ..., a_count. For almost every real number, their exponentials tend to Khinchin's
/// constant and to Levy's constant.
struct Means {
    std::size_t count = 0;
    double log_geometric_mean = 0;  ///< log(a_1 ... a_count) / count
    double log_growth = 0;          ///< log(q_count) / count
};

/// One bin of the chi-square test: the terms from `least` up to, but not including, the `least` of the next
/// bin.
struct TermClass {
    Uint64 least;
    std::size_t observed;
    double expected;  ///< by the Gauss-Kuzmin law: a term is >= k with probability log2(1 + 1/k)
};

/// The statistics that a survey (survey.hpp) reports for each number.
struct Summary {
    Means means;
    double chi_square = 0;  ///< Pearson's sum of (observed - expected)^2 / expected over the classes
    std::size_t degrees_of_freedom = 0;
    std::vector<Terms::Large> records;  ///< each term that exceeds all before it
};

class Tally {
  public:
    /// history() and counts() are available only if `detailed`. Collecting them would slow a survey of many
    /// short expansions.
    explicit Tally(bool detailed = true) : detailed_(detailed), next_note_(detailed ? 1 : SIZE_MAX) {}

    /// Adds terms[start:stop], which must be the next terms of the expansion. The very first term that the
    /// tally receives is a_0, and is ignored.
    void add(const Terms& terms, std::size_t start, std::size_t stop);

    /// The statistics so far. If no term has been counted, the means are NaN.
    Summary summary() const;
    /// A list of the means, with a new entry whenever the number of terms has grown by about 1%.
    const std::vector<Means>& history() const { return history_; }
    /// How often each value occurs, by increasing value.
    std::vector<std::pair<Integer, std::size_t>> counts() const;
    /// The bins 1, ..., 9, 10 to 99, 100 to 999 and so on. The last bin has no upper end. There are as many
    /// bins as possible, subject to each having an expected count of at least 5.
    std::vector<TermClass> classes() const;

  private:
    /// Adds terms until it meets a marked term (see Terms) or a new record, and returns how many it added.
    /// Requires at most 64 terms.
    std::size_t add_small(std::span<const std::uint8_t> terms);
    void add_rare(const Integer& term);
    void rescale();
    Means means() const;

    bool detailed_;
    bool started_ = false;
    std::size_t count_ = 0;
    std::array<std::size_t, Terms::mark> small_counts_{};
    std::map<Integer, std::size_t> large_counts_;
    std::array<std::size_t, 19> large_decades_{};  ///< the large terms from 10^k on; the last is unbounded
    std::vector<Terms::Large> records_;
    unsigned small_record_ = 0;  ///< the record, or the largest small term if that is less

    int unpaired_ = 0;    ///< a small term that is counted, but not yet in the products below
    double product_ = 1;  ///< times 2^product_exponent_
    Int64 product_exponent_ = 0;
    // Were these two doubles adjacent, GCC would pack them in one register and halve the speed of add_small.
    double denominator_ = 1;  ///< times 2^denominator_exponent_, as is the previous one
    Int64 denominator_exponent_ = 0;
    double previous_denominator_ = 0;

    std::size_t next_note_;
    std::vector<Means> history_;
};

}  // namespace sage_cf
