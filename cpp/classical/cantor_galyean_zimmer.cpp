#include "classical/cantor_galyean_zimmer.hpp"

#include <algorithm>
#include <utility>

#include "classical/tuning.hpp"
#include "polynomial/ntl.hpp"

namespace sage_cf::classical {
namespace {

/// The guess needs q_{n-2} / q_{n-1} only roughly. Keeping it to this many binary places spares a long
/// product for every term.
constexpr unsigned places = 64;

class CantorGalyeanZimmer final : public Method {
  public:
    CantorGalyeanZimmer(const Polynomial& f, Bracket bracket)
        : Method(f, 2), f_(f), bracket_(std::move(bracket)) {}

    Step step() override {
        Step next =
            bracket_.is_whole() && index_ >= 2 ? from_trace() : Step{bracket_.floor_of_root(f_), "interval"};
        if (next.term.exact) return next;
        const Integer& a = next.term.value;
        Polynomial f = successor(f_, a);
        Bracket bracket = bracket_.after(a);
        if (index_ > 0) ratio_ = (Integer(1) << (2 * places)) / ((a << places) + ratio_);
        f_ = std::move(f);
        bracket_ = std::move(bracket);
        previous_term_ = a;
        ++index_;
        return next;
    }

    Polynomial polynomial() const override { return f_; }

  private:
    Step from_trace() const {
        const Side side = [this](const Integer& k) { return k <= 1 ? 1 : bracket_.side(f_, k); };
        const Int64 m = degree(f_);
        const Integer trace = quotient(-f_[m - 1] << places, f_[m]);

        // lambda_n = [(m - 1) q_{n-2} / q_{n-1} - b_1 / b_0]
        const Integer guess = (trace + (m - 1) * ratio_) >> places;
        if (const int position = side(guess); position == 0 || (position > 0 && side(guess + 1) < 0)) {
            return {{guess, position == 0}, "guess"};
        }

        // u_n = max(1, [-b_1 / b_0]) and v_n = [(m - 1) / a_{n-1} - b_1 / b_0]
        const Integer u = std::max<Integer>(1, trace >> places);
        const Integer v = (trace + (Integer(m - 1) << places) / previous_term_) >> places;
        if (side(u) > 0 && side(v + 1) < 0) return {bisect(u, v + 1, side), "search"};
        return {bracket_.floor_of_root(f_), "interval"};
    }

    Polynomial f_;
    Bracket bracket_;
    std::size_t index_ = 0;
    Integer previous_term_;
    Integer ratio_;  ///< q_{n-2} / q_{n-1}, times 2^places
};

/// A common factor of f and g need not vanish at the root, if f is reducible. It divides f, so it has
/// no other root in the interval and no repeated one: it vanishes there just if it changes sign.
bool vanishes_at_root(const Polynomial& f, const Bracket& bracket, const Polynomial& g) {
    const bool quick = std::max(degree(f), degree(g)) <= tuning::quick_ntl_degree &&
                       std::max(height_bits(f), height_bits(g)) <= tuning::quick_ntl_bits;
    const Polynomial common =
        run_ntl([&] { return std::vector<Polynomial>{from_ntl(NTL::GCD(to_ntl(f), to_ntl(g)))}; }, quick,
                "the common factor of two polynomials")[0];
    return sign_beside(common, bracket.low, 1) != sign_beside(common, bracket.high, -1);
}

}  // namespace

std::unique_ptr<Method> cantor_galyean_zimmer(const Polynomial& f, const RootInterval& interval) {
    return std::make_unique<CantorGalyeanZimmer>(f, Bracket::of(f, interval));
}

int sign_by_convergents(const Polynomial& f, const RootInterval& interval, const Polynomial& g) {
    if (degree(g) < 1) return g.empty() ? 0 : sgn(g[0]);
    const Bracket bracket = Bracket::of(f, interval);
    if (vanishes_at_root(f, bracket, g)) return 0;

    CantorGalyeanZimmer expansion(f, bracket);
    Floor term = expansion.step().term;
    // M: the root and all its convergents lie in [a_0, a_0 + 1].
    const Integer slope = slope_bound(g, abs(term.value) + 1);
    for (Matrix2 convergents;; term = expansion.step().term) {
        convergents = followed_by(convergents, term.value);
        const Integer& q = convergents.c;
        const Integer value = cleared_value_at(g, {convergents.a, q});
        // |g(root) - g(p / q)| < M / q^2, so the signs agree once |g(p / q)| >= M / q^2.
        if (term.exact ||
            product(abs(value), schoolbook_power(q, 2)) >= product(slope, schoolbook_power(q, degree(g)))) {
            return sgn(value);
        }
    }
}

}  // namespace sage_cf::classical
