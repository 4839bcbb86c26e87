// The default method: the partial quotients of any Number, from its enclosures by the half-gcd.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "expansion/expansion.hpp"
#include "expansion/term_source.hpp"
#include "integer/matrix.hpp"
#include "real/number.hpp"

namespace sage_cf {

/// The first `count` terms of a number, as much of them as helps to go on. With neither their matrix nor a
/// column, going on begins with making them again.
struct Prefix {
    std::size_t count = 0;
    bool ended = false;                        ///< whether they are all its terms
    std::optional<Matrix2> matrix{Matrix2{}};  ///< their convergent_matrix
    std::optional<Column> rest{};  ///< an approximate column (lehmer.hpp) for the terms after them
};

/// The prefix that `done` and terms[done.count:stop] make, with its matrix if there is room.
Prefix extended(const Prefix& done, const Terms& terms, std::size_t stop);

/// The accuracy that is likely to give `count` terms after a convergent whose denominator has these bits.
double bits_for_terms(double denominator_bits, double count);

/// Throws OutOfMemory, naming `work`, unless a column of these bits can be held and worked off in parts.
void require_column(double bits, const std::string& work);

/// (x, 2^bits), with x within 2 of 2^bits times the number.
Column scaled_column(const Number& number, Int64 bits);

/// The terms of `number` after `known`, which must not be all of them. Keeps no terms.
std::unique_ptr<TermSource> make_expander(NumberPtr number, Prefix known = {});

/// The expansion of `number` by this method. Requires that `known` are its first terms, and not all.
std::shared_ptr<Expansion> expand(NumberPtr number, Terms known = {});

}  // namespace sage_cf
