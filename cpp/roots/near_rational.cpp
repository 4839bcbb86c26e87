#include "roots/near_rational.hpp"

#include <algorithm>
#include <cassert>

#include "support/task.hpp"

namespace sage_cf {
namespace {

constexpr Int64 series_guard_bits = 32;

/// The most terms of F that cost less than Newton's method on f at this accuracy, counted in products of
/// limbs.
Int64 affordable_terms(const Polynomial& f, const Rational& centre, Int64 bits) {
    const auto n = static_cast<double>(degree(f));
    const auto point =
        static_cast<double>(std::max(bit_length(centre.get_num()), bit_length(centre.get_den())));
    const double length = (static_cast<double>(height_bits(f)) + n * point) / limb_bits;
    const auto nonzero = static_cast<double>(f.size() - std::ranges::count(f, 0));
    const double limbs = std::min(static_cast<double>(bits + height_bits(f)) / limb_bits, 100.0);
    const double by_newton = 2 * nonzero * (200 + limbs * limbs);
    return static_cast<Int64>(std::min(by_newton / (n * (10 + length * (1 + point / limb_bits))), n / 4));
}

}  // namespace

std::optional<Rational> short_fraction_near(const Ball& x) {
    constexpr Int64 bits = fraction_accuracy - 8;
    const Integer scaled = shifted(x.mid, x.exponent + bits);
    const Integer floor = shifted(scaled, -bits), rest = scaled - shifted(floor, bits);
    // Euclid's algorithm on the fractional part, until a remainder is no more than its error.
    DoubleLimb above = DoubleLimb{1} << bits;
    DoubleLimb below = DoubleLimb{mpz_getlimbn(rest.get_mpz_t(), 1)} << limb_bits | rest.get_ui();
    DoubleLimb p = 0, q = 1, last_p = 1, last_q = 0;
    while (below > 2 * q) {
        const DoubleLimb term = above / below;
        last_p = std::exchange(p, term * p + last_p);
        last_q = std::exchange(q, term * q + last_q);
        above = std::exchange(below, above - term * below);
        if (q >> 32 != 0) return std::nullopt;
    }
    return Rational(floor * static_cast<Limb>(q) + static_cast<Limb>(p), static_cast<Limb>(q));
}

ShortSeries::ShortSeries(const Polynomial& f, const Rational& centre, Int64 count)
    : terms(count), degree(static_cast<double>(f.size() - 1)) {
    // Horner's rule in p + t, without the higher terms. With r = max(|p|, 1), the coefficient of t^j is at
    // most n^j / j! times the sum of |f_i| q^(n - i) r^i, which is S.
    const Integer& p = centre.get_num();
    const Bound reach = std::max(Bound::above(p), Bound(1));
    Integer scale = 1, input;
    for (auto c = f.rbegin(); c != f.rend(); ++c, scale *= centre.get_den()) {
        checkpoint();
        input = *c * scale;
        size = size * reach + Bound::above(input);
        for (Integer& term : terms) {
            mpz_addmul(input.get_mpz_t(), term.get_mpz_t(), p.get_mpz_t());
            term.swap(input);
        }
    }
}

ValueAndSlope ShortSeries::for_newton(const Ball& t, Int64 precision) const {
    // With m terms kept, the slope's others add up to at most S n (n |t|)^(m - 1) (1 + 1/2 + 1/4 + ...).
    // Those of the value are at most |t| times that.
    const Bound reach = t.upper_magnitude();
    assert(!(Bound(0.5) < degree * reach));
    Bound tail = (size * degree).shifted(1);
    for (std::size_t j = 1; j < terms.size(); ++j) tail = tail * degree * reach;
    ValueAndSlope result{{terms.back()}, {}};
    Ball around{terms.back()};
    const Ball middle = midpoint(t);
    for (auto c = terms.rbegin() + 1; c != terms.rend(); ++c) {
        result.value = add(multiply(result.value, middle, precision), {*c}, precision);
        result.slope = add(multiply(result.slope, t, precision), around, precision);
        around = add(multiply(around, t, precision), {*c}, precision);
    }
    result.value.radius = result.value.radius + tail * reach;
    result.slope.radius = result.slope.radius + tail;
    return result;
}

void NearRational::narrow(const Polynomial& f, Ball& x, Int64 bits) {
    if (best_ && best_->radius < x.radius) x = *best_;
    const Int64 most = x.is_within(bits) ? 0 : affordable_terms(f, centre_, bits);
    if (most < 3) return;
    if (!series_) series_.emplace(f, centre_, 2);
    const Ball p{centre_.get_num()}, q{centre_.get_den()};
    const Int64 whole = bits + bit_length(p.mid) + series_guard_bits;
    Ball t = subtract(multiply(x, q, whole), p, whole);
    while (!t.is_within(bits + 2)) {
        const Int64 gain =
            -(series_->degree * t.upper_magnitude()).exponent();  // of each term on the one before
        const Int64 goal = std::min(bits + 4, -2 * t.radius.exponent());
        if (gain < 1) break;
        const Int64 count = (series_->size.exponent() - bit_length(series_->terms[1]) + goal + 4) / gain + 2;
        if (count > most) break;
        if (count > std::ssize(series_->terms)) series_ = ShortSeries(f, centre_, count);
        const auto [value, slope] = series_->for_newton(t, goal + series_guard_bits);
        if (slope.sign() == 0) break;
        Ball next =
            subtract(midpoint(t), divide(value, slope, goal + series_guard_bits), goal + series_guard_bits);
        if (!(next.radius.shifted(1) < t.radius)) break;
        t = std::move(next);
    }
    if (Ball found = divide(add(t, p, whole), q, whole); found.radius < x.radius)
        best_ = x = std::move(found);
}

}  // namespace sage_cf
