// Reads numbers and polynomials from text, as people type them or paste them from other systems. The text is
// parsed, and is never evaluated as code.
//
// There are four stages. layout.hpp finds the formula in the text, tokens.hpp splits it into tokens,
// syntax.hpp parses those into postfix steps, and evaluation.hpp runs the steps. spellings.hpp has the tables
// of names and notations that they use.
//
// An error in the text is thrown as InvalidInput, PastLimit or DivisionByZero, with a message that shows its
// position. If a text has two possible readings and one is the usual one, that reading is taken, with a
// warning.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "definition/calls.hpp"
#include "text/characters.hpp"

namespace sage_cf::text {

using Warnings = std::vector<std::string>;

/// Reads a number. A rational that is written without roots gives a single node. Transcendental constants
/// such as pi are accepted only if `signs` is not null.
Definition read_number(View text, const ConstantSigns* signs, Warnings& warnings);

/// If all coefficients are written as rationals, the polynomial is numerators / denominator, with the least
/// common denominator. Otherwise `terms` lists (exponent, coefficient) by increasing exponent, without the
/// coefficients that are the rational 0.
struct ReadPolynomial {
    Polynomial numerators;
    Integer denominator;
    std::vector<std::pair<Int64, Definition>> terms;
    Int64 multiplicity = 1;
};

/// Reads a polynomial. An equation gives its left side minus its right side. The result normally has one
/// entry. But with `may_split`, a product or power with an irrational coefficient gives one entry for each
/// factor, and those factors need not be real.
std::vector<ReadPolynomial> read_polynomial(View text, bool may_split, Warnings& warnings);

/// Reads a binary form, and returns the coefficients of x^k y^(n - k) for k from 0 to n. Here x is the
/// variable that comes first in the alphabet. The text must be homogeneous, with integer coefficients. The
/// result is empty if the text has fewer than two variables.
std::vector<Integer> read_form(View text, Warnings& warnings);

/// Whether the text is an equation, such as x^2 = 2. Naming a polynomial, as in f = x^2 - 2, does not count.
bool is_equation(View text);
/// Whether the text has a variable, or is an equation or a list.
bool is_polynomial(View text);

}  // namespace sage_cf::text
