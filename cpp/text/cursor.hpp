// A small library for matching patterns in text. The reader uses it in place of std::regex, which recurses
// once for each character and so can overflow the stack.
//
// A Cursor is a position in a text. A pattern is a chain of steps, such as
// `at.word(U"E(").spaces().digits()`, and each step returns the cursor just after what it matched. If a step
// fails, the cursor converts to false, and so does the rest of the chain. No step backtracks or recurses.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <type_traits>

#include "support/task.hpp"
#include "text/characters.hpp"

namespace sage_cf::text {

class Cursor {
  public:
    explicit Cursor(View text, std::size_t position = 0)
        : text_(text), at_(std::min(position, text.size())) {}

    explicit operator bool() const { return at_ != nowhere; }
    std::size_t position() const { return at_; }
    /// The next character. At the end, or after a failure, it is a value that is not a code point.
    char32_t peek() const { return at_ < text_.size() ? text_[at_] : ~char32_t{0}; }
    /// The text from here to a later cursor.
    View until(const Cursor& end) const { return text_.substr(at_, end.at_ - at_); }

    /// The first of the two that has matched.
    friend Cursor operator|(const Cursor& first, const Cursor& second) { return first ? first : second; }
    Cursor only_if(bool condition) const { return moved(condition, 0); }
    Cursor at_end() const { return only_if(at_ == text_.size()); }

    Cursor word(View word) const {
        return moved(at_ < text_.size() && text_[at_] == word[0] && text_.substr(at_).starts_with(word),
                     word.size());
    }
    /// The first of the words that matches.
    Cursor word(std::initializer_list<View> words) const {
        for (const View each : words) {
            if (const Cursor after = word(each)) return after;
        }
        return only_if(false);
    }
    Cursor maybe(View optional) const { return word(optional) | *this; }

    /// `one` matches one character, `any` zero or more, and `some` one or more. `test` is a predicate on
    /// characters, or a string of the allowed ones.
    template <class Test>
    Cursor one(const Test& test) const {
        return moved(at_ < text_.size() && passes(text_[at_], test), 1);
    }
    template <class Test>
    Cursor any(const Test& test) const {
        Cursor after = *this;
        while (after.at_ < text_.size() && passes(text_[after.at_], test)) ++after.at_;
        return after;
    }
    template <class Test>
    Cursor some(const Test& test) const {
        return one(test).any(test);
    }
    template <class Test>
    Cursor maybe_one(const Test& test) const {
        return one(test) | *this;
    }
    template <class Test>
    Cursor not_before(const Test& test) const {
        return only_if(!one(test));
    }
    /// Up to the next of these characters, or the end.
    Cursor up_to(View set) const {
        return any([set](char32_t c) { return !is_in(c, set); });
    }

    Cursor spaces() const { return any(is_space); }
    Cursor digits() const { return some(is_digit); }
    Cursor name() const { return one(starts_word).any(is_in_word); }
    /// Digits, with any spaces around them.
    Cursor integer() const { return spaces().digits().spaces(); }

  private:
    template <class Test>
    static bool passes(char32_t c, const Test& test) {
        if constexpr (std::is_convertible_v<Test, View>) {
            return is_in(c, test);
        } else {
            return test(c);
        }
    }

    Cursor moved(bool has_matched, std::size_t count) const {
        Cursor after = *this;
        after.at_ = *this && has_matched ? at_ + count : nowhere;
        return after;
    }

    View text_;
    std::size_t at_;
};

/// A pattern, as a function from the cursor before it to the one after.
using Pattern = Cursor (*)(Cursor);

/// The first position from `start` on, the end included, at which a pattern matches; or `nowhere`.
template <class Matcher>
std::size_t search(View text, std::size_t start, const Matcher& pattern) {
    for (std::size_t at = start; at <= text.size(); ++at) {
        if (at % 4096 == 0) checkpoint();
        if (pattern(Cursor(text, at))) return at;
    }
    return nowhere;
}

}  // namespace sage_cf::text
