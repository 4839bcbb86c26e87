#include "text/characters.hpp"

#include <algorithm>
#include <cstdio>
#include <initializer_list>
#include <utility>

namespace sage_cf::text {
namespace {

bool is_within(char32_t c, std::initializer_list<std::pair<char32_t, char32_t>> ranges) {
    return std::ranges::any_of(ranges,
                               [c](const auto& range) { return range.first <= c && c <= range.second; });
}

/// The letter or digit that one of Unicode's mathematical alphabets has at this place.
char32_t unstyled(char32_t c) {
    constexpr View greek = U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
    if (c >= 0x1D400 && c <= 0x1D6A3) return (c - 0x1D400) % 52 + ((c - 0x1D400) % 52 < 26 ? 'A' : 'a' - 26);
    if (c >= 0x1D6A8 && c <= 0x1D7C9) return greek[(c - 0x1D6A8) % greek.size()];
    if (c >= 0x1D7CE && c <= 0x1D7FF) return '0' + (c - 0x1D7CE) % 10;
    constexpr View styled = U"ℂℊℋℌℍℎℐℑℒℓℕℙℚℛℜℝℤℨℬℭℯℰℱℳℴℹℼℽℾℿⅅⅆⅇⅈⅉ";
    constexpr View plain = U"CgHHHhIILlNPQRRRZZBCeEFMoiπγΓΠDdeij";
    static_assert(styled.size() == plain.size());
    const std::size_t place = styled.find(c);
    return place == nowhere ? c : plain[place];
}

char32_t plain_character(char32_t c) {
    if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFF01 + '!';
    if (is_in(c, U"\u2010\u2011\u2012\u2013\u2014\u2212\ufe63")) return '-';
    if (is_in(c, U"\u00d7\u00b7\u2022\u2217\u2219\u22c5\u2062")) return '*';
    if (is_in(c, U"\u00f7\u2044\u2215")) return '/';
    if (is_in(c, U"\u200b\u2060\u2061\u3000\ufeff")) return ' ';
    return c == 0x2C6 ? '^' : c == 0x3D5 ? U'φ' : unstyled(c);
}

/// Whether c is in one of the common blocks that are wholly visible.
bool is_printable(char32_t c) {
    // The mathematical alphabets have gaps, where a letter stands in an earlier block.
    constexpr View gaps =
        U"\U0001D455\U0001D49D\U0001D4A0\U0001D4A1\U0001D4A3\U0001D4A4\U0001D4A7\U0001D4A8\U0001D4AD"
        U"\U0001D4BA\U0001D4BC\U0001D4C4"
        U"\U0001D506\U0001D50B\U0001D50C\U0001D515\U0001D51D\U0001D53A\U0001D53F\U0001D545\U0001D547"
        U"\U0001D548\U0001D549\U0001D551";
    return is_within(
               c, {{0x20, 0x7E},     {0xA1, 0xAC},     {0xAE, 0x377},    {0x391, 0x3A1},   {0x3A3, 0x52F},
                   {0x5D0, 0x5EA},   {0x621, 0x66F},   {0x1400, 0x167F}, {0x1D00, 0x1DBF}, {0x1E00, 0x1EFF},
                   {0x2010, 0x2027}, {0x2030, 0x205E}, {0x2070, 0x2071}, {0x2074, 0x208E}, {0x20A0, 0x20BF},
                   {0x2100, 0x218B}, {0x2190, 0x2426}, {0x2460, 0x2B73}, {0x3001, 0x303F}, {0x3041, 0x3096},
                   {0x30A0, 0x30FF}, {0x4E00, 0x9FA5}, {0xAC00, 0xD7A3}, {0xFE54, 0xFE66}, {0xFF01, 0xFF9F},
                   {0xFFFD, 0xFFFD}}) ||
           (unstyled(c) != c && !is_in(c, gaps));
}

}  // namespace

Text from_utf8(std::string_view bytes) {
    Text text;
    text.reserve(bytes.size());
    for (std::size_t at = 0; at < bytes.size();) {
        const auto byte = [&](std::size_t k) -> char32_t {
            return at + k < bytes.size() ? static_cast<unsigned char>(bytes[at + k]) : 0;
        };
        const std::size_t length = byte(0) < 0xC2 || byte(0) > 0xF4 ? 1
                                   : byte(0) < 0xE0                 ? 2
                                   : byte(0) < 0xF0                 ? 3
                                                                    : 4;
        char32_t c = length == 1 ? byte(0) : byte(0) & (0x7F >> length);
        bool is_whole = length > 1 || c < 0x80;
        for (std::size_t k = 1; k < length; ++k) {
            is_whole &= (byte(k) & 0xC0) == 0x80;
            c = c << 6 | (byte(k) & 0x3F);
        }
        is_whole &= length < 3 || (c >= (length == 3 ? 0x800 : 0x10000) && c <= 0x10FFFF);
        text.push_back(is_whole ? c : 0xDC00 + byte(0));
        at += is_whole ? length : 1;
    }
    return text;
}

std::string to_utf8(View text) {
    std::string bytes;
    bytes.reserve(text.size());
    for (const char32_t c : text) {
        const int more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        bytes.push_back(static_cast<char>(more == 0 ? c : (0xFF80 >> more) | c >> (6 * more)));
        for (int k = more - 1; k >= 0; --k) bytes.push_back(static_cast<char>(0x80 | (c >> (6 * k) & 0x3F)));
    }
    return bytes;
}

bool is_space(char32_t c) {
    if (c < 0x80) return (c >= 9 && c <= 13) || (c >= 28 && c <= 32);
    return (c >= 0x2000 && c <= 0x200A) || is_in(c, U"\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000");
}

bool is_in_word(char32_t c) {
    if (c < 0x80) return is_latin(c) || is_digit(c) || c == '_';
    return is_in(c, U"ª²³µ¹º¼½¾") || is_within(c, {{0xC0, 0xD6},
                                                   {0xD8, 0xF6},
                                                   {0xF8, 0x2C1},
                                                   {0x386, 0x167F},
                                                   {0x1681, 0x1FFF},
                                                   {0x2070, 0x2079},
                                                   {0x207F, 0x2089},
                                                   {0x2150, 0x2189},
                                                   {0x3041, 0xD7FF}});
}

char lowered_digit(char32_t c) {
    const std::size_t place = c < 0x80 ? nowhere : View(U"⁰¹²³⁴⁵⁶⁷⁸⁹").find(c);
    return place == nowhere ? '\0' : static_cast<char>('0' + place);
}

View stripped(View text) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

void make_plain(Text& text) {
    for (char32_t& c : text) {
        if (c >= 0x80) c = plain_character(c);
    }
}

std::string printable(View text) {
    Text shown(text);
    std::ranges::replace_if(shown, [](char32_t c) { return !is_printable(c); }, U' ');
    return to_utf8(shown);
}

std::string in_quotes(View text) {
    const char quote = is_in('\'', text) && !is_in('"', text) ? '"' : '\'';
    std::string result(1, quote);
    for (const char32_t c : text) {
        if (c == '\\' || c == static_cast<char32_t>(quote)) result += '\\';
        char escape[12];
        std::snprintf(escape, sizeof escape,
                      c < 0x100     ? "\\x%02x"
                      : c < 0x10000 ? "\\u%04x"
                                    : "\\U%08x",
                      static_cast<unsigned>(c));
        result += is_printable(c) ? to_utf8({&c, 1}) : escape;
    }
    return result + quote;
}

}  // namespace sage_cf::text
