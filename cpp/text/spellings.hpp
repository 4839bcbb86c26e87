// The reader's tables of notation: how Sage, PARI, Magma, Maple, Mathematica, SymPy, the LMFDB and LaTeX
// write functions and constants, and what they print around a formula.
//
// To support a new spelling, add a line to one of the tables in spellings.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "text/cursor.hpp"

namespace sage_cf::text {

/// What a step of the evaluator (evaluation.hpp) does.
enum class Action : std::uint8_t {
    number,
    fraction,
    degrees,
    name,
    variable,
    sum,
    product,
    negate,
    invert,
    quotient,
    power,
    equation,
    integer,
    root_sign,
    square_root,
    cube_root,
    principal_root,
    real_root,
    abs,
    part,
    exp,
    circular,
    unity,
    list,
    constant_first,
    leading_first,
    root_from_0,
    root_from_1,
    selected_root,
    selector,
    // From here on they are never algebraic.
    call,
    log,
    base_and_log,
    log2,
    log10,
};

inline constexpr std::size_t any_number = ~std::size_t{0};

struct Function {
    Action action;
    std::string_view name{};          ///< Sage's name for it, if the action alone does not identify it
    std::size_t least = 1, most = 1;  ///< the allowed numbers of arguments
    bool binds = false;               ///< the first argument is a polynomial with a variable of its own
};

/// The name in lower case, which is how these tables have it.
std::string lowered(std::string_view name);

/// Looks up a name that always means a function, such as sqrt. This and the next lookups return null if the
/// name is not in their table.
const Function* reserved_function(std::string_view word);
/// Looks up a reserved function, or an algebraic function such as `root` whose name means a function only
/// before a bracket.
const Function* algebraic_function(std::string_view word);
/// Looks up a function such as log or gamma. Its name means a function only before a bracket, and only if the
/// text does not also use the name as a variable.
const Function* transcendental_function(std::string_view word);
/// Looks up a name whose meaning changes before a square bracket, as in Mathematica's Root[...] and Log[...].
const Function* before_square_bracket(std::string_view word);
/// Looks up a function whose first argument may be a subscript, as in Maple's log[2](3). Case matters.
const Function* subscripted(std::string_view name);

enum class Symbol : std::uint8_t { pi, golden_ratio, imaginary_unit, e, degree };

/// The constant with this name. Case matters.
std::optional<Symbol> symbol(std::string_view name);
/// Whether the name of a constant, such as e or i, may be the variable of a polynomial that has no other.
bool is_possible_variable(std::string_view name);
/// The operation for a named constant other than e and pi, such as "catalan". Empty for any other word.
std::string_view named_constant(std::string_view word);
/// Whether the word names a value that is not an algebraic number, such as `infinity`. Reading it as a
/// variable would mislead.
bool is_not_algebraic(std::string_view word);
/// Whether the name has a fixed meaning, and so cannot name a formula as f does in f = x^2 - 2. Case is
/// ignored, except for the constants of `symbol`.
bool is_reserved(std::string_view name);
bool is_greek_letter(std::string_view word);
/// Whether a command of LaTeX is only spacing or a style.
bool is_blank_command(std::string_view name);

/// Maple's variable in a RootOf. With this variable, an integer after the polynomial is an approximation to
/// the root. With any other, it could also be SymPy's index of a root, and is refused as ambiguous.
inline constexpr std::string_view approximating_variable = "_Z";

struct Reading {
    Pattern pattern;
    const char* problem;
};

/// Calls that have two readings, neither of them the usual one. They are errors.
std::span<const Reading> ambiguous_calls();
/// Calls that are read as Sage reads them, with a warning, because another system reads them differently.
std::span<const Reading> doubtful_calls();
/// If systems disagree on the order of this function's two arguments, the error message. Otherwise null.
const char* ambiguous_order(std::string_view name);

/// Text around a formula that the reader skips: a `head` such as "$", and the `tail` that must then follow.
struct Frame {
    Pattern head, tail;
};
std::span<const Frame> frames();

/// Whether the text shows Mathematica's syntax, in which a/b c is (a/b) c.
bool is_from_mathematica(View text);
/// Whether the text is a pure function of Mathematica, in which # is the variable and does not start a
/// comment.
bool is_pure_function(View text);
/// The length of the spreadsheet error that the text starts with, or 0. A spreadsheet leaves such an error
/// (#NAME? or #N/A, in any language) in a cell whose text it mistook for a formula of its own.
std::size_t spreadsheet_error(View text);

/// The character that replaces the # of a pure function, so that it is not taken for a comment.
inline constexpr char32_t slot = 0x2317;

}  // namespace sage_cf::text
