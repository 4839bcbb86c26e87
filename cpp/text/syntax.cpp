#include "text/syntax.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "integer/refusals.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "text/tokens.hpp"

namespace sage_cf::text {
namespace {

using Kind = Token::Kind;

struct Call {
    Function function;
    std::string spelling;
    std::size_t position;
    std::size_t names_before = 0;
    std::size_t arguments = 0;  ///< those that it has from an earlier bracket
};

/// What has been read since a bracket opened.
struct Group {
    char opener = '\0';
    std::size_t position = 0;
    std::size_t depth = 0;
    std::optional<Call> call{};
    std::size_t arguments = 0, terms = 0, factors = 0;
    bool is_negative = false;
    /// Steps that wait for the end of the current atom, and of the current factor; innermost last.
    std::vector<Step> after_atom{}, after_factor{};
    /// A step that waits for the end of the group, and has the two sides of its operator as operands.
    std::optional<Step> after_sides{};
};

bool is_literal(Kind kind) { return kind == Kind::number || kind == Kind::fraction || kind == Kind::degrees; }

char closer_of(char opener) {
    return opener == '(' ? ')' : opener == '[' ? ']' : opener == '{' ? '}' : opener;
}

/// The word with single spaces, and none at its ends.
std::string on_one_line_of(const std::string& word) {
    Text result;
    const Text text = from_utf8(word);
    for (const char32_t c : stripped(text)) {
        if (!is_space(c) || result.back() != ' ') result += is_space(c) ? U' ' : c;
    }
    return to_utf8(result);
}

class Parser {
  public:
    explicit Parser(View text) : text_(text) {
        groups_.reserve(8);
        groups_.emplace_back();
    }

    Formula parse(Stretch stretch) && {
        Tokens tokens(text_, stretch.start, stretch.end);
        formula_.steps.reserve(std::min<std::size_t>(text_.size(), 256));
        previous_position_ = stretch.start;
        for (token_ = tokens.next(); token_.kind != Kind::end; token_ = std::move(following_)) {
            following_ = tokens.next();
            if (wants_operand_ || !read_operator()) read_operand();
            previous_kind_ = token_.kind;
            previous_position_ = token_.position;
        }
        if (previous_kind_ == Kind::start) throw InvalidInput("the text is empty");
        if (wants_operand_) throw Mistake("the text ends too soon", stretch.end);
        if (is_in_brackets())
            throw Mistake(std::string("this ") + group().opener + " is never closed", group().position);
        end_sum();
        return std::move(formula_);
    }

  private:
    Group& group() { return groups_.back(); }
    bool is_in_brackets() const { return groups_.size() > 1; }
    Cursor here() const { return Cursor(text_, token_.position); }
    Cursor after_token() const { return Cursor(text_, following_.position); }
    /// The text from the start of the previous token to that of this one.
    View gap() const { return text_.substr(previous_position_, token_.position - previous_position_); }
    [[noreturn]] void refuse(std::string problem) const {
        throw Mistake(std::move(problem), token_.position);
    }
    Step step(Action action, std::size_t arity, std::string word = {}) const {
        return {action, arity, token_.position, std::move(word)};
    }

    void add_atom(Action action) {
        formula_.steps.push_back(step(action, 0, std::move(token_.word)));
        end_atom();
    }

    void read_operand() {
        switch (token_.kind) {
            case Kind::number:
                return add_atom(Action::number);
            case Kind::fraction:
                return add_atom(Action::fraction);
            case Kind::degrees:
                return add_atom(Action::degrees);
            case Kind::name:
                return read_name();
            case Kind::open:
            case Kind::bar: {
                const std::size_t arguments = call_ ? call_->arguments : 0;
                groups_.push_back(
                    {token_.word[0], token_.position, deeper(), std::exchange(call_, {}), arguments});
                return;
            }
            case Kind::root:
                return wait_for_atom(Action::root_sign, token_.word);
            case Kind::minus:
                if (group().after_atom.empty() && group().after_factor.empty() && group().factors == 0) {
                    group().is_negative = !group().is_negative;
                } else {
                    (group().after_atom.empty() ? group().after_factor : group().after_atom)
                        .push_back(step(Action::negate, 1));
                }
                return;
            case Kind::plus:
                return;
            default:
                refuse("expected a number, a name or a bracket, but found " +
                       (token_.kind == Kind::superscript ? "an exponent" : on_one_line_of(token_.word)));
        }
    }

    std::size_t deeper() {
        const std::size_t depth = group().depth + group().after_atom.size() + 1;
        if (depth <= limits::nesting) return depth;
        throw Mistake("nesting is past the limit of " + with_commas(limits::nesting) + " levels",
                      token_.position, Mistake::Kind::past_limit);
    }

    void wait_for_atom(Action action, std::string_view word) {
        deeper();
        group().after_atom.push_back(step(action, 1, std::string(word)));
    }

    void begin_call(const Function& function, const std::string& word) {
        const Function* other = following_.word == "[" ? before_square_bracket(word) : nullptr;
        call_ = {other != nullptr ? *other : function, token_.word, token_.position, formula_.names.size()};
    }

    void read_name() {
        const std::string word = lowered(token_.word);
        const bool is_called = following_.kind == Kind::open;
        if (is_called) {
            check_call();
            if (const Function* function = algebraic_function(word)) return begin_call(*function, word);
        }
        if (word == "sqrt" || word == "cbrt")
            return wait_for_atom(Action::root_sign, word == "sqrt" ? "2" : "3");
        const std::string stem = word.substr(0, word.find_last_not_of("0123456789") + 1);
        if (const Function* function = stem.size() > 1 ? reserved_function(stem) : nullptr) {
            // As in \cos\frac{\pi}{7} or cos 20°, where the argument cannot be meant to go on.
            const Function* next = algebraic_function(following_.word);
            const bool is_whole =
                following_.kind == Kind::degrees || (next != nullptr && next->action == Action::quotient);
            if (stem != word || function->most > 1 || !is_whole)
                throw Mistake("write the argument of " + stem + " in brackets",
                              token_.position + stem.size());
            return wait_for_atom(function->action, function->name);
        }
        if ((word == "log" || word == "ln") && following_.kind == Kind::number) {
            // The same for the integers in log 2/log 3.
            const Cursor after = after_token().integer();
            if (!after.one(U")]}$") && !after.at_end() &&
                !after.one(U"/").spaces().maybe(U"\\").word({U"log", U"ln"}).not_before(is_in_word))
                throw Mistake("write the argument of " + token_.word + " in brackets", following_.position);
            group().after_atom.push_back(step(Action::log, 1, "log"));
            return;
        }
        if (is_called && read_other_call(word)) return;
        formula_.names.push_back(formula_.steps.size());
        add_atom(Action::name);
    }

    /// Returns false if the name before a bracket is a factor.
    bool read_other_call(const std::string& word) {
        if (here().word(U"E(").integer().one(U")")) {  // the root of unity of GAP and Sage
            begin_call({Action::unity}, word);
            return true;
        }
        const Function* function = transcendental_function(word);
        if ((function != nullptr || from_utf8(token_.word).size() > 1) && !stands_alone(token_.word)) {
            if (function == nullptr) refuse("unknown or not algebraic function " + shortened(token_.word));
            begin_call(*function, word);
            return true;
        }
        if (after_token().one(U"([").integer().one(U")]"))  // pi(100), phi(10) and x[1]
            refuse("ambiguous: a function, a subscript or a product? For a product, add *");
        return false;
    }

    void check_call() {
        for (const auto& [pattern, problem] : ambiguous_calls()) {
            if (pattern(here())) refuse(std::string("ambiguous: ") + problem);
        }
        for (const auto& [pattern, problem] : doubtful_calls()) {
            if (pattern(here())) formula_.doubts.push_back({problem, token_.position});
        }
    }

    /// Whether a name is a constant, or also stands without a bracket after it. Then it is no function.
    bool stands_alone(const std::string& name) {
        if (symbol(name)) return true;
        const auto [known, is_new] = stands_alone_.try_emplace(name);
        if (!is_new) return known->second;
        const Text word = from_utf8(name);
        return known->second = search(text_, 0, [&](Cursor at) {
                                   const Cursor end = at.word(word).not_before(is_in_word);
                                   return end &&
                                          (at.position() == 0 || !starts_word(text_[at.position() - 1])) &&
                                          !end.spaces().maybe(U"\\left").spaces().one(U"([{");
                               }) != nowhere;
    }

    /// Reads what follows an operand. Returns false if the token is left, as it starts the next.
    bool read_operator() {
        wants_operand_ = true;
        const Kind kind = token_.kind;
        if (kind == Kind::plus || kind == Kind::minus) {
            if (!is_in_brackets() && is_in('\n', gap())) read_line_start();
            end_term();
            group().is_negative = kind == Kind::minus;
        } else if (kind == Kind::times || kind == Kind::divide) {
            end_factor();
            if (kind == Kind::divide) group().after_factor.push_back(step(Action::invert, 1));
        } else if (kind == Kind::raise || kind == Kind::superscript) {
            if (previous_kind_ == Kind::superscript || is_loose_)
                refuse("ambiguous: add brackets to show what is raised to this power");
            group().after_factor.push_back(step(Action::power, 2));
            if (kind == Kind::superscript) add_atom(Action::fraction);
        } else if (kind == Kind::close || (kind == Kind::bar && group().opener == '|')) {
            close();
        } else if (kind == Kind::comma || kind == Kind::selector) {
            read_comma();
        } else if (kind == Kind::equals || kind == Kind::over) {
            read_sides(kind == Kind::equals);
        } else {
            check_product();
            end_factor();
            return false;
        }
        return true;
    }

    void read_line_start() {
        const auto blank_line = [](Cursor at) {
            return at.one(U"\n").any([](char32_t c) { return is_space(c) && c != '\n'; }).one(U"\n");
        };
        if (search(gap(), 0, blank_line) != nowhere)
            refuse("after a blank line this may be a second formula; give one, with no blank line");
        if (gap().find(U"\\\n") == nowhere) formula_.line_starts.push_back(token_.position);
    }

    void read_comma() {
        if (!group().call) {
            if (token_.word != "," || (group().opener != '[' && group().opener != '{'))
                refuse("unexpected comma (decimals take a point, digits no commas)");
            group().call = {{Action::list, {}, 1, any_number}, "a list", group().position};
        }
        end_sum();
        if (token_.kind == Kind::selector)
            group().after_atom.push_back(step(Action::selector, 1, token_.word));
    }

    void read_sides(bool is_equation) {
        const std::optional<Call>& call = group().call;
        const bool is_in_polynomial = call && call->function.binds && group().arguments == 0;
        if (group().after_sides || (is_equation && is_in_brackets() && !is_in_polynomial))
            refuse(is_equation ? "an equation has one =, outside all brackets" : "ambiguous: add brackets");
        end_sum();
        --group().arguments;
        group().after_sides = step(is_equation ? Action::equation : Action::quotient, 2);
    }

    /// Allows a product without * only where it has one meaning.
    void check_product() {
        if (is_in('\n', gap()))
            refuse("expected one formula, but these lines are two, or an operator is missing");
        if (is_literal(token_.kind)) refuse("an operator is missing");
        const std::vector<Step>& waiting = group().after_factor;
        if (!waiting.empty() && waiting[0].action == Action::invert && !is_from_mathematica_) {
            is_from_mathematica_ = is_from_mathematica(text_);
            if (!is_from_mathematica_)
                refuse("ambiguous: a/bc may mean (a/b)*c or a/(b*c); add * or brackets");
        }
        const auto braced = [](Cursor at) { return at.spaces().one(U"{").integer().one(U"}"); };
        if (previous_kind_ == Kind::number &&
            braced(braced(here().one(U"\\").maybe_one(U"dt").word(U"frac"))) &&
            std::ranges::all_of(waiting, [](const Step& each) { return each.action == Action::negate; }))
            formula_.doubts.push_back(
                {"this is read as a product, and not as a mixed number; add * or +", token_.position});
    }

    void close() {
        const char closer = token_.word[0];
        if (closer_of(group().opener) != closer) {
            refuse("this " + token_.word +
                   (is_in_brackets() ? std::string(" does not match ") + group().opener : " closes nothing"));
        }
        end_sum();
        Group closed = std::move(group());
        groups_.pop_back();
        if (closed.call) {
            closed.call->arguments = closed.arguments;
            if (!end_call(*closed.call, closer)) return;
        } else if (closer == '|') {
            formula_.steps.push_back({Action::abs, 1, closed.position});
        }
        end_atom();
    }

    /// Returns false if the next bracket has a further argument.
    bool end_call(Call& call, char closer) {
        const Function function = call.function;
        const auto is_between = [&](char first, const char* second) {
            return closer == first && following_.word == second;
        };
        const Function* with_subscript =
            is_between(']', "(") && call.arguments == 1 ? subscripted(call.spelling) : nullptr;
        if (with_subscript != nullptr) call.function = *with_subscript;
        // As in \frac{1}{2} and polrootsreal(f)[1].
        if (with_subscript != nullptr ||
            (call.arguments < function.least && (is_between('}', "{") || is_between(')', "[")))) {
            call_ = std::move(call);
            return false;
        }
        if (const char* problem =
                closer == ')' && call.arguments == 2 ? ambiguous_order(call.spelling) : nullptr)
            throw Mistake(std::string("ambiguous: ") + problem, call.position);
        if (const std::size_t count = std::clamp(call.arguments, function.least, function.most);
            count != call.arguments) {
            constexpr std::array counts{"one argument", "two arguments", "three arguments"};
            throw Mistake(call.spelling + " takes " + counts.at(count - 1), call.position);
        }
        std::string word = function.binds ? bind(call) : std::string(function.name);
        formula_.steps.push_back({function.action, call.arguments, call.position, std::move(word)});
        return true;
    }

    /// Makes the one unknown name in a call its variable, and returns it.
    std::string bind(const Call& call) {
        std::string variable;
        bool has_others = false;
        for (; formula_.names.size() > call.names_before; formula_.names.pop_back()) {
            Step& use = formula_.steps[formula_.names.back()];
            if (use.word != variable && symbol(use.word)) continue;
            has_others |= !variable.empty() && use.word != variable;
            variable = use.word;
            use.action = Action::variable;
        }
        if (variable.empty() || has_others)
            throw Mistake("a root can be named only of a polynomial with one variable", call.position);
        return variable;
    }

    void flush(std::vector<Step>& waiting) {
        for (; !waiting.empty(); waiting.pop_back()) formula_.steps.push_back(std::move(waiting.back()));
    }

    void end_atom() {
        wants_operand_ = false;
        is_loose_ = std::ranges::any_of(group().after_atom,
                                        [](const Step& each) { return each.action != Action::root_sign; });
        flush(group().after_atom);
    }

    void end_factor() {
        flush(group().after_factor);
        ++group().factors;
    }

    void end_term() {
        end_factor();
        const std::size_t factors = std::exchange(group().factors, 0);
        if (factors > 1) formula_.steps.push_back({Action::product, factors, previous_position_});
        if (std::exchange(group().is_negative, false))
            formula_.steps.push_back({Action::negate, 1, previous_position_});
        ++group().terms;
    }

    void end_sum() {
        end_term();
        const std::size_t terms = std::exchange(group().terms, 0);
        if (terms > 1) formula_.steps.push_back({Action::sum, terms, previous_position_});
        if (std::optional<Step> sides = std::exchange(group().after_sides, {}))
            formula_.steps.push_back(std::move(*sides));
        if (!is_in_brackets()) formula_.term_count += terms;
        ++group().arguments;
    }

    View text_;
    Formula formula_;
    std::vector<Group> groups_;
    Token token_, following_;
    Kind previous_kind_ = Kind::start;
    std::size_t previous_position_ = 0;
    std::optional<Call> call_;  ///< the function whose bracket comes next
    bool wants_operand_ = true;
    bool is_loose_ = false;  ///< the last atom was like ∛-8, of which a power would have two readings
    bool is_from_mathematica_ = false;
    std::map<std::string, bool> stands_alone_;
};

}  // namespace

Formula parse(View text, Stretch stretch) { return Parser(text).parse(stretch); }

std::string shortened(const std::string& name) {
    const Text text = from_utf8(name);
    return in_quotes(text.size() <= 30 ? text : text.substr(0, 27) + U"...");
}

}  // namespace sage_cf::text
