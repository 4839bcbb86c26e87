#include "numbers/elimination.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "numbers/cosine.hpp"
#include "numbers/enclosure.hpp"
#include "numbers/radical_group.hpp"
#include "numbers/tuning.hpp"
#include "polynomial/cyclotomic.hpp"
#include "support/limits.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

constexpr std::int64_t precision = 4 * tuning::suspicious_bits;

void add_form(Form& sum, const Form& x) {
    for (const auto& [monomial, coefficient] : x) add_term(sum, monomial, coefficient);
}

bool mentions(const Form& x, std::size_t generator) {
    checkpoint();
    const auto is_generator = [generator](const auto& factor) { return factor.first == generator; };
    return std::any_of(x.rbegin(), x.rend(), [&](const auto& term) {
        return std::any_of(term.first.begin(), term.first.end(), is_generator);
    });
}

/// The first digit in base p of t / p^k, where 0 <= t < p^k and p does not divide the denominator of
/// r - t / p^k.
std::uint64_t leading_digit(const Rational& r, std::uint64_t p) {
    checkpoint();
    Integer rest;
    if (mpz_remove(rest.get_mpz_t(), r.get_den_mpz_t(), Integer(p).get_mpz_t()) == 0) return 0;
    const Integer prime_power = r.get_den() / rest;
    mpz_invert(rest.get_mpz_t(), rest.get_mpz_t(), prime_power.get_mpz_t());
    return Integer(r.get_num() * rest % prime_power * p / prime_power).get_ui();
}

/// The coefficients of x as a polynomial in the unknown, by exponent.
std::map<Integer, Form> collect(const Form& x, std::size_t unknown) {
    std::map<Integer, Form> parts;
    for (const auto& [monomial, coefficient] : x) {
        const Rational exponent = exponent_in(monomial, unknown);
        add_term(parts[exponent.get_num()], add_exponents(monomial, {{unknown, exponent}}, -1), coefficient);
    }
    return parts;
}

class Eliminator {
  public:
    explicit Eliminator(const NormalForm& forms) : forms_(forms), algebra_(forms.base()) {}

    std::optional<bool> is_zero(Form x) {
        // An operand has only earlier unknowns, so one pass from the last reaches them all.
        for (auto relation = forms_.relations().rbegin(); relation != forms_.relations().rend(); ++relation) {
            const std::size_t unknown = algebra_.first_unknown() + relation->first;
            if (relation->second.empty() || !mentions(x, unknown)) continue;
            const Node& node = forms_.expression()[relation->first];
            x = node.operation == Operation::power
                    ? eliminate_power(x, unknown, relation->second, node.value)
                    : eliminate_quotient(x, unknown, relation->second, node.coefficients);
        }
        if (!algebra_.is_radical(x)) reduce_roots_of_unity(x);
        return algebra_.is_radical(x) || FormAlgebra::is_cyclotomic(x) ? std::optional(x.empty())
                                                                       : std::nullopt;
    }

  private:
    /// Leaves only roots of unity that are linearly independent. For each odd prime p, the sum of all
    /// p-th roots of unity is zero, which removes the terms whose p-part has the leading digit p - 1.
    void reduce_roots_of_unity(Form& x) {
        std::set<std::uint64_t> primes;
        for (const Node& node : forms_.expression()) {
            if (node.operation != Operation::cosine) continue;
            for (const std::uint64_t p : prime_divisors(node.value.get_den().get_ui())) primes.insert(p);
        }
        primes.erase(2);
        for (const std::uint64_t p : primes) {
            Form removed;
            for (const auto& term : x) {
                if (leading_digit(exponent_in(term.first, FormAlgebra::minus_one), p) == p - 1) {
                    add_term(removed, term.first, -term.second);
                }
            }
            if (!removed.empty())
                add_form(x, algebra_.multiply(removed, algebra_.geometric_sum({2, p}, p, false)));
        }
    }

    /// A form that is zero exactly if x is, with low powers of the unknown or none.
    Form eliminate_power(const Form& x, std::size_t unknown, const Form& base, const Rational& exponent) {
        const Integer& p = exponent.get_num();
        const Integer& q = exponent.get_den();
        const std::map<Integer, Form> parts = collect(x, unknown);
        // Only a negative power of the base is cleared: that it has one shows that it is not zero.
        const Integer least = std::min<Integer>(
            {floor_quotient(parts.begin()->first, q) * p, floor_quotient(parts.rbegin()->first, q) * p, 0});
        std::map<Integer, Form> lowered;
        for (const auto& [k, part] : parts) {
            const Integer whole = floor_quotient(k, q);
            add_form(lowered[k - whole * q],
                     algebra_.multiply(part, algebra_.power(base, whole * p - least)));
        }
        std::erase_if(lowered, [](const auto& part) { return part.second.empty(); });
        if (lowered.size() < 2) return lowered.empty() ? Form{} : lowered.begin()->second;  // u > 0 if q > 1
        const Form& a = lowered.begin()->second;
        const Form& b = lowered.rbegin()->second;
        if (lowered.size() == 2 && rough_sign(a) * rough_sign(b) < 0) {
            const Integer times = p * (lowered.rbegin()->first - lowered.begin()->first);
            const Form minus_one = constant_form(-1);
            Form left = algebra_.power(a, q);
            Form right = algebra_.multiply(algebra_.power(algebra_.multiply(b, minus_one), q), minus_one);
            Form& side = times < 0 ? left : right;
            side = algebra_.multiply(side, algebra_.power(base, abs(times)));
            add_form(left, right);
            return left;
        }
        Form result;
        for (const auto& [k, part] : lowered)
            add_form(result, algebra_.multiply(part, {{{{unknown, k}}, 1}}));
        return result;
    }

    /// The same without the unknown (g0 y + g1) / (g2 y + g3), whose denominator is not zero.
    Form eliminate_quotient(const Form& x, std::size_t unknown, const Form& y,
                            const std::vector<Integer>& g) {
        const auto linear_power = [&](const Integer& slope, const Integer& constant,
                                      const Integer& exponent) {
            Form line = algebra_.multiply(y, constant_form(slope));
            add_term(line, {}, constant);
            return algebra_.power(line, exponent);
        };
        const std::map<Integer, Form> parts = collect(x, unknown);
        const Integer least = std::min<Integer>(parts.begin()->first, 0);
        Form result;
        for (const auto& [k, part] : parts) {
            const Form above = algebra_.multiply(part, linear_power(g[0], g[1], k - least));
            add_form(result, algebra_.multiply(above, linear_power(g[2], g[3], parts.rbegin()->first - k)));
        }
        return result;
    }

    /// A ball around the real part of generator^exponent.
    std::optional<Ball> enclose_factor(std::size_t generator, const Rational& exponent) {
        const bool is_unknown = generator >= algebra_.first_unknown();
        if (exponent.get_den() > limits::root_index || abs(exponent) > limits::integer_bits)
            return std::nullopt;
        if (generator == FormAlgebra::minus_one) return enclose_cosine(exponent, precision);
        while (is_unknown && balls_.size() <= generator - algebra_.first_unknown()) {
            std::optional<Ball> ball = enclose_node(forms_.expression()[balls_.size()], balls_, precision);
            if (!ball) return std::nullopt;
            balls_.push_back(std::move(*ball));
        }
        const Ball x =
            is_unknown ? balls_[generator - algebra_.first_unknown()] : Ball{algebra_.base(generator)};
        return enclose_node({Operation::power, exponent, {0}}, {&x, 1}, precision);
    }

    /// The sign of a real form if one enclosure shows it, else 0.
    int rough_sign(const Form& x) {
        Ball sum;
        for (const auto& [monomial, coefficient] : x) {
            std::vector<Ball> factors{to_ball(coefficient, precision)};
            Node product{Operation::product, 1, {0}};
            for (const auto& [generator, exponent] : monomial) {
                std::optional<Ball> factor = enclose_factor(generator, exponent);
                if (!factor) return 0;
                product.operands.push_back(factors.size());
                factors.push_back(std::move(*factor));
            }
            const std::optional<Ball> term = enclose_node(product, factors, precision);
            if (!term) return 0;
            sum = add(sum, *term, precision);
        }
        return sum.sign();
    }

    const NormalForm& forms_;
    FormAlgebra algebra_;
    std::vector<Ball> balls_;  ///< around the first nodes
};

}  // namespace

std::optional<bool> equals_by_elimination(const NormalForm& forms, const Rational& x) {
    Form difference = forms.form();
    add_term(difference, {}, -x);
    try {
        return Eliminator(forms).is_zero(std::move(difference));
    } catch (const FormAlgebra::NoForm&) {
        return std::nullopt;
    }
}

}  // namespace sage_cf
