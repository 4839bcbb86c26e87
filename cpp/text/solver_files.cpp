#include "text/solver_files.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "integer/refusals.hpp"
#include "rational/folding.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/errors.hpp"
#include "text/cursor.hpp"
#include "text/spellings.hpp"

namespace sage_cf::text {
namespace {

[[noreturn]] void refuse_file(const std::string& cause) {
    throw InvalidInput("this file of MPSolve " + cause);
}

Cursor past_comments(Cursor at) {
    at = at.spaces();
    for (Cursor next = at; (next = at.one(U"!").any(is_in_line).one(U"\n"));) at = next.spaces();
    return at;
}

/// The words of a file's body, one after another.
class Words {
  public:
    explicit Words(View body) : at_(Cursor(body).spaces()) {}

    bool has_more() const { return !at_.at_end(); }

    View next() {
        checkpoint();
        if (!has_more()) refuse_file("ends too soon");
        const Cursor end = at_.any([](char32_t c) { return !is_space(c); });
        return std::exchange(at_, end.spaces()).until(end);
    }

    Rational number() {
        const View word = next();
        const Cursor start = Cursor(word).maybe_one(U"+-");
        Cursor end = start.digits().maybe(U".").any(is_digit) | start.one(U".").digits();
        end = end.one(U"eE").maybe_one(U"+-").digits() | end;
        if (!(end.one(U"/").digits() | end).at_end())
            refuse_file("has " + in_quotes(word.substr(0, 30)) + " where a number should be");
        const Rational numerator = decimal_value(to_utf8(word.substr(0, end.position())));
        return end.at_end()
                   ? numerator
                   : fold_product({numerator, fraction_value("1" + to_utf8(word.substr(end.position())))});
    }

    Integer natural() {
        const Rational value = number();
        if (value < 0 || value.get_den() != 1)
            refuse_file("has a degree, a precision or a count that is not a natural number");
        return value.get_num();
    }

  private:
    Cursor at_;
};

struct Shape {
    Integer degree;
    bool is_sparse, is_complex;
    bool has_pairs = false;          ///< a fraction is two words, with no stroke
    std::optional<Integer> terms{};  ///< their number, if it is given
};

void check_kind(bool is_monomial, bool is_rounded) {
    if (!is_monomial) refuse_file("does not give the coefficients of the powers of x");
    if (is_rounded)
        refuse_file("has floating-point coefficients of limited precision, which do not determine the roots");
}

/// Dense, sparse or a program; real or complex; integers, fractions or floats. Then precision and degree.
Shape shape_from_code(Words& words) {
    const View code = words.next();
    const Integer precision = words.natural();
    Shape shape{words.natural(), code[0] == 's', code[1] == 'c', code[2] == 'q'};
    check_kind(code[0] != 'u', code[2] == 'f' && precision > 0);
    if (shape.is_sparse) shape.terms = words.natural();
    return shape;
}

/// The newer head is a list of options, each ended by a semicolon.
Shape shape_from_options(Text head) {
    std::erase_if(head, is_space);
    std::map<std::string, View> options;
    for (Cursor at(head); at; at = at.up_to(U";").one(U";")) {
        const Cursor end = at.up_to(U";=");
        options[lowered(to_utf8(at.until(end)))] = end.maybe(U"=").until(end.up_to(U";"));
    }
    const bool is_exact = options.contains("integer") || options.contains("rational");
    check_kind(!options.contains("secular") && !options.contains("chebyshev"),
               !is_exact && options.try_emplace("precision", U"0").first->second != U"0");
    return {Words(options["degree"]).natural(), options.contains("sparse"), !options.contains("real")};
}

}  // namespace

std::size_t msolve_start(View text) {
    const auto line_end = [](Cursor at) { return at.maybe(U"\r").one(U"\n"); };
    const Cursor first = Cursor(text).spaces().name();
    Cursor last = first;
    for (Cursor next = last; (next = last.any(is_gap).one(U",").any(is_gap).some(is_in_word));) last = next;
    const Cursor modulus = line_end(last.any(U" \t,")).spaces();
    const Cursor body = line_end(modulus.digits().any(is_gap));
    if (!body || body.spaces().at_end()) return 0;
    if (last.position() != first.position())
        throw InvalidInput("a polynomial must have one variable, but this file of msolve has several");
    if (modulus.any(U"0").one(is_digit)) {
        throw InvalidInput("coefficients must be real numbers, but this file of msolve is modulo " +
                           to_utf8(modulus.until(modulus.digits()).substr(0, 30)));
    }
    if (!body.up_to(U",").any(U",").spaces().at_end())
        throw InvalidInput("this file of msolve has several polynomials; give one");
    return body.position();
}

bool is_mpsolve(View text) {
    Cursor at = past_comments(Cursor(text));
    if (at.one(U"dsu").one(U"rc").one(U"iqf").one(is_space)) return true;
    while (const Cursor name = at.some(is_in_word)) {
        const Cursor value = name.spaces().one(U"=").spaces();
        if (value.integer().one(U";") && lowered(to_utf8(at.until(name))) == "degree") return true;
        at = past_comments((value.some(is_in_word) | name).spaces().one(U";"));
    }
    return false;
}

SparseTerms read_mpsolve(View text) {
    Text plain;
    for (Cursor at(text); !at.at_end(); at = at.up_to(U"!").any(is_in_line))
        plain += at.until(at.up_to(U"!"));
    const std::size_t end_of_head = plain.rfind(';');
    Words words(View(plain).substr(end_of_head + 1));
    const Shape shape =
        end_of_head == nowhere ? shape_from_code(words) : shape_from_options(plain.substr(0, end_of_head));
    require_degree(shape.degree);
    const auto part = [&] {
        const Rational first = words.number();
        return shape.has_pairs ? fold_product({first, exact_power(words.number(), -1)}) : first;
    };
    const std::optional<Integer> count = shape.is_sparse ? shape.terms : Integer(shape.degree + 1);
    std::set<Int64> powers;
    SparseTerms f;
    for (Int64 place = 0; count ? place < *count : words.has_more(); ++place) {
        const Integer power = shape.is_sparse ? words.natural() : place;
        if (power > shape.degree || !powers.insert(power.get_si()).second)
            refuse_file("has a power twice, or one above its degree");
        f.append(power.get_si(), part());
        if (shape.is_complex && part() != 0) refuse_file("has coefficients that are not real");
    }
    if (words.has_more()) refuse_file("has more coefficients than its head says");
    return f;
}

}  // namespace sage_cf::text
