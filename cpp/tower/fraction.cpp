#include "tower/fraction.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

#include "support/limits.hpp"
#include "support/memory.hpp"
#include "tower/tuning.hpp"

namespace sage_cf::tower {
namespace {

/// Past this length a denominator is not tried for being a perfect power.
constexpr Int64 short_bits = 1 << 16;

Integer metered_product(Tower& tower, const Integer& a, const Integer& b) {
    if (bit_length(a) + bit_length(b) > limits::integer_bits) throw Meter::Exhausted{};
    tower.meter().spend(product_work(bit_length(a), bit_length(b)));
    return multiply(a, b);
}

Integer metered_power(Tower& tower, const Integer& a, Uint64 exponent) {
    const double bits = static_cast<double>(bit_length(a) - 1) * static_cast<double>(exponent);
    if (bits > limits::integer_bits) throw Meter::Exhausted{};
    tower.meter().spend(product_work(bits, bits));
    if (bits > short_bits) require_memory(bits, "an exact test");
    return sage_cf::power(a, exponent);
}

/// x p / q, for a fraction p / q != 0 in lowest terms.
Fraction scaled(Tower& tower, Fraction x, const Integer& p, const Integer& q) {
    // Both are in lowest terms, so only a numerator and the other denominator can cancel.
    if (q != 1) {
        const Integer above = tower.content(x.numerator, q);
        x.numerator = tower.divide(std::move(x.numerator), above);
        Fraction result = scaled(tower, std::move(x), p, 1);
        result.denominator =
            metered_product(tower, result.denominator, above == 1 ? q : floor_quotient(q, above));
        return result;
    }
    if (p == 1) return x;
    const Integer below = x.denominator == 1 ? 1 : tower.content(constant(p), x.denominator);
    if (below == 1) return {tower.scale(std::move(x.numerator), p), std::move(x.denominator)};
    return {tower.scale(std::move(x.numerator), floor_quotient(p, below)),
            floor_quotient(x.denominator, below)};
}

}  // namespace

Rational rational_of(const Fraction& x) {
    assert(x.numerator.empty() || is_constant(x.numerator));
    return x.numerator.empty() ? Rational(0) : Rational(x.numerator[0].coefficient, x.denominator);
}

Fraction lowest_terms(Tower& tower, Element numerator, Integer denominator) {
    assert(denominator != 0);
    if (denominator == 1) return {std::move(numerator), std::move(denominator)};
    Integer divisor = tower.content(numerator, abs(denominator));
    if (denominator < 0) divisor = -divisor;
    if (divisor == 1) return {std::move(numerator), std::move(denominator)};
    return {tower.divide(std::move(numerator), divisor), floor_quotient(denominator, divisor)};
}

Fraction sum(Tower& tower, std::span<const Fraction* const> terms) {
    Integer denominator = 1;
    Int64 bits = 0;
    for (const Fraction* x : terms) {
        bits = std::max(bits, height_bits(x->numerator));
        if (x->denominator == 1 || x->denominator == denominator) continue;
        const Integer shared = tower.content(constant(x->denominator), denominator);
        denominator = metered_product(tower, denominator, floor_quotient(x->denominator, shared));
    }
    Collector total(bits + bit_length(denominator));
    Integer factor;
    for (const Fraction* x : terms) {
        if (x->denominator == denominator) {
            factor = 1;
        } else {
            factor = floor_quotient(denominator, x->denominator);
        }
        tower.meter().spend(static_cast<double>(x->numerator.size()) *
                            (2 * tuning::term_work + product_work(bits, bit_length(factor))));
        for (const Term& term : x->numerator) {
            checkpoint();
            total.add(term.powers, {}, term.coefficient, factor);
        }
    }
    return lowest_terms(tower, total.finish(), std::move(denominator));
}

Fraction product(Tower& tower, const Fraction& x, const Fraction& y) {
    if (x.numerator.empty() || y.numerator.empty()) return {};
    if (is_constant(y.numerator)) return scaled(tower, x, y.numerator[0].coefficient, y.denominator);
    if (is_constant(x.numerator)) return scaled(tower, y, x.numerator[0].coefficient, x.denominator);
    return lowest_terms(tower, tower.multiply(x.numerator, y.numerator),
                        metered_product(tower, x.denominator, y.denominator));
}

Fraction times(Tower& tower, Fraction x, const Rational& factor) {
    return factor == 0 ? Fraction{} : scaled(tower, std::move(x), factor.get_num(), factor.get_den());
}

Fraction power(Tower& tower, const Fraction& x, Uint64 exponent) {
    if (exponent == 0) return {constant(1)};
    Fraction result = x;
    for (int bit = static_cast<int>(std::bit_width(exponent)) - 2; bit >= 0; --bit) {
        result = product(tower, result, result);
        if (((exponent >> bit) & 1) != 0) result = product(tower, result, x);
    }
    return result;
}

Fraction root(Tower& tower, Uint64 degree, const std::map<Uint64, Fraction>& terms, const Source& source) {
    // For d times the root, the coefficient of t^k is multiplied by d^(degree - k).
    Integer d = 1;
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
        const Integer& denominator = term->second.denominator;
        if (denominator == 1) continue;
        const Uint64 n = degree - term->first;
        const Integer rest =
            floor_quotient(denominator, tower.content(constant(denominator), metered_power(tower, d, n)));
        Integer least;
        const bool is_power =
            bit_length(rest) < short_bits && mpz_root(least.get_mpz_t(), rest.get_mpz_t(), n) != 0;
        d = metered_product(tower, d, is_power ? least : rest);
    }
    Tail tail;
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
        const auto& [numerator, denominator] = term->second;
        if (numerator.empty()) continue;
        tail.emplace_back(term->first,
                          tower.scale(numerator, metered_power(tower, d, degree - term->first), denominator));
    }
    const Source multiple = [source, d](Int64 precision) {
        return sage_cf::scaled(source(precision), d, precision);
    };
    return lowest_terms(tower, tower.root(degree, std::move(tail), multiple), d);
}

}  // namespace sage_cf::tower
