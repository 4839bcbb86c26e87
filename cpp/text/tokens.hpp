// Splits text into tokens, giving one spelling to what people type in many ways.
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
    /// That of a root is its index, and that of a superscript or a fraction is like -2 or 1/3.
    std::string word{};
    std::size_t position = 0;
};

class Tokens {
  public:
    /// Those of a part of a text in plain characters.
    Tokens(View text, std::size_t start, std::size_t end) : text_(text), at_(text.substr(0, end), start) {}

    /// Throws Mistake.
    Token next();

  private:
    /// The token from the cursor to `end`, which is passed.
    Token take(Token::Kind kind, Cursor end);
    Token take(Token::Kind kind, Cursor end, std::string word);
    Token take_number(Cursor end);
    Token take_command();
    Token take_other();

    View text_;
    Cursor at_;
};

}  // namespace sage_cf::text
