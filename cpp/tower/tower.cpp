#include "tower/tower.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <queue>

#include "support/limits.hpp"
#include "support/memory.hpp"
#include "tower/dense_product.hpp"
#include "tower/tuning.hpp"

namespace sage_cf::tower {
namespace {

/// A gcd costs about this many products.
constexpr double gcd_products = 15;

double term_work(double bits, double other_bits) {
    return tuning::term_work + product_work(bits, other_bits);
}

double ball_work(Int64 precision) { return tuning::ball_work + product_work(precision, precision); }

Coefficients monic_polynomial(Uint64 degree, const Tail& tail) {
    require_memory(static_cast<double>(degree * sizeof(Element)), "an exact test");
    Coefficients f(degree + 1);
    f[degree] = constant(1);
    for (const auto& [exponent, coefficient] : tail) f[exponent] = add({}, coefficient, -1);
    return f;
}

}  // namespace

Element Tower::adjoin(Generator generator) {
    dimension_ *= std::max(static_cast<double>(generator.degree), 1.0);
    generators_.push_back(std::move(generator));
    return element_of(size() - 1);
}

Element Tower::element_of(std::size_t generator) {
    Element t = times_power(constant(1), generator, 1);
    return degree(generator) == 1 ? multiply(t, constant(1)) : t;
}

Element Tower::root(Uint64 degree, Tail tail, const Source& source) {
    auto& family = *families_.try_emplace({degree, std::move(tail)}).first;
    if (const std::optional<std::size_t> known = find_root(family, source)) return element_of(*known);
    family.second.push_back(size());
    return adjoin({.degree = degree + 1 - family.second.size(), .source = source, .family = &family});
}

std::optional<std::size_t> Tower::find_root(const Families::value_type& family, const Source& source) {
    // The root is simple. So in the end either it is apart from all others, or the test of a factor holds.
    std::vector<std::size_t> near = family.second;
    for (Int64 precision = tuning::first_tower_bits; !near.empty(); precision *= 2) {
        meter_.spend(static_cast<double>(near.size()) * ball_work(precision));
        const ComplexBall ball = source(precision);
        std::erase_if(near, [&](std::size_t other) {
            return subtract(ball, enclose(other, precision), precision).excludes_zero();
        });
        if (near.size() != 1) continue;
        const Coefficients factor{times_power(constant(-1), near[0], 1), constant(1)};
        if (is_root_of_factor(monic_polynomial(family.first.first, family.first.second), factor, ball,
                              precision))
            return near[0];
    }
    return std::nullopt;
}

Element Tower::root_of_unity(Uint64 order, bool is_short, Source source) {
    Element rule = constant(is_short ? 1 : -1);
    for (Uint64 k = 1; !is_short && k + 1 < order; ++k) {
        meter_.spend(tuning::term_work);
        rule.push_back({{power_of(size(), k)}, -1});
    }
    std::reverse(rule.begin(), rule.end());
    return adjoin({.degree = is_short ? order : order - 1,
                   .source = std::move(source),
                   .rule = std::move(rule),
                   .is_short = is_short});
}

Element Tower::reciprocal(const Element& y, Source source) {
    const auto [known, is_new] = reciprocals_.try_emplace(y, size());
    return is_new ? adjoin({.source = std::move(source), .divisor = y}) : element_of(known->second);
}

const Element& Tower::rule(std::size_t generator) {
    Generator& self = generators_[generator];
    if (self.rule) return *self.rule;
    // Dividing by t - a is the recurrence c_j += a c_(j-1) on the coefficients from the top, so the lower
    // ones are never needed. Coefficient j has degree at most j in each earlier root, and so is reduced.
    const auto& [polynomial, roots] = *self.family;
    const Uint64 offset = polynomial.first - self.degree;
    Element result;
    if (offset == 0) {
        for (const auto& [exponent, coefficient] : polynomial.second) {
            std::ranges::move(times_power(coefficient, generator, exponent), std::back_inserter(result));
        }
        return self.rule.emplace(std::move(result));
    }
    Coefficients f = monic_polynomial(polynomial.first, polynomial.second);
    for (std::size_t i = 0; i < offset; ++i) {
        const Element earlier = element_of(roots[i]);
        for (std::size_t k = polynomial.first; k-- > offset;)
            f[k] = add(std::move(f[k]), multiply(f[k + 1], earlier));
    }
    for (std::size_t k = polynomial.first; k-- > offset;) {
        std::ranges::move(times_power(add({}, std::move(f[k]), -1), generator, k - offset),
                          std::back_inserter(result));
    }
    return self.rule.emplace(std::move(result));
}

Coefficients Tower::polynomial(std::size_t generator) {
    const Generator& self = generators_[generator];
    if (self.degree == 0) return {constant(-1), self.divisor};
    meter_.spend(static_cast<double>(self.degree) * tuning::term_work);
    require_memory(static_cast<double>(self.degree) * 200, "an exact test");
    if (self.is_short) return {self.degree, constant(1)};
    return coefficients_in(add(times_power(constant(1), generator, self.degree), rule(generator), -1),
                           generator);
}

std::size_t Tower::first_reducible(const Powers& powers) const {
    const auto is_reducible = [this](Power power) {
        const Uint64 n = degree(generator_of(power));
        return n != 0 && exponent_of(power) >= n;
    };
    return std::ranges::find_if(powers, is_reducible) - powers.begin();
}

Element Tower::multiply(const Element& x, const Element& y) {
    if (x.empty() || y.empty()) return {};
    const Int64 x_bits = height_bits(x);
    const Int64 y_bits = height_bits(y);
    const Int64 bits = x_bits + y_bits;
    if (bits > limits::integer_bits) throw Meter::Exhausted{};
    if (std::optional<Element> z = dense_product(*this, x, y)) return std::move(*z);
    meter_.spend((static_cast<double>(x.size()) * static_cast<double>(y.size()) + 4) *
                 term_work(x_bits, y_bits));
    Collector product(bits);
    std::vector<Term>& terms = product.terms();
    // A rule makes only lower terms. So if the highest is taken first, each is taken once, when it is
    // complete.
    const auto is_lower = [&terms](std::size_t i, std::size_t j) {
        return terms[i].powers < terms[j].powers;
    };
    std::priority_queue<std::size_t, std::vector<std::size_t>, decltype(is_lower)> reducible(is_lower);
    std::size_t count = 0;
    const auto add_multiple = [&](const Term& factor, const Element& z) {
        for (const Term& term : z) {
            if (++count % 64 == 0) checkpoint();
            if (!product.add(factor.powers, term.powers, factor.coefficient, term.coefficient)) continue;
            if (first_reducible(terms.back().powers) < terms.back().powers.size())
                reducible.push(terms.size() - 1);
        }
    };
    for (const Term& term : x) add_multiple(term, y);
    for (Term factor; !reducible.empty();) {
        Term& highest = terms[reducible.top()];
        reducible.pop();
        if (highest.coefficient == 0) continue;
        factor.powers = highest.powers;
        factor.coefficient = std::exchange(highest.coefficient, {});
        Power* const power = factor.powers.begin() + first_reducible(factor.powers);
        const Element& lower = rule(generator_of(*power));
        *power -= degree(generator_of(*power));
        if (exponent_of(*power) == 0) factor.powers.erase(power);
        meter_.spend(static_cast<double>(lower.size() + 2) *
                     term_work(bit_length(factor.coefficient), height_bits(lower)));
        add_multiple(factor, lower);
    }
    return product.finish();
}

Element Tower::scale(Element x, const Integer& factor, const Integer& divisor) {
    if (factor == divisor) return x;
    const auto count = static_cast<double>(x.size());
    const double bytes = count * static_cast<double>(bit_length(factor)) / 8;
    const Int64 height = height_bits(x);
    const bool is_short = std::max(height, bit_length(factor)) <= tuning::in_place_bits;
    meter_.spend(count * term_work(height, bit_length(factor) + 2 * bit_length(divisor)));
    if (bytes > 1 << 16) require_memory(bytes, "an exact test");
    for (Term& term : x) {
        if (is_short) {
            if (factor != 1) term.coefficient *= factor;
            assert(term.coefficient != 0 && term.coefficient % divisor == 0);
            if (divisor != 1)
                mpz_divexact(term.coefficient.get_mpz_t(), term.coefficient.get_mpz_t(), divisor.get_mpz_t());
            continue;
        }
        if (factor != 1) term.coefficient = sage_cf::multiply(term.coefficient, factor);
        assert(term.coefficient != 0 && term.coefficient % divisor == 0);
        if (divisor != 1) term.coefficient = floor_quotient(term.coefficient, divisor);
    }
    return x;
}

Integer Tower::content(const Element& x, Integer start) {
    for (auto term = x.begin(); term != x.end() && start != 1; ++term) {
        const double work = term_work(bit_length(start), bit_length(term->coefficient));
        meter_.spend(work);
        if (start > 0 && start.fits_ulong_p()) {
            start = mpz_gcd_ui(nullptr, term->coefficient.get_mpz_t(), start.get_ui());
            continue;
        }
        Integer divisor = common_divisor(start, term->coefficient);
        if (divisor != start) meter_.spend(gcd_products * work);
        start = std::move(divisor);
    }
    return start;
}

const ComplexBall& Tower::enclose(std::size_t generator, Int64 precision) {
    Generator& self = generators_[generator];
    if (self.precision < precision) {
        self.ball = self.source(precision);
        self.precision = precision;
    }
    return self.ball;
}

ComplexBall Tower::enclose(const Element& x, Int64 precision) {
    meter_.spend(3 * static_cast<double>(x.size()) * ball_work(precision));
    std::map<Power, ComplexBall> powers;
    std::vector<ComplexBall> products{exactly(1)};  // of the first 0, 1, ... powers of the last term
    const Powers none;
    const Powers* last = &none;
    ComplexBall sum;
    for (const Term& term : x) {
        checkpoint();
        products.resize(1 + (std::ranges::mismatch(term.powers, *last).in1 - term.powers.begin()));
        while (products.size() <= term.powers.size()) {
            const Power power = term.powers[products.size() - 1];
            const auto [known, is_new] = powers.try_emplace(power);
            if (is_new) {
                if (std::has_single_bit(powers.size()))
                    require_memory(static_cast<double>(powers.size() + 8) * precision / 2, "an exact test");
                known->second =
                    sage_cf::power(enclose(generator_of(power), precision), exponent_of(power), precision);
            }
            products.push_back(sage_cf::multiply(products.back(), known->second, precision));
        }
        sum = sage_cf::add(sum, sage_cf::multiply(products.back(), exactly(term.coefficient), precision),
                           precision);
        last = &term.powers;
    }
    return sum;
}

bool Tower::is_root_of_factor(const Coefficients& f, const Coefficients& g, const ComplexBall& root,
                              Int64 precision) {
    assert(!g.empty() && g.size() <= f.size());
    require_memory(static_cast<double>(f.size()) * (static_cast<double>(precision) / 2 + 300),
                   "an exact test");
    std::vector<ComplexBall> rest;
    std::vector<ComplexBall> divisor;
    for (const Element& coefficient : f) rest.push_back(enclose(coefficient, precision));
    for (const Element& coefficient : g) divisor.push_back(enclose(coefficient, precision));
    const std::size_t n = g.size() - 1;
    // Long division leaves the quotient in the places from n on.
    for (std::size_t k = rest.size(); k-- > n;) {
        if (rest[k].is_zero()) continue;
        meter_.spend(2 * static_cast<double>(n + 1) * ball_work(precision));
        std::optional<ComplexBall> digit = sage_cf::divide(rest[k], divisor[n], precision);
        if (!digit) return false;
        rest[k] = std::move(*digit);
        for (std::size_t j = 1; j <= n && k - j >= n; ++j) {
            rest[k - j] =
                subtract(rest[k - j], sage_cf::multiply(rest[k], divisor[n - j], precision), precision);
        }
    }
    rest.erase(rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(n));
    return evaluate(std::move(rest), root, precision).excludes_zero();
}

}  // namespace sage_cf::tower
