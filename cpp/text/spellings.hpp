// How Sage, PARI, Magma, Maple, Mathematica, SymPy, the LMFDB and LaTeX spell things.
//
// A new spelling is a line in one of the tables of spellings.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "text/cursor.hpp"

namespace sage_cf::text {

/// The steps of evaluation.cpp.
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
    std::string_view name{};          ///< in Sage, where the action alone does not say which function it is
    std::size_t least = 1, most = 1;  ///< arguments
    bool binds = false;               ///< the first argument is a polynomial with a variable of its own
};

/// The name in lower case, which is how these tables have it.
std::string lowered(std::string_view name);

/// The functions whose names can be nothing else.
const Function* reserved_function(std::string_view word);
/// Those, and the algebraic ones that are functions only before a bracket.
const Function* algebraic_function(std::string_view word);
/// The functions of constants. One is a function only before a bracket, and unless it also stands as a
/// variable.
const Function* transcendental_function(std::string_view word);
/// What a function is instead before a square bracket, if it is another.
const Function* before_square_bracket(std::string_view word);
/// The functions, spelled just so, whose first argument may be a subscript: Maple's log[2](3).
const Function* subscripted(std::string_view name);

enum class Symbol : std::uint8_t { pi, golden_ratio, imaginary_unit, e, degree };

/// The constants that are spelled just so.
std::optional<Symbol> symbol(std::string_view name);
/// Those that may be the variable of a polynomial which has no other.
bool is_possible_variable(std::string_view name);
/// The node of a constant other than e and pi, or an empty name.
std::string_view named_constant(std::string_view word);
/// Names of values that are no algebraic numbers. As variables they would mislead.
bool is_not_algebraic(std::string_view word);
/// Whether a name, in any case, cannot be given to a formula.
bool is_reserved(std::string_view name);
bool is_greek_letter(std::string_view word);
/// Whether a command of LaTeX is only spacing or a style.
bool is_blank_command(std::string_view name);

/// Maple's variable in a RootOf, where a number after it is an approximation. In SymPy that was an index.
inline constexpr std::string_view approximating_variable = "_Z";

struct Reading {
    Pattern pattern;
    const char* problem;
};

/// Names with a bracket that have two readings, neither of them the usual one.
std::span<const Reading> ambiguous_calls();
/// Calls that are read as Sage reads them, though another system differs.
std::span<const Reading> doubtful_calls();
/// What is wrong with two arguments in round brackets after this name, or null.
const char* ambiguous_order(std::string_view name);

/// What may stand before a formula, and what must then stand after it.
struct Frame {
    Pattern head, tail;
};
std::span<const Frame> frames();

/// Whether the text shows Mathematica's syntax, in which a/b c is (a/b) c.
bool is_from_mathematica(View text);
/// Whether # is Mathematica's variable in this text, and starts no comment.
bool is_pure_function(View text);
/// What a spreadsheet leaves in place of a formula that it took for its own, in any language: #NAME? or #N/A.
/// The length of the error that the text starts with, or 0. A spreadsheet leaves one, such as #NAME? or #N/A,
/// in place of a formula that it took for its own.
std::size_t spreadsheet_error(View text);

/// Stands for the # of a pure function.
inline constexpr char32_t slot = 0x2317;

}  // namespace sage_cf::text
