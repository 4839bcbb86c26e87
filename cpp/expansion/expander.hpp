// The default method of expansion, which gives the partial quotients of any Number (real/number.hpp).
//
// The method works in *rounds*. A round encloses the number, and applies the inverse of the matrix of the
// terms so far, which gives an enclosure of the next complete quotient. The half-gcd then finds the terms
// that all points of that enclosure share (round.hpp). If more terms are wanted, the next round has a higher
// precision, normally twice the last. The expansion ends only when the number is proved equal to a
// convergent.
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

/// The state from which an expansion resumes after its first `count` terms. The terms themselves are not
/// stored. If both `matrix` and `rest` are absent, resuming must first compute those terms again.
struct Prefix {
    std::size_t count = 0;
    bool ended = false;                        ///< whether the number has no more terms
    std::optional<Matrix2> matrix{Matrix2{}};  ///< the convergent_matrix of the terms
    std::optional<Column> rest{};  ///< an approximate column (lehmer.hpp) for the terms after them
};

/// The prefix `done` extended by terms[done.count:stop]. If that adds terms, the result has a matrix only if
/// `done` has one and there is enough memory.
Prefix extended(const Prefix& done, const Terms& terms, std::size_t stop);

/// The bits of accuracy that are likely to give `count` more terms, after a convergent whose denominator has
/// `denominator_bits` bits.
double bits_for_terms(double denominator_bits, double count);

/// Throws OutOfMemory, with `work` in the message, unless there is memory to hold a column of `bits` bits and
/// to expand it in parts (round.hpp).
void require_column(double bits, const std::string& work);

/// (x, 2^bits), with x within 2 of 2^bits times the number.
Column scaled_column(const Number& number, Int64 bits);

/// A source of the terms of `number` that follow the prefix `known`. The source does not store them. Requires
/// that the expansion does not end with `known`.
std::unique_ptr<TermSource> make_expander(NumberPtr number, Prefix known = {});

/// The expansion of `number` by this method. Requires that `known` holds the first terms of the number, and
/// that at least one more term follows.
std::shared_ptr<Expansion> expand(NumberPtr number, Terms known = {});

}  // namespace sage_cf
