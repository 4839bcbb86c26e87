// Encodes partial quotients as a string of bits, for saved files and pickles. The encoding must never change:
// docs/file-format.md specifies it.
//
// It is the gamma code of Elias (1975). A term with k + 1 binary digits is written as k zeros followed by
// those digits. So 1 becomes 1, 2 becomes 010, and 5 becomes 00101. Under the Gauss-Kuzmin law this takes 3.5
// bits for each term, close to the law's entropy of 3.43 bits.
//
// Term 0 of an expansion may be any integer a. It is first made positive: a becomes 2 a if a > 0, and 1 - 2 a
// otherwise.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "expansion/terms.hpp"

namespace sage_cf {

/// The code of `terms`, padded with zero bits to a whole byte. `first` is the index of terms[0] in the
/// expansion. Requires that every term is positive, except term 0 of the expansion.
std::string pack_terms(const Terms& terms, std::size_t first);

/// Decodes `count` terms and appends them to `out`. `first` is the index of the first of them in the
/// expansion. Throws InvalidInput, and appends nothing, unless `code` is exactly what pack_terms gives for
/// that many terms.
void unpack_terms(std::string_view code, std::size_t first, std::size_t count, Terms& out);

}  // namespace sage_cf
