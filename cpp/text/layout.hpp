// Finds the formula in what was pasted: inside its frames, and on lines that can be read as one.
#pragma once

#include <cstddef>
#include <vector>

#include "text/characters.hpp"
#include "text/mistake.hpp"

namespace sage_cf::text {

struct Stretch {
    std::size_t start, end;
};

/// Rewrites the text with each character in its place, and returns where its formula is. Throws Mistake.
Stretch find_formula(Text& text, std::vector<Remark>& doubts);

}  // namespace sage_cf::text
