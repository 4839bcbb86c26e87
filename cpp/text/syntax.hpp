// Turns tokens into steps for a stack machine, in postfix order.
//
// The grammar, in which * may be left out before anything but a number:
//
//     text   = sum ["=" sum]
//     sum    = term {("+" | "-") term}
//     term   = factor {("*" | "/") factor}
//     factor = {"+" | "-"} atom [superscript | "^" factor]
//     atom   = {root sign} (number | name | "(" sum ")" | "|" sum "|" | [function] "(" sum {"," sum} ")")
//
// Each open bracket has a record on a list, so nothing recurses. A sum or product is one step however many
// operands it has, which lets the evaluator combine them in a balanced order.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "text/layout.hpp"
#include "text/spellings.hpp"

namespace sage_cf::text {

/// It replaces the top `arity` values of the stack by one.
struct Step {
    Action action;
    std::size_t arity;
    std::size_t position;
    std::string word{};  ///< of a token; or the name of a function, or of the variable that it binds
};

struct Formula {
    std::vector<Step> steps;
    /// The indices of the steps of names, but for the variables of polynomials whose roots are named.
    std::vector<std::size_t> names;
    /// The positions of the signs that begin a line, outside all brackets.
    std::vector<std::size_t> line_starts;
    /// The number of terms outside all brackets.
    std::size_t term_count = 0;
    std::vector<Remark> doubts;
};

/// Throws Mistake, or InvalidInput if there is no token.
Formula parse(View text, Stretch stretch);

/// A name fit for a message.
std::string shortened(const std::string& name);

}  // namespace sage_cf::text
