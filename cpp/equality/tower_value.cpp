#include "equality/tower_value.hpp"

#include <NTL/ZZ.h>

#include <algorithm>
#include <numeric>

#include "ball/root_of_unity.hpp"
#include "equality/tuning.hpp"
#include "expression/enclosure.hpp"
#include "expression/visible_radicals.hpp"
#include "integer/divisors.hpp"
#include "polynomial/moebius.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"
#include "tower/square_root.hpp"
#include "tower/tuning.hpp"
#include "tower/zero_test.hpp"

namespace sage_cf {
namespace {

using tower::Fraction;
using tower::fraction_of;
using tower::Source;

/// The terms of a polynomial's value that are held before they are added up.
constexpr std::size_t held_terms = 32;

/// numerator / prime^depth.
struct PartialFraction {
    Uint64 prime, numerator;
    std::size_t depth;
};

/// Takes them from x, one for each prime of its denominator, and leaves an integer.
std::vector<PartialFraction> take_partial_fractions(Rational& x) {
    // The denominator is within the limit on indices, so that products of two residues fit in a word.
    static_assert(limits::root_index < Int64{1} << 30);
    std::vector<PartialFraction> parts;
    const Uint64 n = x.get_den().get_ui();
    Uint64 taken = 0;
    for (const Uint64 prime : prime_divisors(n)) {
        Uint64 modulus = 1;
        std::size_t depth = 0;
        for (; n / modulus % prime == 0; ++depth) modulus *= prime;
        const Uint64 inverse =
            NTL::InvMod(static_cast<long>(n / modulus % modulus), static_cast<long>(modulus));
        parts.push_back({prime, mpz_fdiv_ui(x.get_num_mpz_t(), modulus) * inverse % modulus, depth});
        taken += parts.back().numerator * (n / modulus);
    }
    x.get_num() -= taken;
    x.get_num() /= n;
    x.get_den() = 1;
    return parts;
}

/// `operation` on the balls of a source, at the first precision at which it has a result.
template <class Operation>
Source derived(Source source, const Operation& operation) {
    return [source = std::move(source), operation](Int64 precision) {
        for (;; precision *= 2) {
            if (std::optional<ComplexBall> ball = operation(source(precision), precision))
                return std::move(*ball);
        }
    };
}

Source scaled(Source source, const Rational& factor) {
    if (factor == 1) return source;
    return derived(std::move(source), [factor](ComplexBall z, Int64 precision) {
        return std::optional(sage_cf::scaled(std::move(z), factor, precision));
    });
}

Source exact_source(const Integer& a) {
    return [a](Int64) { return exactly(a); };
}

/// The nodes by the highest degree of a polynomial whose root they need. Operands still come first.
std::vector<std::size_t> order_of_work(const Expression& expression) {
    std::vector<std::size_t> weights;
    for (const Node& node : expression) {
        std::size_t weight = node.root   ? node.root->polynomial().size()
                             : node.disc ? node.operands.size()
                                         : 0;
        for (const std::size_t operand : node.operands) weight = std::max(weight, weights[operand]);
        weights.push_back(weight);
    }
    std::vector<std::size_t> order(expression.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&weights](std::size_t i) { return weights[i]; });
    return order;
}

double bytes_of(const Fraction& x) {
    return static_cast<double>(x.numerator.size()) *
           (100 + static_cast<double>(height_bits(x.numerator)) / 8);
}

/// A set of generators, as bits. Two may share a bit, which at worst keeps a value that is of little use.
Uint64 bit_of(std::size_t generator) { return Uint64{1} << generator % 64; }

Uint64 generators_in(const Fraction& x) {
    Uint64 set = 0;
    for (const tower::Term& term : x.numerator) {
        for (const tower::Power power : term.powers) set |= bit_of(tower::generator_of(power));
    }
    return set;
}

/// What a node has needed, with all below it.
struct Needs {
    double work = 0;
    Uint64 roots = 0;  ///< the generators that are its roots of polynomials
};

/// A value with another root than the node's own would bring that root into every later question.
bool is_worth_keeping(const Fraction& x, const Needs& needs, Uint64 all_roots) {
    return tower::is_constant(x.numerator) ||
           (tuning::work_per_cached_term * static_cast<double>(x.numerator.size()) <= needs.work &&
            (generators_in(x) & all_roots & ~needs.roots) == 0);
}

}  // namespace

TowerValue::TowerValue(const Expression& expression, Meter& meter, Aim aim)
    : expression_(expression),
      is_finite_(aim == Aim::polynomial),
      finds_all_(aim == Aim::parts),
      tower_(meter),
      traces_(tower_),
      base_(visible_radicands(expression), root_indices(expression)) {
    adjoin_first_generators();
    evaluate();
}

void TowerValue::adjoin_first_generators() {
    bool has_square_roots = false;
    for (const Node& node : expression_) {
        has_square_roots |= is_radical(node) && mpz_even_p(node.value.get_den_mpz_t()) != 0;
        if (!is_angle(node)) continue;
        checkpoint();
        Rational turns = node.value / 2;
        for (const PartialFraction& part : take_partial_fractions(turns)) {
            const Uint64 p = part.prime;
            for (std::vector<Fraction>& chain = unity_[p]; chain.size() < part.depth;) {
                const Rational angle = make_rational(2, power(p, chain.size() + 1));
                const Source source = [angle](Int64 precision) {
                    return enclose_root_of_unity(angle, precision);
                };
                const bool is_short = !is_finite_ && p >= tuning::long_cyclotomic_prime;
                chain.push_back(noted(chain.empty() ? Fraction{tower_.root_of_unity(p, is_short, source)}
                                                    : root(tower_, p, {{0, chain.back()}}, source),
                                      {Operation::unity, angle}));
            }
        }
    }
    tower_.declare_field();
    first_of_base_ = tower_.size();
    if (unity_.contains(2) && unity_[2].size() >= 3) {
        roots_[{2, fraction_of(2)}] = sum(tower_, root_of_unity({1, 4}), root_of_unity({-1, 4}));
    }
    for (const Integer& element : base_.elements()) {
        if (has_square_roots) radical_by_primes(fraction_of(element), exact_source(element), {1, 2}, true);
    }
    if (unity_.empty()) tower_.declare_field();
    first_nested_ = tower_.size();
}

void TowerValue::evaluate() {
    std::vector<Fraction> values(expression_.size());
    std::vector<std::size_t> uses = use_counts(expression_);
    std::vector<Needs> needs(expression_.size());
    Uint64 all_roots = 0;
    Meter& meter = tower_.meter();
    const double start = meter.spent();
    double held = 0;
    double checked = 1 << 16;
    const auto is_wanted = [&](std::size_t i, const Fraction& x) {
        return expression_[i].tag != 0 && bytes_of(x) <= tuning::cached_value_bytes &&
               (finds_all_ || is_worth_keeping(x, needs[i], all_roots));
    };
    for (const std::size_t i : order_of_work(expression_)) {
        const double before = meter.spent();
        const std::size_t size = tower_.size();
        meter.spend(10 * tuning::term_work);
        values[i] = value_of(i, values);
        needs[i].work = meter.spent() - before;
        if (expression_[i].root || expression_[i].disc)
            all_roots |= needs[i].roots =
                tower_.size() > size ? bit_of(tower_.size() - 1) : generators_in(values[i]);
        for (const std::size_t operand : expression_[i].operands) {
            needs[i].work = std::min(needs[i].work + needs[operand].work, meter.spent() - start);
            needs[i].roots |= needs[operand].roots;
        }
        held += bytes_of(values[i]);
        for (const std::size_t operand : expression_[i].operands) {
            if (--uses[operand] != 0) continue;
            Fraction value = std::exchange(values[operand], {});
            if (is_wanted(operand, value)) {
                findings_.push_back({expression_[operand].tag, {std::move(value)}});
            } else {
                held -= bytes_of(value);
            }
        }
        if (held > checked) require_memory(checked = 1.5 * held, "an exact test");
    }
    value_ = std::move(values.back());
    if (is_wanted(expression_.size() - 1, value_)) findings_.push_back({expression_.back().tag, {value_}});
}

Fraction TowerValue::noted(Fraction x, Node operation, std::vector<Fraction> operands) {
    if (x.numerator.size() != 1 || x.numerator[0].coefficient != 1) return x;
    const tower::Powers& powers = x.numerator[0].powers;
    if (powers.size() != 1 || tower::exponent_of(powers[0]) != 1) return x;
    const std::size_t generator = tower::generator_of(powers[0]);
    const auto is_earlier = [generator](const Fraction& y) {
        return tower::is_constant(y.numerator) || tower::top_of(y.numerator) < generator;
    };
    recipes_.resize(tower_.size());
    if (recipes_[generator].multiple == 0 && std::ranges::all_of(operands, is_earlier))
        recipes_[generator] = {std::move(operation), std::move(operands), x.denominator};
    return x;
}

Findings TowerValue::take_findings() {
    // A generator of degree 1 occurs in no element. Any other lacks its recipe only if the work that adjoined
    // it was given up.
    recipes_.resize(tower_.size());
    for (std::size_t i = 0; i < recipes_.size(); ++i) {
        if (recipes_[i].multiple == 0 && tower_.degree(i) != 1) return {};
    }
    if (findings_.empty()) return {};
    const auto generators = std::make_shared<const std::vector<Recipe>>(recipes_);
    for (auto& finding : findings_) finding.second.generators = generators;
    return std::move(findings_);
}

Source TowerValue::source_of(std::size_t index) {
    return [this, index](Int64 precision) {
        for (; precision_ < precision; precision *= 2) {
            tower_.meter().spend(enclosure_work(expression_, static_cast<double>(precision)));
            if (std::optional<std::vector<ComplexBall>> balls = enclose_all(expression_, precision)) {
                balls_ = std::move(*balls);
                precision_ = precision;
                break;
            }
        }
        return balls_[index];
    };
}

Fraction TowerValue::value_of(std::size_t index, const std::vector<Fraction>& values) {
    const Node& node = expression_[index];
    const std::size_t x = node.operands.empty() ? 0 : node.operands[0];
    std::map<Uint64, Fraction> terms;
    switch (node.operation) {
        case Operation::rational:
            return fraction_of(node.value);
        case Operation::unity:
            return root_of_unity(node.value);
        case Operation::cosine:
            return times(tower_, sum(tower_, root_of_unity(node.value), root_of_unity(-node.value)), {1, 2});
        case Operation::sum: {
            const Fraction constant = fraction_of(node.value);
            std::vector<const Fraction*> parts{&constant};
            for (const std::size_t operand : node.operands) parts.push_back(&values[operand]);
            return sum(tower_, parts);
        }
        case Operation::product: {
            Fraction result = times(tower_, values[x], node.value);
            for (std::size_t k = 1; k < node.operands.size(); ++k)
                result = product(tower_, result, values[node.operands[k]]);
            return result;
        }
        case Operation::power:
            return is_radical(node) ? radical(values[x], source_of(x), node.value)
                                    : integer_power(values[x], source_of(x), node.value.get_num());
        case Operation::polynomial:
            return times(tower_, polynomial_at(node.coefficients, values[x]), node.value);
        case Operation::homography: {
            const std::vector<Integer>& g = node.coefficients;
            const Source below =
                derived(scaled(source_of(x), g[2]), [b = g[3]](const ComplexBall& z, Int64 precision) {
                    return std::optional(add(z, exactly(b), precision));
                });
            return product(tower_, polynomial_at({g[1], g[0]}, values[x]),
                           inverse(polynomial_at({g[3], g[2]}, values[x]), below));
        }
        case Operation::root: {
            const Polynomial& f = node.root->polynomial();
            for (std::size_t k = 0; k + 1 < f.size(); ++k) {
                if (f[k] != 0) terms[k] = lowest_terms(tower_, tower::constant(-f[k]), f.back());
            }
            return noted(root(tower_, f.size() - 1, terms, source_of(index)), node);
        }
        case Operation::disc_root: {
            const std::size_t last = node.operands.back();
            const Fraction factor = times(tower_, inverse(values[last], source_of(last)), -1);
            for (std::size_t k = 0; k + 1 < node.operands.size(); ++k) {
                const Fraction& coefficient = values[node.operands[k]];
                if (!coefficient.numerator.empty()) terms[k] = product(tower_, coefficient, factor);
            }
            std::vector<Fraction> coefficients;
            coefficients.reserve(node.operands.size());
            for (const std::size_t operand : node.operands) coefficients.push_back(values[operand]);
            return noted(root(tower_, node.operands.size() - 1, terms, source_of(index)), node,
                         std::move(coefficients));
        }
        case Operation::conjugate:
        case Operation::real_part:
            break;
    }
    throw std::logic_error("a tower was given a conjugate");
}

Fraction TowerValue::polynomial_at(const Polynomial& g, const Fraction& x) {
    std::vector<Fraction> terms;
    const auto total = [&] {
        std::vector<const Fraction*> parts;
        parts.reserve(terms.size());
        for (const Fraction& term : terms) parts.push_back(&term);
        return sum(tower_, parts);
    };
    Fraction last = fraction_of(1);
    for (std::size_t k = 0, exponent = 0; k < g.size(); ++k) {
        if (g[k] == 0) continue;
        if (k != 0) last = product(tower_, last, power(tower_, x, k - std::exchange(exponent, k)));
        terms.push_back(times(tower_, last, g[k]));
        if (terms.size() > held_terms) terms = {total()};
    }
    return total();
}

Fraction TowerValue::root_of_unity(const Rational& angle) {
    Fraction result = fraction_of(1);
    Rational turns = angle / 2;
    for (const auto& [prime, numerator, depth] : take_partial_fractions(turns)) {
        result = product(tower_, result, power(tower_, unity_.at(prime)[depth - 1], numerator));
    }
    return result;
}

Fraction TowerValue::inverse(const Fraction& x, const Source& source) {
    if (tower::is_constant(x.numerator)) return fraction_of(exact_power(rational_of(x), -1));
    if (const auto known = inverses_.find(x); known != inverses_.end()) return known->second;
    const auto invert = [&] { return traces_.inverse(x); };
    const double dimension = tower_.dimension() <= tuning::low_dimension ? tower_.dimension() : 0;
    const double allowance = tuning::inverse_work + tuning::inverse_work_per_pair * dimension * dimension;
    std::optional<Fraction> result = is_finite_ ? invert() : tower_.meter().within(allowance, invert);
    if (!result && is_finite_) {
        // x divides zero. Its polynomial is t^k (c + t g(t)) with c != 0, and as x != 0, 1 / x = -g(x) / c.
        const Polynomial g = polynomial_of(x);
        const auto lowest = std::ranges::find_if(g, [](const Integer& c) { return c != 0; });
        result = times(tower_, polynomial_at({lowest + 1, g.end()}, x), make_rational(-1, *lowest));
    }
    if (!result) {
        const Source reciprocal =
            derived(scaled(source, x.denominator),
                    [](const ComplexBall& z, Int64 precision) { return divide(exactly(1), z, precision); });
        result = times(
            tower_,
            noted({tower_.reciprocal(x.numerator, reciprocal)}, {Operation::power, -1}, {{x.numerator}}),
            x.denominator);
    }
    return inverses_[x] = std::move(*result);
}

Fraction TowerValue::integer_power(const Fraction& x, const Source& source, const Integer& exponent) {
    return power(tower_, exponent < 0 ? inverse(x, source) : x, exponent.get_ui());
}

Fraction TowerValue::radical(const Fraction& x, const Source& source, const Rational& exponent) {
    const Integer content = tower_.content(x.numerator);
    const std::optional<Fraction> factor = rational_radical({content, x.denominator}, exponent);
    if (!factor) return radical_by_primes(x, source, exponent, false);
    const Fraction rest{tower_.divide(x.numerator, content)};
    if (tower::is_one(rest.numerator)) return *factor;
    return product(tower_, *factor,
                   radical_by_primes(rest, scaled(source, {x.denominator, content}), exponent, false));
}

std::optional<Fraction> TowerValue::rational_radical(const Rational& x, const Rational& exponent) {
    std::vector<std::pair<std::size_t, Int64>> factors;
    std::vector<Integer> roots;
    for (const int side : {1, -1}) {
        Integer rest = side > 0 ? x.get_num() : x.get_den();
        tower_.meter().spend(10 * product_work(bit_length(rest), bit_length(rest)));
        for (const auto& [index, count] : base_.divide_out(rest)) factors.emplace_back(index, side * count);
        const std::optional<Integer> root = exact_root(rest, exponent.get_den().get_ui());
        if (!root) return std::nullopt;
        roots.push_back(*root);
    }
    Fraction result{tower::constant(std::move(roots[0])), std::move(roots[1])};
    if (exponent.get_num() != 1) result = integer_power(result, {}, exponent.get_num());
    for (const auto& [index, count] : factors) {
        const Integer& element = base_.elements()[index];
        result =
            product(tower_, result,
                    radical_by_primes(fraction_of(element), exact_source(element), exponent * count, true));
    }
    return result;
}

Fraction TowerValue::radical_by_primes(const Fraction& x, const Source& source, const Rational& exponent,
                                       bool is_base) {
    // Principal powers of one number multiply as their exponents add, and a principal root of a principal
    // root is principal.
    Rational whole = exponent;
    const std::vector<PartialFraction> parts = take_partial_fractions(whole);
    std::optional<Fraction> result;
    if (whole != 0 || parts.empty()) result = integer_power(x, source, whole.get_num());
    for (const PartialFraction& part : parts) {
        const Fraction* root = &x;
        Source own = source;
        for (std::size_t k = 0; k < part.depth; ++k) {
            own = derived(std::move(own), [n = part.prime](const ComplexBall& z, Int64 precision) {
                return principal_root(z, n, precision);
            });
            root = &prime_root(*root, part.prime, own, is_base);
        }
        Fraction factor = power(tower_, *root, part.numerator);
        result = result ? product(tower_, *result, factor) : std::move(factor);
    }
    return std::move(result).value_or(Fraction{});
}

const Fraction& TowerValue::prime_root(const Fraction& x, Uint64 prime, const Source& source, bool is_base) {
    std::pair key{prime, x};
    if (const auto known = roots_.find(key); known != roots_.end()) return known->second;
    std::optional<Fraction> y;
    if (prime == 2 && !is_base) {
        const auto of_rational = [this](const Rational& q) {
            return q > 0 ? rational_radical(q, {1, 2}) : std::nullopt;
        };
        y = tower_.meter().within(tuning::square_root_work, [&] {
            return find_square_root(tower_, traces_, {of_rational, first_of_base_, first_nested_}, x);
        });
    }
    if (!y)
        return roots_[std::move(key)] =
                   noted(root(tower_, prime, {{0, x}}, source), {Operation::power, {1, prime}}, {x});
    // The root is y or -y, and is not zero.
    for (Int64 precision = tuning::first_tower_bits;; precision *= 2) {
        const ComplexBall wanted = sage_cf::scaled(source(precision), y->denominator, precision);
        const ComplexBall found = tower_.enclose(y->numerator, precision);
        if (add(wanted, found, precision).excludes_zero()) return roots_[std::move(key)] = std::move(*y);
        if (subtract(wanted, found, precision).excludes_zero())
            return roots_[std::move(key)] = times(tower_, *y, -1);
    }
}

bool TowerValue::proves_equal(const Rational& x, Int64 bits) {
    return proves_zero(tower_, traces_, sum(tower_, value_, fraction_of(-x)).numerator, bits);
}

Polynomial TowerValue::polynomial_of(const Fraction& x) {
    return moebius_image(traces_.characteristic_polynomial(x.numerator), {1, 0, 0, x.denominator});
}

}  // namespace sage_cf
