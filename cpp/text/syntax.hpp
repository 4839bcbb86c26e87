// The reader's parser: turns tokens into steps for a stack machine, in postfix order. For example, 2*x + 1
// becomes: 2, x, product of two, 1, sum of two.
//
// This is the grammar. The * may be left out before anything but a number.
//
//     text   = sum ["=" sum]
//     sum    = term {("+" | "-") term}
//     term   = factor {("*" | "/") factor}
//     factor = {"+" | "-"} atom [superscript | "^" factor]
//     atom   = {root sign} (number | name | "(" sum ")" | "|" sum "|" | [function] "(" sum {"," sum} ")")
//
// Open brackets are tracked on an explicit stack, so the parser does not recurse. A sum or product is one
// step however many operands it has, which lets the evaluator combine them in a balanced tree.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "text/layout.hpp"
#include "text/spellings.hpp"

namespace sage_cf::text {

/// One step, which replaces the top `arity` values of the stack by one value.
struct Step {
    Action action;
    std::size_t arity;
    std::size_t position;
    std::string word{};  ///< the token's text; or the name of a function, or of the variable that it binds
};

struct Formula {
    std::vector<Step> steps;
    /// The indices of the steps that are names. A bound variable, such as x in CRootOf(x^3 - 2, 0), is left
    /// out.
    std::vector<std::size_t> names;
    /// The positions of the signs that begin a line, outside all brackets.
    std::vector<std::size_t> line_starts;
    /// The number of terms outside all brackets.
    std::size_t term_count = 0;
    std::vector<Remark> doubts;
};

/// Throws Mistake, or InvalidInput if there is no token.
Formula parse(View text, Stretch stretch);

/// A name in quotes for a message, cut short if it is long.
std::string shortened(const std::string& name);

}  // namespace sage_cf::text
