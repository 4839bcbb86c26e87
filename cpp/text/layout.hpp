// The first stage of the reader: finds the formula in pasted text.
//
// It skips what surrounds the formula, such as a prompt `sage:`, an assignment `f :=` or LaTeX's `$...$` (the
// frames of spellings.hpp). It rejects a formula that is drawn in two dimensions, with exponents or fraction
// bars on lines of their own, since those lines would be misread as terms of a sum.
#pragma once

#include <cstddef>
#include <vector>

#include "text/characters.hpp"
#include "text/mistake.hpp"

namespace sage_cf::text {

struct Stretch {
    std::size_t start, end;
};

/// Normalises the characters of `text` without moving any, and returns the range of the formula. Appends
/// warnings to `doubts`. Throws Mistake.
Stretch find_formula(Text& text, std::vector<Remark>& doubts);

}  // namespace sage_cf::text
