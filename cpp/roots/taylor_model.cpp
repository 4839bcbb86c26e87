#include "roots/taylor_model.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>

#include "ball/ball.hpp"
#include "polynomial/evaluation.hpp"
#include "roots/horner_rows.hpp"
#include "roots/tuning.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// log2 of the largest |x| on the cell.
double log_reach(const Cell& cell) { return log_magnitude(abs(cell.centre) + 1, cell.exponent); }

/// log2 of a bound on every term of f at |x| = 2^log_x, with a bit to spare for rounding.
double log_largest_term(std::span<const Integer> f, double log_x) {
    double largest = -HUGE_VAL;
    for (std::size_t i = 0; i < f.size(); ++i) {
        if (f[i] != 0) largest = std::max(largest, bit_length(f[i]) + static_cast<double>(i) * log_x);
    }
    return largest + 1;
}

/// target = source * 2^bits, to within 1, in the space that `target` has.
void assign_shifted(Integer& target, const Integer& source, Int64 bits) {
    (bits >= 0 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(target.get_mpz_t(), source.get_mpz_t(), std::abs(bits));
}

// Horner's rule for f 2^exponent, with x = (centre + t) 2^e. Once a_i has been added, the partial result
// is q(t) 2^unit. It is yet to be multiplied by x^i, which is at most reach^i on the cell. So a change in
// a coefficient of under 2^allowed(i), where allowed(i) = grain - i log2 reach, costs under 2^(grain + 1),
// with a bit for the rounding of that logarithm. The changes are counted: rounding an a_i, and shedding.
// Each is a power of t up to the widest degree, times x^i, which bounds its derivative.
template <class Row>
TaylorModel by_horner(Row q, std::span<const Integer> f, Int64 exponent, const Cell& cell, Int64 tolerance) {
    // With log_x >= e, allowed(i) grows by at least e a step, so the unit never passes it.
    const double log_x = std::max<double>(log_reach(cell), cell.exponent);
    const Int64 grain = tolerance - 2 * std::bit_width(f.size());
    const auto allowed = [&](std::size_t i) {
        return grain + static_cast<Int64>(std::floor(-static_cast<double>(i) * log_x));
    };
    Polynomial inputs(q.inputs_at_once());
    std::size_t widest = 0;
    std::size_t changes = f.size();
    Int64 unit = allowed(f.size() - 1) - cell.exponent;
    for (std::size_t i = f.size(); i > 0;) {
        checkpoint();
        const std::span block = std::span(inputs).first(std::min(i, inputs.size()));
        for (Integer& input : block) {
            unit += cell.exponent;
            assign_shifted(input, f[--i], exponent - unit);
        }
        q.advance(block);
        widest = std::max(widest, q.size());
        changes += q.size();
        assert(allowed(i) >= unit);
        unit += q.truncate(allowed(i) - unit);
    }
    const Bound error(static_cast<double>(changes), grain + 1);
    const double spread = static_cast<double>(f.size()) * cell.relative_radius();
    TaylorModel model{q.finish(), unit, error, error * Bound(static_cast<double>(widest) + spread)};
    if (model.coefficients.empty()) model.coefficients.emplace_back(0);
    return model;
}

TaylorModel by_horner(std::span<const Integer> f, Int64 exponent, const Cell& cell, Int64 tolerance) {
    if (f.size() >= tuning::digit_row_terms && bit_length(cell.centre) <= DigitRow::centre_bits)
        return by_horner(DigitRow(cell.centre), f, exponent, cell, tolerance);
    return by_horner(IntegerRow(cell.centre, f.size()), f, exponent, cell, tolerance);
}

// Evaluates each Taylor coefficient at the centre as a ball. With n + 1 terms under T at the cell's high
// end and a spread s = n radius / reach, the j-th derivative in t is under (n + 1) T s^j on the cell. So
// by Lagrange the terms from t^j on are under tail = (n + 1) T s^j / j!, and their derivative under j tail.
TaylorModel by_derivatives(std::span<const Integer> f, const Cell& cell, Int64 tolerance) {
    const Bound size(static_cast<double>(f.size()));
    const Bound spread = size / Bound::below(cell.centre);
    Bound tail = size.shifted(static_cast<Int64>(std::ceil(log_largest_term(f, log_reach(cell)))));
    // An error of zero would promise any accuracy to the search for a cluster.
    TaylorModel model{{}, tolerance - 4, Bound::power_of_two(tolerance - 8)};
    check_room_for_integers(bytes_of(f));
    Polynomial rest(f.begin(), f.end());  // the j-th derivative over j!
    for (Int64 j = 0; !rest.empty(); ++j) {
        const Bound order(static_cast<double>(j));
        if (j > 0 && tail.exponent() < tolerance) {
            model.error = model.error + tail;
            model.slope_error = model.slope_error + order * tail;
            break;
        }
        const Int64 precision = std::max<Int64>(tail.exponent() - tolerance, 0) + 8;
        const Ball value = rounded_at(
            shifted(evaluate(rest, Ball{cell.centre, cell.exponent}, precision), j * cell.exponent),
            model.exponent);
        model.coefficients.push_back(shifted(value.mid, value.exponent - model.exponent));
        model.error = model.error + value.radius;
        model.slope_error = model.slope_error + order * value.radius;

        tail = tail * spread / Bound(static_cast<double>(j + 1));
        for (std::size_t i = 1; i < rest.size(); ++i) {
            if (rest[i] == 0 && rest[i - 1] == 0) continue;
            checkpoint();
            rest[i - 1] = rest[i] * i;
            mpz_divexact_ui(rest[i - 1].get_mpz_t(), rest[i - 1].get_mpz_t(), j + 1);
        }
        rest.pop_back();
    }
    return model;
}

/// Whether `evaluate` beats Horner's rule: it leaps over zeros, and needs few products by a long centre.
bool prefers_balls(std::span<const Integer> f, const Cell& cell) {
    constexpr std::size_t ball_overhead = 24;  // of a term, in steps of Horner's rule
    std::size_t terms = 0;
    std::size_t limbs = 0;
    for (const Integer& coefficient : f) {
        terms += coefficient != 0 ? 1 : 0;
        limbs += limbs_of(coefficient).size();
    }
    return ball_overhead * terms + 2 * limbs < f.size() * limbs_of(cell.centre).size();
}

}  // namespace

TaylorModel model_on(std::span<const Integer> f, const Cell& cell, Int64 tolerance) {
    assert(!f.empty() && cell.centre >= 1);
    // The model has about `terms` coefficients, and its descendants together take a few times its space.
    const double bits = std::max(log_largest_term(f, log_reach(cell)) - tolerance, 0.0) + limb_bits;
    const double log_spread = std::log2(f.size()) - log_magnitude(cell.centre);
    const double terms =
        std::min<double>(f.size(), 4 * std::exp2(log_spread) + bits / std::max(2.0, -log_spread));
    require_memory((terms + 4) * bits, "isolating the roots");
    return prefers_balls(f, cell) ? by_derivatives(f, cell, tolerance) : by_horner(f, 0, cell, tolerance);
}

TaylorModel model_on(const TaylorModel& model, const Cell& part, Int64 tolerance) {
    assert(part.is_local());
    check_room_for_integers(bytes_of(model.coefficients));
    TaylorModel result = by_horner(model.coefficients, model.exponent, part, tolerance);
    result.error = result.error + model.error;
    result.slope_error = result.slope_error + model.slope_error.shifted(part.exponent);
    return result;
}

double log_value(std::span<const Integer> f, const Cell& point, Int64 tolerance) {
    const double log_x = log_magnitude(point.centre, point.exponent);
    if (prefers_balls(f, point)) {
        const auto precision = static_cast<Int64>(std::max(log_largest_term(f, log_x) - tolerance, 8.0));
        const Ball value = evaluate(f, Ball{point.centre, point.exponent}, precision);
        return log_magnitude(value.mid, value.exponent);
    }
    Integer sum;
    Integer next;
    Int64 unit = 0;
    for (std::size_t i = f.size(); i-- > 0;) {
        if (i % 16 == 0) checkpoint();
        const Int64 allowed = tolerance - static_cast<Int64>(static_cast<double>(i) * log_x);
        unit = sum == 0 ? allowed : unit + point.exponent;
        assign_shifted(next, f[i], -unit);
        mpz_addmul(next.get_mpz_t(), sum.get_mpz_t(), point.centre.get_mpz_t());
        swap(sum, next);
        if (allowed - unit >= limb_bits) {
            assign_shifted(sum, sum, unit - allowed);
            unit = allowed;
        }
    }
    return log_magnitude(sum, unit);
}

}  // namespace sage_cf
