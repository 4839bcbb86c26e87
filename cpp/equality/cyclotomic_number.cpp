#include "equality/cyclotomic_number.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <map>
#include <numeric>
#include <span>
#include <utility>

#include "equality/tuning.hpp"
#include "integer/divisors.hpp"
#include "polynomial/chinese_remainder.hpp"
#include "polynomial/logarithm.hpp"
#include "polynomial/moebius.hpp"
#include "polynomial/series.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"
#include "support/threads.hpp"

namespace sage_cf {
namespace {

/// Radicands of up to this length are factored, by trial division.
constexpr Int64 radicand_bits = 30;

/// Up to this degree a polynomial may be quicker to guess.
constexpr Uint64 guessed_degree = 32;

/// Residues from which the primes are shared among the cores.
constexpr std::size_t parallel_words = 1000;

bool is_surd(const Expression& expression, const Node& node) {
    if (node.operation != Operation::power || node.value.get_den() != 2) return false;
    const Node& radicand = expression[node.operands[0]];
    return radicand.operation == Operation::rational && height_bits(radicand.value) <= radicand_bits;
}

int character(Uint64 discriminant, Uint64 k) {
    return mpz_ui_kronecker(discriminant, Integer(k).get_mpz_t());
}

/// The monic polynomial with these roots.
Series with_roots(const PrimeField& field, const Series& roots) {
    std::vector<Series> factors;
    factors.reserve(roots.size());
    for (const Residue root : roots) factors.push_back({field.negate(root), field.one()});
    for (std::size_t step = 1; step < factors.size(); step *= 2) {
        for (std::size_t i = 0; i + step < factors.size(); i += 2 * step) {
            const Series other = std::exchange(factors[i + step], {});
            factors[i] = product_slice(field, factors[i], other, 0, factors[i].size() + other.size() - 1);
        }
    }
    return std::move(factors[0]);
}

}  // namespace

std::vector<bool> cyclotomic_nodes(const Expression& expression) {
    std::vector<bool> result;
    for (const Node& node : expression) {
        const bool inherits =
            is_rational_function(node) &&
            std::ranges::all_of(node.operands, [&result](std::size_t x) { return result[x]; });
        result.push_back(inherits || is_angle(node) || is_surd(expression, node));
    }
    return result;
}

std::optional<CyclotomicNumber> CyclotomicNumber::of(const Expression& expression) {
    if (!cyclotomic_nodes(expression).back() || std::ranges::none_of(expression, is_angle))
        return std::nullopt;
    CyclotomicNumber x(expression);
    for (std::size_t i = 0; i < expression.size(); ++i) {
        const Node& node = expression[i];
        Uint64 order = 1;
        if (is_angle(node)) order = Rational(node.value / 2).get_den().get_ui();
        if (is_radical(node)) {
            // sqrt(a / b) = sqrt(a b) / b, and a b = k^2 m for a square-free m.
            const Rational& radicand = expression[node.operands[0]].value;
            for (Uint64 part : {radicand.get_num().get_ui(), radicand.get_den().get_ui()}) {
                checkpoint();
                for (const Uint64 p : prime_divisors(part)) {
                    while (part % (p * p) == 0) part /= p * p;
                }
                order *= part;
            }
            if (order % 4 != 1) order *= 4;
            const Integer root = sqrt(Integer(4 * radicand.get_num() * radicand.get_den() / order));
            x.surds_[i] = {make_rational(root, 2 * radicand.get_den()), order};
        }
        if (order > tuning::cyclotomic_order) return std::nullopt;
        x.order_ = std::lcm(x.order_, order);
        if (x.order_ > tuning::cyclotomic_order) return std::nullopt;
        x.is_real_ &= node.operation != Operation::unity;
    }
    x.sizes_ = sizes_of(expression);
    return x;
}

std::vector<Uint64> CyclotomicNumber::maps() const {
    require_memory(40 * static_cast<double>(order_) * thread_count(), "work in a cyclotomic field");
    const std::vector<Uint64> primes = prime_divisors(order_);
    std::vector<Uint64> result;
    for (Uint64 a = 1; a <= (is_real_ ? order_ / 2 : order_); ++a) {
        if (std::ranges::none_of(primes, [a](Uint64 p) { return a % p == 0; })) result.push_back(a);
    }
    return result;
}

PrimeField CyclotomicNumber::field_below(Uint64 bound) const {
    checkpoint();
    return PrimeField::below(bound, std::lcm(order_, Uint64{1} << 16));
}

/// The constants of the nodes modulo one prime, and the value of the expression under each map.
class CyclotomicNumber::Evaluator {
  public:
    Evaluator(const CyclotomicNumber& x, const PrimeField& field)
        : x_(x),
          field_(field),
          powers_(x.order_, field.one()),
          steps_(x.expression_.size()),
          values_(steps_.size()) {
        const Residue w = field.root_of_unity(x.order_);
        for (std::size_t k = 1; k < powers_.size(); ++k) powers_[k] = field.multiply(powers_[k - 1], w);
        for (std::size_t i = 0; i < steps_.size(); ++i) prepare(i);
    }

    /// Whether the prime divides the denominator of a constant.
    bool is_spoilt() const { return is_spoilt_; }

    using Pair = std::pair<Residue, Residue>;

    /// So many maps are taken through each node together, as their products need not wait for each other.
    static constexpr std::size_t lanes = 4;
    using Pairs = std::array<Pair, lanes>;

    /// For each of up to that many maps, the pair (x L, L), by the rules for L in height.cpp.
    [[gnu::flatten]] const Pairs& at(std::span<const Uint64> maps) {
        checkpoint();
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            for (std::size_t lane = 0; lane < maps.size(); ++lane)
                values_[i][lane] = value(x_.expression_[i], steps_[i], maps[lane], lane);
        }
        return values_.back();
    }

  private:
    struct Step {
        Residue constant = 0;
        Residue scale = 0;  ///< the s that a division moves into L
        Uint64 turns = 0;   ///< an angle in n-th parts of a turn, or a discriminant
        Uint64 exponent = 0;
        bool is_radical = false, is_inverse = false;
        Series coefficients;
    };

    Residue residue_of(const Rational& x) {
        const Residue numerator = field_.from(x.get_num());
        if (x.get_den() == 1) return numerator;
        const Residue denominator = field_.from(x.get_den());
        is_spoilt_ |= denominator == 0;
        return field_.multiply(numerator, field_.inverse(denominator));
    }

    void prepare(std::size_t i) {
        checkpoint();
        const Node& node = x_.expression_[i];
        const Uint64 n = x_.order_;
        Step& step = steps_[i];
        for (const Integer& coefficient : node.coefficients)
            step.coefficients.push_back(field_.from(coefficient));
        if (is_angle(node)) {
            step.turns = (Rational(node.value * n / 2).get_num().get_si() + n) % n;
            step.constant = field_.from(field_.prime() / 2 + 1);
            return;
        }
        if (node.operands.size() == 1) step.scale = field_.from(x_.sizes_[node.operands[0]].scale);
        if (node.operation != Operation::power) {
            step.constant = residue_of(node.value);
            return;
        }
        const Uint64 exponent = step.exponent = node.value.get_num().get_ui();
        step.is_radical = is_radical(node);
        step.is_inverse = node.value < 0;
        step.scale = field_.power(step.scale, is_radical(node) ? (exponent + 1) / 2 : exponent);
        if (!is_radical(node)) return;
        const auto& [factor, discriminant] = x_.surds_.at(i);
        Residue root = 0;
        for (Uint64 k = 0; k < discriminant; ++k) {
            if (k % 1024 == 0) checkpoint();
            const int sign = character(discriminant, k);
            const Residue term = powers_[n / discriminant * k];
            if (sign != 0) root = sign > 0 ? field_.add(root, term) : field_.subtract(root, term);
        }
        step.turns = discriminant;
        step.constant = field_.multiply(root, residue_of(factor));
    }

    Pair value(const Node& node, const Step& step, Uint64 a, std::size_t lane) const {
        const auto times = [this](Residue x, Residue y) {
            return x == field_.one() ? y : y == field_.one() ? x : field_.multiply(x, y);
        };
        const auto cross = [&](Residue x, Residue y, Residue z, Residue w) {
            return field_.add(times(x, y), times(z, w));
        };
        const Series& g = step.coefficients;
        const Uint64 n = x_.order_;
        auto [p, l] = node.operands.empty() ? Pair{} : values_[node.operands[0]][lane];
        Pair result{step.constant, field_.one()};
        switch (node.operation) {
            case Operation::unity:
                return {powers_[step.turns * a % n], field_.one()};
            case Operation::cosine: {
                const Uint64 k = step.turns * a % n;
                return {times(step.constant, field_.add(powers_[k], powers_[n - k])), field_.one()};
            }
            case Operation::sum:
                for (const std::size_t operand : node.operands) {
                    std::tie(p, l) = values_[operand][lane];
                    result = {cross(result.first, l, p, result.second), times(result.second, l)};
                }
                return result;
            case Operation::product:
                for (const std::size_t operand : node.operands) {
                    std::tie(p, l) = values_[operand][lane];
                    result = {times(result.first, p), times(result.second, l)};
                }
                return result;
            case Operation::power:
                if (step.is_radical)
                    p = character(step.turns, a) > 0 ? step.constant : field_.negate(step.constant);
                p = field_.power(p, step.exponent);
                if (l != field_.one()) l = field_.power(l, step.exponent);
                return step.is_inverse ? Pair{times(step.scale, l), times(step.scale, p)} : Pair{p, l};
            case Operation::polynomial:
                result.first = g.back();
                for (std::size_t k = g.size() - 1; k-- > 0;) {
                    result.second = times(result.second, l);
                    result.first = cross(result.first, p, g[k], result.second);
                }
                return {times(result.first, step.constant), result.second};
            case Operation::homography:
                return {times(step.scale, cross(g[0], p, g[1], l)),
                        times(step.scale, cross(g[2], p, g[3], l))};
            default:
                return result;
        }
    }

    const CyclotomicNumber& x_;
    const PrimeField& field_;
    Series powers_;  ///< of w
    std::vector<Step> steps_;
    std::vector<Pairs> values_;
    bool is_spoilt_ = false;
};

std::optional<CyclotomicNumber::Images> CyclotomicNumber::images(const PrimeField& field,
                                                                 const std::vector<Uint64>& maps) const {
    Evaluator evaluator(*this, field);
    Images result{Series(maps.size()), field.one()};
    Series denominators(maps.size());
    Evaluator::Pairs pairs;
    for (std::size_t i = 0; i < maps.size(); ++i) {
        if (i % pairs.size() == 0)
            pairs = evaluator.at(std::span(maps).subspan(i, std::min(pairs.size(), maps.size() - i)));
        const auto [numerator, denominator] = pairs[i % pairs.size()];
        result.values[i] = field.multiply(numerator, result.norm);
        result.norm = field.multiply(result.norm, denominators[i] = denominator);
    }
    if (evaluator.is_spoilt() || result.norm == 0) return std::nullopt;
    Residue inverse = field.inverse(result.norm);  // of the product of the denominators up to i
    for (std::size_t i = maps.size(); i-- > 0; inverse = field.multiply(inverse, denominators[i])) {
        result.values[i] = field.multiply(result.values[i], inverse);
    }
    return result;
}

Uint64 CyclotomicNumber::field_degree() const { return totient(order_) / (is_real_ ? 2 : 1); }

double CyclotomicNumber::work(double bits) const {
    double products = 0;
    for (const Node& node : expression_) {
        products += 2 + 3 * static_cast<double>(node.operands.size() + node.coefficients.size());
        if (node.operation == Operation::power) products += 3 * bit_length(node.value.get_num());
    }
    const double count = static_cast<double>(field_degree());
    const double setting_up =
        2e4 + 3 * static_cast<double>(order_) + 100 * static_cast<double>(expression_.size());
    return ((sizes_.back().height() + bits) / PrimeField::least_bits + 1) *
           (setting_up + 2 * count * products);
}

bool CyclotomicNumber::equals(const Rational& x) const {
    // For x = p / q, the conjugates of the algebraic integer q U - p s L are at most 2 H H(x).
    const double bits = sizes_.back().height() + static_cast<double>(height_bits(x)) + 2;
    const std::vector<Uint64> all = maps();
    Uint64 prime = PrimeField::ceiling;
    for (double proved = 0; proved < bits;) {
        const PrimeField field = field_below(prime);
        prime = field.prime();
        const std::optional<Images> image = images(field, all);
        if (!image) continue;
        const Residue p = field.from(x.get_num());
        const Residue q = field.from(x.get_den());
        if (std::ranges::any_of(image->values, [&](Residue y) { return field.multiply(y, q) != p; }))
            return false;
        proved += PrimeField::least_bits;
    }
    return true;
}

std::vector<std::size_t> CyclotomicNumber::cosets(const std::vector<Uint64>& maps,
                                                  const std::vector<Residue>& values) const {
    const auto times = [&](std::size_t i, std::size_t j) -> std::size_t {
        if (i % 1024 == 0) checkpoint();
        const Uint64 a = maps[i] * maps[j] % order_;
        return std::ranges::lower_bound(maps, is_real_ ? std::min(a, order_ - a) : a) - maps.begin();
    };
    std::vector<std::size_t> leaders(maps.size(), maps.size());
    std::vector<std::size_t> group{0};
    leaders[0] = 0;
    for (std::size_t h = 1; h < maps.size(); ++h) {
        if (values[h] != values[0]) continue;
        const std::size_t old_size = group.size();
        for (std::size_t power = h; leaders[power] != 0; power = times(power, h)) {
            for (std::size_t i = 0; i < old_size; ++i)
                leaders[group.emplace_back(times(group[i], power))] = 0;
        }
    }
    for (std::size_t i = 1; i < maps.size(); ++i) {
        if (leaders[i] != maps.size()) continue;
        for (const std::size_t h : group) leaders[times(i, h)] = i;
    }
    return leaders;
}

CyclotomicNumber::Answer CyclotomicNumber::minimal_polynomial(Uint64 limit, Meter& meter) const {
    const Size& size = sizes_.back();
    if (!size.is_plain) return {};
    const std::vector<Uint64> all = maps();
    for (Uint64 prime = PrimeField::ceiling;;) {
        const PrimeField guide = field_below(prime);
        prime = guide.prime();
        const std::optional<Images> first = images(guide, all);
        if (!first) continue;
        // The maps that fix x agree modulo any prime, so they lie in the group that is guessed here. That all
        // of the group fixes x is proved below, as in `equals`, by the integers U L' - U' L of at most 2 H^2.
        const std::vector<std::size_t> leaders = cosets(all, first->values);
        Uint64 d = 0;
        for (std::size_t i = 0; i < leaders.size(); ++i) d += leaders[i] == i ? 1 : 0;
        if (d > limit) return {std::nullopt, d};
        // The product of the L t - U over all m maps has integer coefficients, and is the norm of L times a
        // power of the monic polynomial of U / L. So that norm clears its denominators (Gauss's lemma), and
        // leaves coefficients of at most 2^d l^(m - d) max(u, l)^d.
        const double bits =
            std::max(rounded_up(static_cast<double>(d) * (1 + std::max(size.upper, size.lower)) +
                                static_cast<double>(all.size() - d) * size.lower),
                     2 * size.height() + 1);
        if (bits > limits::integer_bits) return {};
        if (d <= guessed_degree) meter.spend(work(bits));
        if (std::optional<Polynomial> f = reconstruct(all, leaders, d, bits, guide))
            return {moebius_image(*f, {1, 0, 0, size.scale}), d};
    }
}

std::optional<Polynomial> CyclotomicNumber::reconstruct(const std::vector<Uint64>& maps,
                                                        const std::vector<std::size_t>& leaders,
                                                        std::size_t degree, double bits,
                                                        const PrimeField& guide) const {
    require_memory(static_cast<double>(degree + 1) * bits / 2,
                   "a polynomial of degree " + std::to_string(degree));
    const Progress progress("minimal polynomial");
    const auto count = static_cast<std::size_t>((bits + 1) / PrimeField::least_bits) + 1;
    std::vector<PrimeField> fields{guide};
    while (fields.size() < count) fields.push_back(field_below(fields.back().prime()));
    std::vector<Series> polynomials(count);
    std::atomic<std::size_t> finished = 0;
    std::atomic<bool> holds = true;
    const bool is_large = count * maps.size() >= parallel_words;
    parallel_for_if(is_large, count, [&](std::size_t i) {
        // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): its table of roots goes with the copy
        const PrimeField field = fields[i];
        const std::optional<Images> image = images(field, maps);
        if (!image) return;
        Series roots;
        for (std::size_t k = 0; k < maps.size(); ++k) {
            if (leaders[k] == k) roots.push_back(image->values[k]);
            if (image->values[k] != image->values[leaders[k]]) holds = false;
        }
        scale(field, roots, field.from(sizes_.back().scale));
        polynomials[i] = with_roots(field, roots);
        scale(field, polynomials[i], image->norm);
        progress.set(static_cast<double>(++finished) / static_cast<double>(count));
    });
    if (!holds || finished != count) return std::nullopt;
    return primitive_part(combine_polynomials(fields, polynomials, is_large));
}

}  // namespace sage_cf
