#include "equality/equality.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <iterator>
#include <memory>
#include <string>

#include "equality/cyclotomic_number.hpp"
#include "equality/degree.hpp"
#include "equality/parts.hpp"
#include "equality/tower_value.hpp"
#include "equality/tuning.hpp"
#include "expression/conjugation.hpp"
#include "expression/enclosure.hpp"
#include "expression/factored_height.hpp"
#include "rational/rational_arithmetic.hpp"
#include "real/tuning.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"

namespace sage_cf {
namespace {

using Encloser = std::function<ComplexBall(Int64)>;

constexpr Int64 guard_bits = 16;

/// When a proof would need more bits than an integer may have, the search for a difference ends here,
/// or at a multiple of the height if that is more.
constexpr double patience_bits = 1 << 22;

/// Thrown through the algebra by a predictable method that has the answer.
struct Decided : std::exception {
    explicit Decided(bool value) : answer(value) {}

    bool answer;
};

/// Whether an enclosure of that accuracy shows that the number is not x.
bool differs(const Encloser& enclose, const Rational& x, Int64 bits) {
    const Ball target = RationalNumber(x).enclose(bits);
    const Int64 precision = bits + std::max<Int64>(target.upper_magnitude().exponent(), 0);
    return subtract(enclose(bits), {target}, precision + guard_bits).excludes_zero();
}

/// The accuracy from which a number that is not seen to differ from x is x.
double enough_bits(const Integer& degree, double height, const Rational& x) {
    // Let y be the number, and d a bound on its degree. Then H(y - x) <= 2 H(y) H(x), so by Liouville's
    // inequality y = x or |y - x| >= (2 H(y) H(x))^-d > 2^(4 - enough). If `differs` fails, then in each part
    // two balls of radius under 2^-bits come within a rounding error of each other, and so
    // |y - x| < 2^(4 - bits). From `enough` bits on, only y = x is left.
    const double d = bit_length(degree) < 53 ? degree.get_d() : HUGE_VAL;
    return d * (height + static_cast<double>(height_bits(x)) + 2) + 8;
}

/// The accuracy to try before any exact method. A number that is written with long rationals often misses by
/// as little as their length allows, and a small enclosure costs less than setting up algebra.
Int64 pretest_bits(const Expression& expression, const Rational& x) {
    Int64 longest = height_bits(x);
    for (const Node& node : expression) longest = std::max(longest, height_bits(node.value));
    const Int64 bits = longest + limb_bits;
    return bits > tuning::max_pretest_bits ? tuning::exact_test_bits
                                           : std::max(bits, tuning::exact_test_bits);
}

/// The methods whose cost can be foretold. They start after an enclosure of some `bits`.
class PredictableMethods {
  public:
    PredictableMethods(const Expression& expression, const Rational& x, const Encloser& enclose,
                       double height, Int64 bits)
        : expression_(expression),
          x_(x),
          enclose_(enclose),
          degree_(degree_bound(expression)),
          cyclotomic_(CyclotomicNumber::of(expression)),
          bits_(bits) {
        enough_ = enough_bits(degree_, height, x);
        last_ = enough_ <= limits::integer_bits
                    ? enough_ + 1
                    : std::min<double>(std::max(patience_bits, std::isinf(height) ? 0 : 16 * height),
                                       limits::integer_bits);
        if (cyclotomic_ && height <= limits::integer_bits)
            modular_work_ = tuning::modular_share * cyclotomic_->work(height_bits(x));
        plan();
    }

    Int64 bits() const { return bits_; }
    /// Whether one of them will give an answer in the end.
    bool are_complete() const {
        return enough_ <= limits::integer_bits || modular_work_ <= limits::tower_work;
    }

    /// The work of the next step, which is infinite if none is left.
    double next_work() const {
        if (static_cast<double>(bits_) >= enough_) return 0;
        const double modular = are_complete() ? modular_work_ : HUGE_VAL;
        return std::min(modular, enclosure_work_);
    }

    /// Takes that step. Throws Decided if it gives the answer.
    void step() {
        if (static_cast<double>(bits_) >= enough_) throw Decided(true);
        if (cyclotomic_ && next_work() == modular_work_) throw Decided(cyclotomic_->equals(x_));
        bits_ = static_cast<Int64>(next_bits_);
        plan();
        if (differs(enclose_, x_, bits_)) throw Decided(false);
    }

    [[noreturn]] void refuse() const {
        throw PastLimit("the number agrees with a rational to " + std::to_string(bits_) +
                        " bits, but proving them equal is past the limits: its degree may be " +
                        degree_text(degree_));
    }

  private:
    /// Chooses the next enclosure. One that cannot prove an equality is the less likely to answer.
    void plan() {
        const double bits = 4 * static_cast<double>(bits_);
        const double last_work = enclosure_work(expression_, last_);
        const double work = tuning::search_weight * enclosure_work(expression_, bits);
        const bool is_last = bits >= last_ || last_work < work;
        next_bits_ = is_last ? last_ : bits;
        enclosure_work_ = static_cast<double>(bits_ + 1) > last_ ? HUGE_VAL : is_last ? last_work : work;
    }

    const Expression& expression_;
    const Rational& x_;
    const Encloser& enclose_;
    Integer degree_;
    std::optional<CyclotomicNumber> cyclotomic_;
    double enough_ = 0;
    double last_ = 0;  ///< the bits of the last enclosure
    double next_bits_ = 0;
    double enclosure_work_ = HUGE_VAL, modular_work_ = HUGE_VAL;  ///< what the algebra may spend before each
    Int64 bits_;
};

/// Evaluates the expression in a tower, and returns `ask(its value)`.
template <class Question>
bool in_tower(const Expression& expression, Meter& meter, Findings& findings, const Question& ask) {
    const std::optional<Expression> shorter = with_parts_evaluated(expression, meter, findings);
    TowerValue value(shorter ? *shorter : expression, meter);
    std::ranges::move(value.take_findings(), std::back_inserter(findings));
    return ask(value);
}

/// Whether a tower proves the equality. After a failure the predictable methods take a step, which makes the
/// guesses finer.
bool by_tower(const Expression& expression, const Rational& x, Meter& meter, PredictableMethods& predictable,
              Findings& findings) {
    return in_tower(expression, meter, findings, [&](TowerValue& value) {
        while (!value.proves_equal(x, predictable.bits())) {
            if (std::isinf(predictable.next_work())) return false;
            predictable.step();
        }
        return true;
    });
}

/// Whether a little algebra proves the equality. Where many nodes may be asked about again it goes first, as
/// it leaves exact values that shorten those questions, and the predictable methods leave none.
bool by_short_algebra(const Expression& expression, const Rational& x, Findings& findings) {
    const auto shared = std::ranges::count_if(expression, [](const Node& node) { return node.tag != 0; });
    if (shared < tuning::many_shared_nodes || has_conjugates(expression)) return false;
    const auto ask = [&x](TowerValue& value) { return value.proves_equal(x, tuning::exact_test_bits); };
    Meter meter;
    try {
        return meter.within(tuning::short_work_per_node * static_cast<double>(expression.size()),
                            [&] { return in_tower(expression, meter, findings, ask); });
    } catch (const OutOfMemory&) {
        return false;
    }
}

bool race(const Expression& expression, const Rational& x, PredictableMethods& predictable,
          Findings& findings) {
    Meter meter([&predictable](double spent) {
        while (predictable.next_work() <= spent) predictable.step();
        return predictable.next_work();
    });
    meter.spend(tuning::setting_up_work * static_cast<double>(expression.size()));
    std::exception_ptr shortage;
    try {
        const double allowance = predictable.are_complete() ? HUGE_VAL : limits::tower_work;
        if (meter.within(allowance, [&] { return by_tower(expression, x, meter, predictable, findings); }))
            return true;
    } catch (const OutOfMemory&) {
        shortage = std::current_exception();
    }
    while (!std::isinf(predictable.next_work())) predictable.step();
    if (shortage) std::rethrow_exception(shortage);
    predictable.refuse();
}

}  // namespace

Findings exact_values(const Expression& expression) {
    Expression algebraic = without_conjugates(expression).value_or(expression);
    algebraic.back().tag = expression.back().tag;
    Meter meter;
    Findings findings;
    meter.within(tuning::work_per_node * static_cast<double>(expression.size()),
                 [&] { return in_tower(algebraic, meter, findings, [](TowerValue&) { return true; }); });
    return findings;
}

bool is_equal(const Expression& expression, const Rational& x, const Encloser& enclose, Findings& findings) {
    if (by_short_algebra(expression, x, findings)) return true;
    const double height = logarithmic_height(expression);
    if (static_cast<double>(height_bits(x) - 1) > height) return false;
    const Int64 bits = pretest_bits(expression, x);
    if (differs(enclose, x, bits)) return false;
    const std::optional<Expression> rewritten = without_conjugates(expression);
    const Expression& algebraic = rewritten ? *rewritten : expression;
    if (enough_bits(degree_bound(algebraic, true), height, x) <= static_cast<double>(bits)) return true;
    PredictableMethods predictable(algebraic, x, enclose, height, bits);
    try {
        return race(algebraic, x, predictable, findings);
    } catch (const Decided& verdict) {
        return verdict.answer;
    }
}

}  // namespace sage_cf
