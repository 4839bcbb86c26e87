// Decodes, classifies and normalises the characters of the text that the reader parses. Text is stored as
// Unicode code points, not bytes, so the positions in error messages are those that a user would count.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace sage_cf::text {

using Text = std::u32string;
using View = std::u32string_view;

inline constexpr std::size_t nowhere = View::npos;

/// Decodes UTF-8. An invalid byte becomes a lone surrogate, which no token accepts.
Text from_utf8(std::string_view bytes);
std::string to_utf8(View text);

inline bool is_in(char32_t c, View set) { return set.find(c) != nowhere; }
inline bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
inline bool is_lower(char32_t c) { return c >= 'a' && c <= 'z'; }
inline bool is_upper(char32_t c) { return c >= 'A' && c <= 'Z'; }
inline bool is_latin(char32_t c) { return is_lower(c) || is_upper(c); }
inline bool is_in_line(char32_t c) { return c != '\n'; }
inline bool is_gap(char32_t c) { return c == ' ' || c == '\t'; }
bool is_space(char32_t c);
/// A letter or numeral of any script, or an underscore. Rare scripts are judged by their blocks.
bool is_in_word(char32_t c);
inline bool starts_word(char32_t c) { return is_in_word(c) && !is_digit(c); }
/// The digit that a superscript stands for, or 0.
char lowered_digit(char32_t c);
inline bool is_superscript(char32_t c) { return lowered_digit(c) != 0; }

View stripped(View text);

/// Replaces styled, full-width and look-alike characters by plain ones, such as the Unicode minus sign by
/// '-'. Each character gives exactly one, so positions do not change.
void make_plain(Text& text);

/// The text for a message, with a space in place of each character that may be unprintable.
std::string printable(View text);
/// The text in quotes, with an escape sequence for each character that may be unprintable.
std::string in_quotes(View text);

}  // namespace sage_cf::text
