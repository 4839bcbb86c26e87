#include "text/tokens.hpp"

#include <array>
#include <utility>

#include "text/mistake.hpp"
#include "text/spellings.hpp"

namespace sage_cf::text {
namespace {

/// The most characters inside (* *) or its like in C.
constexpr std::size_t longest_comment = 9999;

/// Latin, Greek without pi, and Cyrillic.
bool is_letter(char32_t c) {
    return is_latin(c) || c == '_' || (c >= 0x391 && c <= 0x3C9 && c != U'π') || (c >= 0x410 && c <= 0x44F);
}

bool continues_name(char32_t c) { return is_letter(c) || is_digit(c) || (c >= U'₀' && c <= U'₉'); }

/// Magma and Maple break a long integer with a backslash, and PARI prints a space before the exponent.
Cursor decimal(Cursor at) {
    Cursor end = at.digits();
    for (Cursor more = end; (more = end.word({U"_", U"\\\n"}).digits());) end = more;
    end = end.one(U".").not_before(U".").any(is_digit) | end | at.one(U".").digits();
    return end.word({U"e", U"E", U" E"}).maybe_one(U"+-").digits() | end;
}

Cursor degree_sign(Cursor at) {
    const Cursor caret = at.spaces().one(U"^").spaces();
    return at.spaces().one(U"°") | caret.word(U"\\circ").not_before(is_in_word) |
           caret.one(U"{").spaces().word(U"\\circ").spaces().one(U"}");
}

Cursor comment(Cursor at, View opener, View closer) {
    Cursor inside = at.word(opener);
    for (std::size_t count = 0; inside && count <= longest_comment; ++count) {
        if (const Cursor end = inside.word(closer)) return end;
        inside = inside.one([](char32_t) { return true; });
    }
    return at.only_if(false);
}

/// A full stop or the like, if only spaces and comments follow it.
Cursor last_stop(Cursor at) {
    const Cursor after = at.one(U";:.,");
    Cursor rest = after;
    for (Cursor more = rest; (more = rest.some(is_space) | rest.one(U"\\").one(U",;!") |
                                     rest.word({U"#", U"//"}).any(is_in_line));)
        rest = more;
    return (after.any(is_gap).word(U"//").any(is_in_line) | after).only_if(!!rest.at_end());
}

/// What means nothing: spaces, LaTeX's spacing and styles, comments, and a last full stop.
Cursor blank(Cursor at) {
    switch (at.peek()) {
        case '\\': {
            const Cursor after = at.one(U"\\");
            const Cursor end = after.any(is_latin);
            return after.one(U",;:!") | after.one(is_space) |
                   end.only_if(is_blank_command(to_utf8(after.until(end))));
        }
        case '~':
            return at.one(U"~");
        case '#':
            return at.any(is_in_line);
        case '(':
            return comment(at, U"(*", U"*)");
        case '/':
            return comment(at, U"/*", U"*/");
        case ';':
        case ':':
        case '.':
        case ',':
            return last_stop(at);
        default:
            return at.some(is_space);
    }
}

Cursor root_index(Cursor at) {
    const auto spaces_or = [](char32_t brace) {
        return [brace](char32_t c) { return is_space(c) || c == brace; };
    };
    return at.spaces().one(U"[").any(spaces_or('{')).digits().any(spaces_or('}')).one(U"]");
}

Cursor superscript_number(Cursor at) {
    const Cursor end = at.maybe_one(U"⁺⁻").some(is_superscript);
    return end.one(U"ᐟ/").some(is_superscript) | end;
}

/// The digits, plain or superscript, and the superscript signs and strokes among them.
std::string plain_digits(View word) {
    std::string digits;
    for (const char32_t c : word) {
        if (is_digit(c) || is_superscript(c)) digits += is_digit(c) ? static_cast<char>(c) : lowered_digit(c);
        if (is_in(c, U"⁺⁻ᐟ/")) digits += c == U'⁺' ? '+' : c == U'⁻' ? '-' : '/';
    }
    return digits;
}

}  // namespace

Token Tokens::take(Token::Kind kind, Cursor end, std::string word) {
    return {kind, std::move(word), std::exchange(at_, end).position()};
}

Token Tokens::take(Token::Kind kind, Cursor end) { return take(kind, end, to_utf8(at_.until(end))); }

Token Tokens::take_number(Cursor end) {
    const View word = at_.until(end);
    const Cursor degrees = degree_sign(end);
    const Cursor after(text_, (degrees | end).position());
    const auto refuse_if = [&after](bool condition, const char* problem) {
        if (condition) throw Mistake(problem, after.position());
    };
    if (!is_in('.', word)) {
        refuse_if(is_in(' ', word), "ambiguous: is E a factor or a power of ten? Add *, or drop the space");
    } else {
        refuse_if(!!after.one(U"(").digits().one(U")"),
                  "a repeating decimal or a product? Write a fraction, or *");
        // Maxima and Fortran write 1.5b0 and 1.5d0.
        refuse_if(!!after.one(U"bdD").maybe(U"-").digits().not_before(is_in_word).not_before(U".*^"),
                  "ambiguous: a power of ten or a variable? Write e, or *");
    }
    std::string digits = to_utf8(word);
    std::erase_if(digits, [](char c) { return c == '\\' || c == '\n' || c == ' ' || c == '_'; });
    return take(degrees ? Token::Kind::degrees : Token::Kind::number, degrees | end, std::move(digits));
}

Token Tokens::take_command() {
    using enum Token::Kind;
    const Cursor after = at_.one(U"\\");
    if (const Cursor next = after.word({U"cdot", U"times", U"ast"}).not_before(is_lower))
        return take(times, next);
    if (const Cursor next = after.word(U"div").not_before(is_lower)) return take(divide, next);
    if (const Cursor next = after.word(U"over").not_before(is_lower)) return take(over, next);
    if (const Cursor next = after.one(U"{")) return take(open, next, "{");
    if (const Cursor next = after.one(U"}")) return take(close, next, "}");
    if (const Cursor next = root_index(after.word(U"sqrt")))
        return take(root, next, plain_digits(at_.until(next)));
    if (const Cursor next =
            after.maybe_one(U"dt").word(U"frac").spaces().one(is_digit).spaces().one(is_digit))
        return take(fraction, next, plain_digits(at_.until(next)).insert(1, "/"));
    const Cursor next = after.some(is_latin);
    if (!next) return take_other();
    // As a variable, a command such as pm would mislead.
    std::string word = to_utf8(after.until(next));
    if (word.size() > 1 && !is_reserved(word) && transcendental_function(word) == nullptr &&
        !is_greek_letter(lowered(word)))
        throw Mistake("the LaTeX command \\" + word + " has no meaning here", at_.position());
    const Cursor argument = Cursor(text_, next.position()).only_if(word == "sqrt").spaces();
    if (argument.one(U"["))
        throw Mistake("the index of a root must be written as a positive integer", next.position());
    if (argument.one(is_digit).one(is_digit))
        throw Mistake("ambiguous: LaTeX puts only one digit under this root; add braces", at_.position());
    return take(name, next, std::move(word));
}

Token Tokens::take_other() {
    using enum Token::Kind;
    const std::size_t position = at_.position();
    if (const Cursor next = root_index(at_.word({U"√", U"sqrt"})); next.spaces().one(U"{"))
        return take(root, next, plain_digits(at_.until(next)));
    if (const Cursor next = at_.one(is_letter).any(continues_name)) return take(name, next);
    if (const Cursor next = at_.one(U"√∛∜"))
        return take(root, next, at_.peek() == U'√' ? "2" : at_.peek() == U'∛' ? "3" : "4");
    if (const Cursor next = at_.some(is_superscript).one(U"√")) {
        if (position > 0 && !is_in(text_[position - 1], U" \t\n+-*/^=,([{"))
            throw Mistake("ambiguous: an exponent, or the index of the root? Add *", position);
        return take(root, next, plain_digits(at_.until(next)));
    }
    constexpr View fractions = U"¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞";
    constexpr std::array<const char*, fractions.size()> values{"1/4", "1/2", "3/4", "1/7", "1/9", "1/10",
                                                               "1/3", "2/3", "1/5", "2/5", "3/5", "4/5",
                                                               "1/6", "5/6", "1/8", "3/8", "5/8", "7/8"};
    if (const Cursor next = at_.one(fractions))
        return take(fraction, next, values.at(fractions.find(at_.peek())));
    if (const Cursor next = at_.one([](char32_t c) { return is_in(c, U"π°∞") || c == slot; }) |
                            at_.word(U"$.1").not_before(is_digit))
        return take(name, next);
    if (const Cursor next = superscript_number(at_) | superscript_number(at_.one(U"⁽")).one(U"⁾"))
        return take(superscript, next, plain_digits(at_.until(next)));
    throw Mistake("unexpected character " + in_quotes(text_.substr(position, 1)), position);
}

Token Tokens::next() {
    using enum Token::Kind;
    for (Cursor after = at_;; at_ = after) {
        checkpoint();
        if (at_.at_end()) return {end, "", at_.position()};
        if (is_digit(at_.peek())) return take_number(decimal(at_));
        after = blank(at_);
        if (!after) break;
    }
    const Cursor after = at_.one([](char32_t) { return true; });
    switch (at_.peek()) {
        case '+':
            return take(plus, after);
        case '-':
            return take(minus, after);
        case '*':
            return after.one(U"*") ? take(raise, after.one(U"*")) : take(times, after);
        case '/':
            return take(divide, after);
        case '^':
            return take(raise, after);
        case '=':
            return take(equals, after.maybe(U"="));
        case '|':
            return take(bar, after);
        case '(':
        case '[':
        case '{':
            return take(open, after);
        case ')':
        case ']':
        case '}':
            return take(close, after);
        case ',': {
            const Cursor index = after.spaces().word(U"index").spaces().one(U"=").spaces();
            return index ? take(selector, index.word(U"real").not_before(is_in_word) | index)
                         : take(comma, after);
        }
        case '.':
            if (after.one(is_digit)) return take_number(decimal(at_));
            return after.one(U".").not_before(U".") ? take(comma, after.one(U".")) : take_other();
        case '\\':
            return take_command();
        default:
            return take_other();
    }
}

}  // namespace sage_cf::text
