// The reader's tokenizer. It gives one kind of token to the many ways of typing the same thing: `^` and `**`
// are both `raise`, for example, and `*`, `\cdot` and `\times` are all `times`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "text/cursor.hpp"

namespace sage_cf::text {

struct Token {
    enum class Kind : std::uint8_t {
        start,
        end,
        number,
        degrees,
        fraction,
        superscript,
        name,
        root,
        open,
        close,
        bar,
        comma,
        selector,
        plus,
        minus,
        times,
        divide,
        raise,
        equals,
        over,
    };

    Kind kind = Kind::start;
    /// The token's text. For a root sign it is the index, and for a superscript or a fraction it is plain
    /// text such as -2 or 1/3.
    std::string word{};
    std::size_t position = 0;
};

class Tokens {
  public:
    /// The tokens of text[start, end). Requires that make_plain has been applied to the text.
    Tokens(View text, std::size_t start, std::size_t end) : text_(text), at_(text.substr(0, end), start) {}

    /// Throws Mistake.
    Token next();

  private:
    /// Returns the token from the cursor to `end`, and moves the cursor there.
    Token take(Token::Kind kind, Cursor end);
    Token take(Token::Kind kind, Cursor end, std::string word);
    Token take_number(Cursor end);
    Token take_command();
    Token take_other();

    View text_;
    Cursor at_;
};

}  // namespace sage_cf::text
