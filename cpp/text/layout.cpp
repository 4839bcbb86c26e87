#include "text/layout.hpp"

#include <algorithm>

#include "text/spellings.hpp"

namespace sage_cf::text {
namespace {

/// A frame ends within this many characters of the end.
constexpr std::size_t longest_tail = 200;
constexpr std::size_t tab_width = 8;

constexpr const char* on_one_line =
    "paste the form on one line (InputForm in Mathematica, lprint in Maple, str in SymPy)";

/// Calls `visit` with the start and the end of each line.
template <class Visit>
void for_each_line(View text, const Visit& visit) {
    for (std::size_t start = 0; start <= text.size();) {
        checkpoint();
        const std::size_t end = std::min(text.find('\n', start), text.size());
        visit(start, end);
        start = end + 1;
    }
}

void rewrite_slots(Text& text, std::vector<Remark>& doubts) {
    if (spreadsheet_error(stripped(text)) == stripped(text).size()) {
        throw Mistake(
            "this is a spreadsheet's error, in place of what it took for a formula; format the column as "
            "text",
            text.find('#'));
    }
    const auto is_first_slot = [&text](std::size_t at) {
        return !!Cursor(text, at).word(U"#1").not_before(is_digit);
    };
    if (is_pure_function(text)) {
        for (std::size_t at = 0; at < text.size(); ++at) {
            if (is_first_slot(at)) text[at + 1] = ' ';
            text[at] = text[at] == '#' ? slot : text[at] == '&' ? U' ' : text[at];
        }
        return;
    }
    for_each_line(text, [&](std::size_t start, std::size_t end) {
        const View line = View(text).substr(start, end - start);
        const std::size_t at = line.find('#');
        if (!doubts.empty() || at == nowhere || !is_first_slot(start + at)) return;
        const std::size_t before = line.substr(0, at).find_last_not_of(U" \t");
        if (before != nowhere && !is_space(line[before]))
            doubts.push_back(
                {"#1 is read as a comment; if it is Mathematica's variable, end with &", start + at});
    });
}

Text without_tabs(View line) {
    Text result;
    std::size_t start = 0;
    for (const char32_t c : line) {
        result.append(c == '\t' ? tab_width - (result.size() - start) % tab_width : 1, c == '\t' ? U' ' : c);
        if (c == '\r') start = result.size();
    }
    return result;
}

bool has_only_digits(View line) {
    return !!Cursor(line)
                 .spaces()
                 .one(is_digit)
                 .any([](char32_t c) { return is_digit(c) || is_space(c); })
                 .at_end();
}

/// Whether a line of digits begins just after the end of an operand in the line below.
bool has_exponents(View line, View below) {
    if (!has_only_digits(line)) return false;
    const std::size_t column = without_tabs(line.substr(0, Cursor(line).spaces().position())).size();
    if (column == 0) return false;
    const Text under = without_tabs(below.substr(0, column + 1));
    const Cursor after =
        Cursor(under, column - 1).one([](char32_t c) { return is_in_word(c) || c == ')' || c == ']'; });
    return after.at_end() || after.one(U" ");
}

/// The position of what may be the bar of a fraction, or `nowhere`.
std::size_t bar_in(View above, View line, View below) {
    if (stripped(above).empty() || stripped(below).empty()) return nowhere;
    if (stripped(line) == U"-") return 0;
    const std::size_t bar = search(line, 0, [line](Cursor at) {
        at = at.only_if(at.position() == 0 || is_space(line[at.position() - 1]));
        return (at.one(U"-").some(U"-") | at.some(U"─")).not_before([](char32_t c) { return !is_space(c); });
    });
    return bar == nowhere && has_only_digits(above) && has_only_digits(below) ? line.find('-') : bar;
}

/// Refuses a formula that is drawn in two dimensions. Its lines would be taken for terms of a sum.
void check_lines(View text) {
    const auto line_at = [text](std::size_t start) {
        const Cursor at(text, start);
        return at.until(at.up_to(U"#\n"));
    };
    View above;
    for_each_line(text, [&](std::size_t start, std::size_t end) {
        const View line = line_at(start);
        const View below = line_at(end + 1);
        if (has_exponents(line, below)) {
            throw Mistake(std::string("these look like exponents on a line of their own; ") + on_one_line,
                          start + Cursor(line).spaces().position());
        }
        if (const std::size_t bar = bar_in(above, line, below); bar != nowhere)
            throw Mistake(std::string("this looks like the bar of a fraction; ") + on_one_line, start + bar);
        above = line;
    });
}

}  // namespace

Stretch find_formula(Text& text, std::vector<Remark>& doubts) {
    make_plain(text);
    if (is_in('#', text)) rewrite_slots(text, doubts);
    if (is_in('\n', text)) {
        // These marks start a comment only at the start of a line, since elsewhere they are arithmetic.
        for_each_line(text, [&text](std::size_t start, std::size_t end) {
            if (!Cursor(text, start).any(is_gap).word({U"//", U"\\\\"})) return;
            std::fill_n(&text[start], end - start, U' ');
            text[start] = '#';
        });
        check_lines(text);
    }
    for (Stretch formula{0, text.size()};;) {
        checkpoint();
        while (formula.end > formula.start && is_space(text[formula.end - 1])) --formula.end;
        const View inside = View(text).substr(0, formula.end);
        Cursor at = Cursor(inside, formula.start).spaces();
        while (at.one(U"#")) at = at.any(is_in_line).spaces();
        formula.start = at.position();
        const auto frame =
            std::ranges::find_if(frames(), [&at](const Frame& each) { return !!each.head(at); });
        if (frame == frames().end()) return formula;
        const std::size_t start = frame->head(at).position();
        const std::size_t end = search(inside, std::max(start + longest_tail, formula.end) - longest_tail,
                                       [&frame](Cursor tail) { return frame->tail(tail).at_end(); });
        if (end == nowhere) return formula;
        formula = {start, end};
    }
}

}  // namespace sage_cf::text
