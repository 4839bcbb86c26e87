#include "text/spellings.hpp"

#include <algorithm>
#include <initializer_list>

namespace sage_cf::text {
namespace {

using enum Action;

/// Whether a list of words, with single spaces between them, has this one.
bool has_word(std::string_view words, std::string_view word) {
    for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
            return word.find(' ') == std::string_view::npos;
    }
    return false;
}

struct Spelling {
    std::string_view words;
    Function function;
};

const Function* find(std::span<const Spelling> table, std::string_view word) {
    const auto entry =
        std::ranges::find_if(table, [word](const Spelling& s) { return has_word(s.words, word); });
    return entry == table.end() ? nullptr : &entry->function;
}

constexpr Spelling reserved_functions[]{
    {"sqrt", {square_root}},
    {"cos", {circular, "cos"}},
    {"sin", {circular, "sin"}},
    {"tan", {circular, "tan"}},
    {"cot", {circular, "cot"}},
    {"sec", {circular, "sec"}},
    {"csc", {circular, "csc"}},
    {"cbrt cuberoot", {cube_root}},
    {"abs", {Action::abs}},
    {"exp", {Action::exp, "exp"}},
    {"real_nth_root real_root surd", {real_root, {}, 2, 2}},
    {"frac dfrac tfrac cfrac", {quotient, {}, 2, 2}},
};

constexpr Spelling other_algebraic_functions[]{
    {"sqrtn root nth_root", {Action::principal_root, {}, 2, 2}},
    {"power pow", {Action::power, {}, 2, 2}},
    {"rational divide", {quotient, {}, 2, 2}},
    {"plus add", {sum, {}, 1, any_number}},
    {"times mul", {product, {}, 1, any_number}},
    {"eq equal", {equation, {}, 2, 2}},
    {"integer", {integer}},
    {"pol", {leading_first}},
    {"polrev polynomial", {constant_first}},
    {"crootof complexrootof complex_root_of", {root_from_0, {}, 2, 2, true}},
    {"polrootsreal", {root_from_1, {}, 2, 2, true}},
    {"rootof", {selected_root, {}, 1, 3, true}},
};

constexpr Spelling transcendental_functions[]{
    {"log ln", {Action::log, "log", 1, 2}},
    {"log2 log_2", {Action::log2, "log2"}},
    {"log10 log_10", {Action::log10, "log10"}},
    {"arcsin asin", {call, "arcsin"}},
    {"arccos acos", {call, "arccos"}},
    {"arctan atan", {call, "arctan"}},
    {"arccot acot", {call, "arccot"}},
    {"arcsec asec", {call, "arcsec"}},
    {"arccsc acsc", {call, "arccsc"}},
    {"arctan2 atan2", {call, "arctan2", 2, 2}},
    {"sinh", {call, "sinh"}},
    {"cosh", {call, "cosh"}},
    {"tanh", {call, "tanh"}},
    {"coth", {call, "coth"}},
    {"sech", {call, "sech"}},
    {"csch", {call, "csch"}},
    {"arcsinh asinh", {call, "arcsinh"}},
    {"arccosh acosh", {call, "arccosh"}},
    {"arctanh atanh", {call, "arctanh"}},
    {"arccoth acoth", {call, "arccoth"}},
    {"arcsech asech", {call, "arcsech"}},
    {"arccsch acsch", {call, "arccsch"}},
    {"gamma γ", {call, "gamma"}},
    {"zeta ζ", {call, "zeta"}},
    {"arg", {call, "arg"}},
    {"factorial", {call, "factorial"}},
    {"erf", {call, "erf"}},
    {"erfc", {call, "erfc"}},
    {"real_part real re", {part, "real_part"}},
    {"imag_part imag im", {part, "imaginary_part"}},
    {"conjugate conj", {part, "conjugate"}},
    // Systems put the branch of LambertW at either end, and Maple's Ei of two arguments is another function.
    {"lambert_w", {call, "lambert_w", 1, 2}},
    {"lambertw productlog", {call, "lambert_w"}},
    {"ei expintegralei", {call, "Ei"}},
    {"psi ψ polygamma", {call, "psi", 1, 2}},
    {"digamma", {call, "psi"}},
    {"polylog", {call, "polylog", 2, 2}},
    {"hurwitz_zeta hurwitzzeta zetahurwitz", {call, "hurwitz_zeta", 2, 2}},
    {"besselj bessel_j", {call, "bessel_J", 2, 2}},
    {"bessely bessel_y", {call, "bessel_Y", 2, 2}},
    {"besseli bessel_i", {call, "bessel_I", 2, 2}},
    {"besselk bessel_k", {call, "bessel_K", 2, 2}},
};

/// Mathematica may print a third argument of Root, a method.
constexpr Spelling square_bracket_functions[]{
    {"root", {root_from_1, {}, 2, 3, true}},
    {"log", {base_and_log, "Log", 1, 2}},
};

constexpr Spelling subscripted_functions[]{
    {"log", {base_and_log, "Log", 2, 2}},
    {"psi", {call, "psi", 2, 2}},
};

constexpr Reading ambiguous[]{
    {[](Cursor at) { return at.word({U"γ", U"\\gamma"}).spaces().maybe(U"\\left").one(U"("); },
     "Euler's constant, or a function? Write euler_gamma* or Gamma"},
    {[](Cursor at) { return at.word(U"EI("); },
     "GAP's square root of -n, or the exponential integral? Write sqrt(-n) or Ei"},
    {[](Cursor at) { return at.word(U"e(").integer().one(U"/").integer().one(U")"); },
     "exp(2*pi*I*x), or a product with e? Write exp or *"},
    {[](Cursor at) { return at.word(U"O(").some(is_in_word).spaces().word({U"^", U"**"}); },
     "an error term, or a product with a variable? Leave it out, or add *"},
    {[](Cursor at) {
         const Cursor after = at.one(is_lower).some(is_lower).one(U"[").digits().word(U"](");
         return after.only_if(after && !at.word({U"log[", U"psi[", U"polrootsreal["}));
     },
     "a subscript, or a factor? Add *"},
};

constexpr Reading doubtful[]{
    {[](Cursor at) {
         const Cursor first = at.word(U"psi(").spaces();
         const Cursor second = first.integer().one(U",").spaces();
         const Cursor end = second.integer().one(U")");
         return end.only_if(end && first.until(first.digits()) != second.until(second.digits()));
     },
     "the order is read first, as in Sage and not as in PARI; to say so, write polygamma"},
    {[](Cursor at) { return at.word(U"arccot(").up_to(U"()-").one(U"-"); },
     "arccot(x) is read as arctan(1/x), as in Sage and not as in Maple; or write acot"},
};

/// K.<a> in Sage, and K<a> in Magma.
Cursor generator(Cursor at) { return at.name().maybe(U".").one(U"<").name().one(U">"); }

Cursor assignment(Cursor at) { return at.name().spaces().one(U"=").spaces(); }

/// A semicolon, or else a line feed, among the spaces that follow.
Cursor end_of_statement(Cursor at) {
    return at.spaces().one(U";") | at.any([](char32_t c) { return is_space(c) && c != '\n'; }).one(U"\n");
}

Cursor prompt(Cursor at) {
    const Cursor label = at.word({U"Out", U"In"}).maybe_one(is_space).one(U"[").digits().one(U"]");
    return at.one(U"%").digits().spaces().one(U"=") |
           (label.word(U"//").some(is_in_word) | label).spaces().word({U":=", U"=", U":"}) |
           at.word({U"sage:", U">>>", U">", U"?"}) | at.word(U"gp").spaces().one(U">");
}

Cursor ring(Cursor at) {
    at = generator(at).spaces().maybe(U":").one(U"=").spaces();
    for (Cursor close = at.word(U"PolynomialRing("); (close = close.up_to(U")\n").one(U")"));) {
        if (const Cursor end = end_of_statement(close)) return end;
    }
    return end_of_statement(at.one(U"QZ").one(U"QZ").word(U"[]"));
}

Cursor given_name(Cursor at) {
    const Cursor coercion = at.name().spaces().one(U"!");
    return (generator(at) | at.name()).spaces().word(U":=") | generator(at).spaces().one(U"=") |
           coercion.only_if(!!coercion.spaces().one(U"["));
}

/// The names and flags after a polynomial in a call, and the end of the call.
Cursor last_arguments(Cursor at) {
    const auto value = [](Cursor start) {
        return start.one(U"'").name().one(U"'") | start.one(U"\"").name().one(U"\"") | start.name();
    };
    for (Cursor next = at; (next = at.one(U",").spaces());)
        at = (value(assignment(next)) | value(next) | next.one(U"01")).spaces();
    return at.one(U")").any([](char32_t c) { return is_space(c) || c == ';' || c == ':'; });
}

Cursor nothing(Cursor at) { return at; }

Cursor environment(Cursor at) { return at.word({U"equation", U"displaymath"}).maybe(U"*").one(U"}"); }

constexpr Frame all_frames[]{
    {prompt, nothing},
    // The ring, and a name for the formula
    {ring, nothing},
    {[](Cursor at) {
         at = assignment(at).word({U"polygen(", U"var(", U"Symbol(", U"symbols("});
         return end_of_statement(at.up_to(U"()").one(U")"));
     },
     nothing},
    {given_name, nothing},
    // A field, by its polynomial
    {[](Cursor at) { return (assignment(at) | at).word({U"NumberField(", U"nfinit(", U"bnfinit("}); },
     last_arguments},
    {[](Cursor at) {
         const Cursor field = at.word(U"Number Field ");
         at = (field.word(U"in ").some(is_in_word).one(U" ") | field).word(U"with ") | at;
         return at.one(U"Dd").word(U"efining polynomial").maybe(U":");
     },
     [](Cursor at) { return at.maybe(U"over the Rational Field"); }},
    {[](Cursor at) {
         at = at.maybe(U"Pure").word(U"Poly(");
         return at.only_if(!at.spaces().one(U"["));
     },
     last_arguments},
    // Mathematics in LaTeX and in Wikipedia
    {[](Cursor at) { return at.word(U"$$"); }, [](Cursor at) { return at.word(U"$$").maybe_one(U".,"); }},
    {[](Cursor at) { return at.word(U"$").not_before(U"."); },
     [](Cursor at) { return at.word(U"$").maybe_one(U".,"); }},
    {[](Cursor at) { return at.word(U"\\("); }, [](Cursor at) { return at.word(U"\\)").maybe_one(U".,"); }},
    {[](Cursor at) { return at.word(U"\\["); }, [](Cursor at) { return at.word(U"\\]").maybe_one(U".,"); }},
    {[](Cursor at) { return environment(at.word(U"\\begin{")); },
     [](Cursor at) { return environment(at.word(U"\\end{")); }},
    {[](Cursor at) {
         at = at.one(U"{").spaces().word({U"\\displaystyle", U"\\textstyle"});
         return at.only_if(!!at.up_to(U"{}=").one(U"{="));
     },
     [](Cursor at) { return at.one(U"}"); }},
    {[](Cursor at) { return at.any(U":").word(U"<math").up_to(U">").one(U">"); },
     [](Cursor at) { return at.word(U"</math>").maybe_one(U".,"); }},
};

}  // namespace

std::string lowered(std::string_view name) {
    std::string word(name);
    for (char& c : word) c = is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
    return word == "Γ" ? "γ" : word == "Ζ" ? "ζ" : word == "Ψ" ? "ψ" : word;
}

const Function* reserved_function(std::string_view word) { return find(reserved_functions, word); }

const Function* algebraic_function(std::string_view word) {
    const Function* function = reserved_function(word);
    return function != nullptr ? function : find(other_algebraic_functions, word);
}

const Function* transcendental_function(std::string_view word) {
    return find(transcendental_functions, word);
}
const Function* before_square_bracket(std::string_view word) { return find(square_bracket_functions, word); }
const Function* subscripted(std::string_view name) { return find(subscripted_functions, name); }

std::optional<Symbol> symbol(std::string_view name) {
    if (has_word("pi Pi PI π", name)) return Symbol::pi;
    if (has_word("golden_ratio GoldenRatio phi varphi φ", name)) return Symbol::golden_ratio;
    if (has_word("I i", name)) return Symbol::imaginary_unit;
    if (has_word("e E", name)) return Symbol::e;
    if (has_word("° Degree", name)) return Symbol::degree;
    return std::nullopt;
}

bool is_possible_variable(std::string_view name) { return has_word("phi varphi φ I i e E", name); }

std::string_view named_constant(std::string_view word) {
    return has_word("euler euler_gamma eulergamma", word) ? "euler_gamma"
           : word == "catalan"                            ? "catalan"
                                                          : "";
}

bool is_not_algebraic(std::string_view word) {
    return has_word("oo ∞ inf infty infinity nan khinchin glaisher mertens twinprime", word) ||
           !named_constant(word).empty();
}

bool is_reserved(std::string_view name) {
    const std::string word = lowered(name);
    return symbol(name) || reserved_function(word) != nullptr || is_not_algebraic(word);
}

bool is_greek_letter(std::string_view word) {
    return has_word(
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi "
        "chi psi omega ell",
        word.starts_with("var") ? word.substr(3) : word);
}

bool is_blank_command(std::string_view name) {
    return has_word(
        "left right big bigl bigr bigg biggl biggr Big Bigl Bigr Bigg Biggl Biggr quad qquad displaystyle "
        "textstyle "
        "scriptstyle mathrm mathit mathbf",
        name);
}

std::span<const Reading> ambiguous_calls() { return ambiguous; }
std::span<const Reading> doubtful_calls() { return doubtful; }

const char* ambiguous_order(std::string_view name) {
    if (name == "Log") return "Magma has the base first, and GAP has it last; write log(x)/log(b)";
    return name == "Arctan2" ? "systems differ on whether x or y comes first; write arctan2(y, x)" : nullptr;
}

std::span<const Frame> frames() { return all_frames; }

bool is_from_mathematica(View text) {
    return search(text, 0, [text](Cursor at) {
               const bool starts = at.position() == 0 || !is_in_word(text[at.position() - 1]);
               return at.peek() == '&' || at.peek() == slot ||
                      at.only_if(starts).one(is_upper).some(is_latin).one(U"[");
           }) != nowhere;
}

bool is_pure_function(View text) {
    return search(text, text.find('#'), [](Cursor at) {
               const Cursor after = at.one(U"&").spaces();
               return at.one(U"#").maybe(U"1").spaces().one(U"^").spaces().one(is_digit) | after.one(U",])") |
                      after.at_end();
           }) != nowhere;
}

std::size_t spreadsheet_error(View text) {
    const Cursor at(text);
    const auto may_follow = [](char32_t c) { return is_space(c) || is_in(c, U",;\""); };
    const auto ends = [&](Cursor end) { return end.at_end() | end.only_if(may_follow(end.peek())); };
    const auto is_inside = [](char32_t c) { return !is_space(c) && !is_lower(c) && !is_in(c, U",;#"); };
    Cursor found = ends(at.word({U"#N/A", U"#NV"}));
    for (Cursor next = at.one(U"#").one(is_inside); next; next = next.one(is_inside))
        found = ends(next.one(U"?!")) | found;
    return found ? found.position() : 0;
}

}  // namespace sage_cf::text
