#include "diophantine/pell.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <optional>
#include <utility>

#include "expansion/convergents.hpp"
#include "expansion/surd.hpp"
#include "expansion/terms.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// x + y sqrt d, and the sign of its norm.
struct Element {
    Integer x, y;
    int sign;

    /// Whether it exceeds the absolute value of its conjugate.
    bool is_large() const { return x > 0 && y > 0; }
    Element conjugate() const { return {x, -y, sign}; }
};

/// The product, or its negative if that is positive.
Element times(const Element& a, const Element& b, const Integer& d) {
    const Integer xx = multiply(a.x, b.x);
    const Integer yy = multiply(a.y, b.y);
    Element product{xx + multiply(d, yy), multiply(a.x + a.y, b.x + b.y) - xx - yy, a.sign * b.sign};
    // The sign of the norm says which of the two parts is the larger.
    if ((product.sign > 0 ? product.x : product.y) < 0) product = {-product.x, -product.y, product.sign};
    return product;
}

void watch(const Terms& terms) {
    checkpoint();
    if (std::has_single_bit(terms.size()))
        require_memory(2 * convergent_bytes_per_term * static_cast<double>(terms.size()),
                       "a solution of this Pell equation");
}

/// Appends terms until `is_done(p, x)`, where x is the next complete quotient and p is that of the one
/// before. Returns the q of those two, halved as a Surd has them doubled.
template <class Test>
std::pair<Integer, Integer> walk(Surd x, Terms& terms, const Test& is_done) {
    while (!x.fits_words()) {
        watch(terms);
        const Integer p = x.p;
        const Integer term = x.term();
        terms.push_back(term);
        x.advance(term);
        if (is_done(p, x)) return {x.previous_q / 2, x.q / 2};
    }
    for (WordSurd word(x);;) {
        if (terms.size() % word_steps_between_checkpoints == 0) watch(terms);
        const Uint64 p = word.p;
        terms.push_word(word.step());
        if (is_done(p, word)) return {Integer(word.previous_q / 2), Integer(word.q / 2)};
    }
}

/// The least unit above 1. The period of sqrt d is symmetric, so half of it is enough: at the middle either q
/// or p repeats, for an odd or an even length.
Element fundamental_unit(const Integer& d) {
    Terms terms;
    const auto [q, next_q] = walk(Surd({1, 0, -d}), terms, [](const auto& p, const auto& x) {
        return x.q == x.previous_q || x.p == p;
    });
    const ParallelRegion region;
    if (q == next_q) {
        const auto [a, b, c, e] = convergent_matrix(terms, 0, terms.size());
        return {multiply(a, c) + multiply(b, e), multiply(c, c) + multiply(e, e), -1};
    }
    // The convergent x/y before the middle has the norm q or -q, and the unit is (x + y sqrt d)^2 / q.
    const auto [x, y] = convergent(terms, terms.size() - 2);
    const int sign = terms.size() % 2 == 0 ? -1 : 1;
    return {floor_quotient(2 * multiply(x, x), q) - sign, floor_quotient(2 * multiply(x, y), q), 1};
}

/// A generator of [m, z + sqrt d] or of its conjugate, if there is one.
std::optional<Element> generator(const Integer& d, const Integer& m, const Integer& z) {
    if (m == 1) return Element{1, 0, 1};
    Surd x({m, -2 * z, floor_quotient(multiply(z, z) - d, m)});
    Terms terms;
    // From the first reduced complete quotient on, they go round in a cycle.
    while (!x.is_reduced()) {
        checkpoint();
        const Integer term = x.term();
        terms.push_back(term);
        x.advance(term);
    }
    const auto is_done = [&x](const auto& /*p*/, const auto& next) {
        return next.q == 2 || (next.q == x.q && next.p == x.p);
    };
    if (x.q != 2 && walk(x, terms, is_done).second != 1) return std::nullopt;
    const auto [p, q] = convergent(terms, terms.size() - 1);
    return Element{multiply(m, p) - multiply(z, q), q, terms.size() % 2 == 0 ? 1 : -1};
}

/// The least large number among plus or minus `a` times the powers of the unit.
Element least_large(Element a, const Element& unit, const Integer& d) {
    a = times(a, {1, 0, 1}, d);
    if (!a.is_large()) {
        while (!a.is_large()) a = times(a, unit, d);
        return a;
    }
    for (;;) {
        Element smaller = times(a, unit.conjugate(), d);
        if (!smaller.is_large()) return a;
        a = std::move(smaller);
    }
}

}  // namespace

std::vector<Column> solve_pell(const Integer& d, const Integer& n, const std::vector<PellIdeal>& ideals) {
    assert(d > 0 && n != 0);
    const Progress progress("solving");
    std::optional<Element> unit;
    std::vector<Column> solutions;
    const auto add = [&](Element a, const Integer& factor) {
        if (!unit) unit = fundamental_unit(d);
        a = a.y == 0 ? *unit : least_large(std::move(a), *unit, d);
        if (a.sign != sgn(n) && unit->sign < 0) a = times(a, *unit, d);
        if (a.sign == sgn(n)) solutions.push_back({multiply(factor, a.x), multiply(factor, a.y)});
    };
    for (std::size_t i = 0; i < ideals.size(); ++i) {
        checkpoint();
        const auto& [factor, z] = ideals[i];
        const Integer m = floor_quotient(abs(n), multiply(factor, factor));
        if (const std::optional<Element> a = generator(d, m, z)) {
            add(*a, factor);
            if (2 * z % m != 0) add(a->conjugate(), factor);
        }
        progress.set(static_cast<double>(i + 1) / static_cast<double>(ideals.size()));
    }
    std::ranges::sort(solutions, [](const Column& a, const Column& b) { return a.x < b.x; });
    return solutions;
}

}  // namespace sage_cf
