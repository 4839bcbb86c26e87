#include "text/reader.hpp"

#include <algorithm>
#include <set>

#include "support/limits.hpp"
#include "support/memory.hpp"
#include "text/evaluation.hpp"
#include "text/factors.hpp"
#include "text/solver_files.hpp"

namespace sage_cf::text {
namespace {

/// The characters on each side of a place that a message shows.
constexpr std::size_t context = 24;

/// The memory for the steps, values and nodes of a text, for each of its characters that is no digit.
constexpr double bytes_per_character = 300;

std::string with_place(const Remark& remark, View text) {
    const std::size_t at = remark.position;
    const std::size_t start = text.substr(0, at).rfind('\n') + 1;
    const std::size_t end = std::min(text.find('\n', at), text.size());
    const bool has_lines = !Cursor(text).any(is_in_line).spaces().at_end();
    const std::string line =
        "line " + std::to_string(std::ranges::count(text.substr(0, at), '\n') + 1) + ", ";
    const std::size_t before = std::min(at - start, context);
    return remark.problem + ", at " + (has_lines ? line : "") + "column " + std::to_string(at - start + 1) +
           ": " + (before < at - start ? "..." : "") + printable(text.substr(at - before, before)) + ">>>" +
           printable(text.substr(at, std::min(end - at, context))) + (end - at > context ? "..." : "");
}

/// Returns `work()`, and puts the place of its mistake into words.
template <class Work>
auto with_places(View text, const Work& work) {
    try {
        return work();
    } catch (const Mistake& mistake) {
        const std::string message = with_place(mistake.remark, text);
        if (mistake.kind == Mistake::Kind::division_by_zero) throw DivisionByZero(message);
        if (mistake.kind == Mistake::Kind::past_limit) throw PastLimit(message);
        throw InvalidInput(message);
    }
}

/// The uses of names that can only be variables.
std::vector<const Step*> unknown_names(const Formula& formula) {
    std::vector<const Step*> uses;
    for (const std::size_t index : formula.names) {
        checkpoint();
        const Step& use = formula.steps[index];
        if (uses.empty() || use.word != uses.back()->word) {
            if (symbol(use.word) || !named_constant(lowered(use.word)).empty()) continue;
            if (is_not_algebraic(lowered(use.word)))
                throw Mistake(use.word + " is not an algebraic number", use.position);
            uses.push_back(&use);
        }
    }
    return uses;
}

bool has_variable(const Formula& formula) {
    const Action last = formula.steps.back().action;
    return last == Action::list || last == Action::constant_first || last == Action::leading_first ||
           !std::ranges::all_of(formula.names,
                                [&](std::size_t index) { return is_reserved(formula.steps[index].word); });
}

/// The end of the head of f(x) = x^2 - 2. In x(x) = 2 the brackets are a factor.
Cursor function_head(View text, Stretch stretch) {
    const Cursor start(text, stretch.start);
    const Cursor inside = start.one(U"fghpqFGHPQ").maybe(U"\\left").one(U"([");
    const Cursor end =
        inside.name().maybe(U"\\right").one(U")]").spaces().maybe(U":").one(U"=").not_before(U"=");
    if (!end || (inside.peek() == start.peek() && inside.one(starts_word).one(U")]")))
        return end.only_if(false);
    View variable = inside.until(inside.name());
    if (variable.size() > 1 && variable.ends_with('_')) variable.remove_suffix(1);
    return end.only_if(text.substr(0, stretch.end).find(variable, end.position()) != nowhere);
}

/// A text in plain characters, and its formula without the name that it may be given.
struct Parsed {
    Parsed(View given, bool wants_number) {
        if (given.size() > 1 << 12) {
            const auto digits = std::ranges::count_if(given, is_digit);
            require_memory(bytes_per_character * static_cast<double>(std::ssize(given) - digits) +
                               8 * static_cast<double>(digits),
                           "reading a text");
        }
        text = given;
        std::vector<Remark> doubts;
        formula = without_head(find_formula(text, doubts), wants_number);
        formula.doubts.insert(formula.doubts.begin(), doubts.begin(), doubts.end());
    }

    Formula without_head(Stretch stretch, bool wants_number) const {
        if (const Cursor head = function_head(text, stretch))
            return parse(text, {head.position(), stretch.end});
        // The head of f = x^2 - 2 may also be the left side of an equation for f.
        const Cursor start = Cursor(View(text).substr(0, stretch.end), stretch.start).maybe(U"\\");
        if (const Cursor head = start.name().spaces().one(U"=").not_before(U"=")) {
            if (const std::string name = to_utf8(start.until(start.name())); !is_reserved(name)) {
                Formula rest = parse(text, {head.position(), stretch.end});
                const auto is_the_name = [&name](const Step* use) { return use->word == name; };
                if (std::ranges::none_of(unknown_names(rest), is_the_name) &&
                    (wants_number || has_variable(rest)))
                    return rest;
            }
        }
        const std::size_t body = is_in('\n', text) ? msolve_start(text) : 0;
        Formula whole = parse(text, {body != 0 ? body : stretch.start, stretch.end});
        if (body != 0) whole.line_starts.clear();  // only a comma ends a polynomial there
        return whole;
    }

    Text text;
    Formula formula;
};

/// Whether a name such as x2 may be a power whose sign was lost in copying.
bool may_have_lost_exponent(const Step* use) {
    const Text name = from_utf8(use->word);
    const Cursor digits = Cursor(name).one(is_latin);
    return digits.digits().at_end() && digits.not_before(U"0") && !digits.one(U"1").at_end();
}

/// The name of a constant that is the variable, as the text has no other; or an empty one.
std::string constant_as_variable(const Formula& formula) {
    std::set<std::string> candidates;
    for (const std::size_t index : formula.names) {
        if (is_possible_variable(formula.steps[index].word)) candidates.insert(formula.steps[index].word);
    }
    std::string name = candidates.size() == 1 ? *candidates.begin() : "";
    if (name != "e" && name != "E") return name;
    for (const Step& step : formula.steps) {
        if (step.action == Action::number && step.word.find(name) != std::string::npos)
            throw Mistake("ambiguous: is " + name + " the variable or a power of ten? Add *", step.position);
    }
    return name;
}

std::string variable_of(Parsed& parsed) {
    const std::vector<const Step*> uses = unknown_names(parsed.formula);
    if (uses.empty()) return constant_as_variable(parsed.formula);
    const std::string& name = uses[0]->word;
    if (uses.size() > 1) {
        throw Mistake("a polynomial must have one variable, but this has " + shortened(name) + " and " +
                          shortened(uses[1]->word) +
                          (std::ranges::any_of(uses, may_have_lost_exponent)
                               ? "; if exponents were lost in copying, put ^ before them"
                               : ""),
                      uses[1]->position);
    }
    const Text word = from_utf8(name);
    const auto doubt = [&](const std::string& other) {
        parsed.formula.doubts.push_back(
            {name + " is read as the name of the variable, and not as " + other, uses[0]->position});
    };
    const auto power_of_variable = [&word](Cursor at) {
        at = at.word(word).spaces();
        return at.word({U"^", U"**"}) | at.one(is_superscript);
    };
    if (may_have_lost_exponent(uses[0]) && search(parsed.text, 0, power_of_variable) == nowhere)
        doubt(std::string(name).insert(1, "^"));
    if (Cursor(word).word({U"zeta", U"ζ"}).maybe(U"_").digits().at_end()) doubt("E(n)");
    return name;
}

/// The variables of a form, in the order of the alphabet.
std::set<std::string> variables_of_form(const Formula& formula) {
    std::set<std::string> names;
    const std::vector<const Step*> uses = unknown_names(formula);
    for (const Step* use : uses) names.insert(use->word);
    for (const Step* use : uses) {
        const std::string& word = use->word;
        const auto is_a_name = [&names](char letter) { return names.contains(std::string(1, letter)); };
        if (word.size() > 1 && std::ranges::any_of(word, is_a_name) && std::ranges::all_of(word, is_latin))
            throw Mistake("ambiguous: is " + shortened(word) + " one variable or a product? Add *",
                          use->position);
    }
    if (names.size() > 2)
        throw InvalidInput("a form must have two variables, but this has " + std::to_string(names.size()));
    return names;
}

/// Lines that begin with a sign may be one sum, or each a formula of its own. A polynomial that was printed
/// over several lines has no power twice, and spaces its signs.
void warn_of_doubts(Parsed& parsed, const SparseTerms* f, View given, Warnings& warnings) {
    Formula& formula = parsed.formula;
    const bool has_repeats = f != nullptr && f->terms.size() < formula.term_count;
    const auto start = std::ranges::find_if(formula.line_starts, [&](std::size_t at) {
        return has_repeats || (parsed.text[at] == '-' && (f == nullptr || !is_space(parsed.text[at + 1])));
    });
    if (start != formula.line_starts.end()) {
        formula.doubts.push_back(
            {"these lines are read as one sum, and not as two formulas; to say so, put this sign at the end "
             "of the line before",
             *start});
    }
    for (const Remark& doubt : formula.doubts) {
        checkpoint();
        warnings.push_back(with_place(doubt, given));
    }
}

}  // namespace

Definition read_number(View text, const ConstantSigns* signs, Warnings& warnings) {
    return with_places(text, [&] {
        Parsed parsed(text, true);
        const std::vector<Step>& steps = parsed.formula.steps;
        if (steps.back().action == Action::equation)
            throw Mistake("expected a number, but this is an equation", steps.back().position);
        if (const std::vector<const Step*> uses = unknown_names(parsed.formula); !uses.empty())
            throw Mistake("expected a number, but " + shortened(uses[0]->word) + " is no known constant",
                          uses[0]->position);
        Constants constants;
        const Constant value = Evaluator(constants, "", signs).number(steps);
        warn_of_doubts(parsed, nullptr, text, warnings);
        return std::move(constants).definition(value);
    });
}

std::vector<ReadPolynomial> read_polynomial(View text, bool may_split, Warnings& warnings) {
    Constants constants;
    const Factors factors = is_mpsolve(text) ? Factors{{read_mpsolve(text), 1}} : with_places(text, [&] {
        Parsed parsed(text, false);
        const std::string variable = variable_of(parsed);
        Factors found = may_split ? irrational_factors(parsed.formula.steps, constants, variable) : Factors();
        if (found.empty()) {
            constants = Constants();
            found.emplace_back(Evaluator(constants, variable, nullptr).polynomial(parsed.formula.steps), 1);
        }
        warn_of_doubts(parsed, &found[0].first, text, warnings);
        return found;
    });
    std::vector<ReadPolynomial> results;
    for (const auto& [f, multiplicity] : factors) {
        ReadPolynomial& result = results.emplace_back();
        result.multiplicity = multiplicity;
        if (f.is_rational()) {
            result.numerators = f.cleared(result.denominator);
            continue;
        }
        for (const auto& [k, term] : f.terms) {
            checkpoint();
            result.terms.emplace_back(k + f.shift, constants.definition(term.coefficient));
        }
    }
    return results;
}

std::vector<Integer> read_form(View text, Warnings& warnings) {
    // x^i y^j is read as t^(weight (i + j) + i). No degree on the way may pass its limit, so i < weight.
    constexpr Int64 weight = limits::form_degree + 3;
    static_assert(weight * weight > limits::polynomial_degree &&
                  (weight + 1) * limits::form_degree <= limits::polynomial_degree);
    return is_mpsolve(text) ? Polynomial() : with_places(text, [&] {
        Parsed parsed(text, false);
        const std::set<std::string> names = variables_of_form(parsed.formula);
        if (names.size() < 2) return Polynomial();
        Constants constants;
        Evaluator evaluator(constants, *names.begin(), nullptr);
        evaluator.add_variable(*names.rbegin(), weight);
        SparseTerms f;
        try {
            f = evaluator.polynomial(parsed.formula.steps);
        } catch (const Mistake& mistake) {
            if (mistake.remark.problem.find("degree of a polynomial") == std::string::npos) throw;
            throw Mistake("the degree of a form in text is limited to " + std::to_string(limits::form_degree),
                          mistake.remark.position, mistake.kind);
        }
        warn_of_doubts(parsed, &f, text, warnings);
        Integer denominator = 0;
        const Polynomial all = f.is_rational() ? f.cleared(denominator) : Polynomial();
        if (denominator != 1) throw InvalidInput("the coefficients of the form must be integers");
        const Int64 n = f.degree() / weight;
        if (!f.terms.empty() && f.terms.begin()->first + f.shift < n * weight)
            throw InvalidInput("the form is not homogeneous");
        Polynomial form(all.begin() + n * weight, all.end());
        form.resize(n + 1);
        return form;
    });
}

bool is_equation(View text) {
    return !is_mpsolve(text) && with_places(text, [&] {
        return Parsed(text, false).formula.steps.back().action == Action::equation;
    });
}

bool is_polynomial(View text) {
    return is_mpsolve(text) || with_places(text, [&] {
               const Formula formula = Parsed(text, false).formula;
               return formula.steps.back().action == Action::equation || has_variable(formula);
           });
}

}  // namespace sage_cf::text
