#include "classical/bombieri_van_der_poorten.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "classical/euclid.hpp"
#include "classical/tuning.hpp"

namespace sage_cf::classical {
namespace {

class BombieriVanDerPoorten final : public Method {
  public:
    BombieriVanDerPoorten(const Polynomial& f, const Bracket& bracket)
        : Method(f, 1), f_(f), slope_(derivative(f)), unreduced_(f), bracket_(bracket) {}

    Step step() override {
        if (!bracket_.is_whole()) return reduce();
        Step next = explicit_term();
        if (!next.term.exact) advance(followed_by(matrix_, next.term.value), 1);
        return next;
    }

    Polynomial polynomial() const override { return substituted(f_, matrix_); }

  private:
    /// Proposition 1: the successors drive the other roots away. Until ours is the only one above 1,
    /// the terms serve to say which root is meant, and come from its interval.
    Step reduce() {
        Step next{bracket_.floor_of_root(unreduced_), "interval"};
        if (next.term.exact) return next;
        const Integer& c = next.term.value;
        Polynomial f = successor(unreduced_, c);
        Bracket bracket = bracket_.after(c).widened(f);
        matrix_ = followed_by(matrix_, c);
        unreduced_ = std::move(f);
        bracket_ = std::move(bracket);
        ++known_;
        return next;
    }

    /// The first part of Proposition 2, unless x is another root of f. With F = q^r f(x) and
    /// F' = q^(r-1) f'(x) it is ((-1)^(h+1) F' - q' F) / (q F).
    std::optional<Fraction> main_part() const {
        const Fraction x{matrix_.a, matrix_.c};
        const Integer value = cleared_value_at(f_, x);
        if (value == 0) return std::nullopt;
        const int parity = known_ % 2 == 0 ? 1 : -1;  // known_ is h + 1
        return Fraction{(parity * cleared_value_at(slope_, x) - product(matrix_.d, value)) * sgn(value),
                        product(matrix_.c, abs(value))};
    }

    /// Theorem 3, and a search where the formula is out of its range.
    Step explicit_term() const {
        const Side side = [this](const Integer& k) {
            if (k <= 1) return 1;
            const Matrix2 next = followed_by(matrix_, k);
            return bracket_.sign_below * sgn(cleared_value_at(f_, {next.a, next.c}));
        };
        if (const auto y = main_part()) {
            const Integer c = quotient(y->numerator, y->denominator);
            if (const int position = side(c); position == 0 || (position > 0 && side(c + 1) < 0)) {
                return {{c, position == 0}, "formula"};
            }
        }
        return {search_upwards(side), "search"};
    }

    bool leap(Terms& out, double wanted) override {
        Int64 bits = 2 * bit_length(matrix_.c) - tuning::leap_slack_bits;
        if (!bracket_.is_whole() || bits < tuning::least_leap_bits) return false;
        const double needed = tuning::leap_bits_per_term * wanted + tuning::spare_leap_bits;
        bits = static_cast<Int64>(std::clamp<double>(needed, bits / 4.0, bits));
        const auto y = main_part();
        if (!y || y->numerator <= y->denominator) return false;
        // The constant in the error is large if another root is near. Then less of y is to be trusted.
        for (; bits >= tuning::least_leap_bits; bits /= 2) {
            const Integer scaled = quotient(y->numerator << bits, y->denominator);
            const Integer scale = Integer(1) << bits;
            Terms terms;
            Matrix2 matrix = product(matrix_, shared_terms({scaled - 1, scale}, {scaled + 1, scale}, terms));
            if (terms.empty()) return false;
            if (!holds_root(matrix)) continue;
            out.append(terms, 0, terms.size());
            advance(std::move(matrix), terms.size());
            return true;
        }
        return false;
    }

    /// The numbers that go on after the terms of `matrix` lie between p / q and (p + p') / (q + q').
    /// No other root starts with the known terms, so a change of sign there is at ours.
    bool holds_root(const Matrix2& matrix) const {
        const auto& [p, p_before, q, q_before] = matrix;
        return sgn(cleared_value_at(f_, {p, q})) * sgn(cleared_value_at(f_, {p + p_before, q + q_before})) <
               0;
    }

    void advance(Matrix2 matrix, std::size_t count) {
        matrix_ = std::move(matrix);
        known_ += count;
        if (count % 2 == 1) bracket_.sign_below = -bracket_.sign_below;
    }

    Polynomial f_, slope_;
    Polynomial unreduced_;  ///< the successor polynomial, kept only until the bracket is whole
    Bracket bracket_;       ///< of the next complete quotient
    Matrix2 matrix_;        ///< (p_h p_{h-1}; q_h q_{h-1})
    std::size_t known_ = 0;
};

}  // namespace

std::unique_ptr<Method> bombieri_van_der_poorten(const Polynomial& f, const RootInterval& interval) {
    return std::make_unique<BombieriVanDerPoorten>(f, Bracket::of(f, interval));
}

std::vector<Integer> cube_root_of_two_formula(std::size_t count) {
    std::vector<Integer> terms;
    Matrix2 matrix;
    Integer c = 1;
    for (std::size_t h = 0; h < count; ++h) {
        terms.push_back(c);
        matrix = followed_by(matrix, c);
        // c_{h+1} = floor((-1)^(h+1) / q * 3 p^2 / (p^3 - 2 q^3) - q' / q)
        const auto& [p, p_before, q, q_before] = matrix;
        const Integer norm = schoolbook_power(p, 3) - 2 * schoolbook_power(q, 3);
        c = quotient((h % 2 == 0 ? -3 : 3) * schoolbook_power(p, 2) - product(q_before, norm),
                     product(q, norm));
    }
    return terms;
}

}  // namespace sage_cf::classical
