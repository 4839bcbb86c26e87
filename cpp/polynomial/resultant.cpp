#include "polynomial/resultant.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include "polynomial/logarithm.hpp"
#include "polynomial/power_sums.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// At least log2 M(f).
double measure_bits(const Polynomial& f) {
    Bound sum;
    for (const Integer& coefficient : f) sum = sum + Bound::above(coefficient) * Bound::above(coefficient);
    return log_size(sum) / 2;
}

/// At least the sum of the absolute values of the numerators.
Bound length_of(const SparsePolynomial& g) {
    Bound length;
    for (const auto& term : g.terms) length = length + Bound::above(term.second);
    return length;
}

/// The degree of g, or 1 if that is more.
Uint64 positive_degree(const SparsePolynomial& g) {
    return g.terms.empty() ? 1 : std::max<Uint64>(g.terms.back().first, 1);
}

/// The polynomial of all choices of roots x, y, ..., where 1 + |root| <= 2^spread max(1, |x|) max(1, |y|) ...
template <class Combine>
Polynomial polynomial_of_choices(const std::vector<Polynomial>& parts, double spread, double known_bits,
                                 const Combine& combine) {
    std::size_t d = 1;
    for (const Polynomial& f : parts) d *= degree(f);
    assert(d > 0);
    double bits = spread * static_cast<double>(d);
    for (const Polynomial& f : parts) bits += static_cast<double>(d) / degree(f) * measure_bits(f);
    bits = std::min(rounded_up(bits), known_bits);
    require_polynomial(d, bits);
    Integer leading = 1;
    for (const Polynomial& f : parts) leading = multiply(leading, power(f.back(), d / degree(f)));
    return primitive_part(reconstruct_polynomial(d, bits, leading, [&](const PrimeField& field) {
        std::vector<Series> sums;
        sums.reserve(parts.size());
        for (const Polynomial& f : parts) sums.push_back(power_sums(field, monic_image(field, f), d + 1));
        return combine(field, std::move(sums));
    }));
}

/// Polynomials modulo a prime and a monic f of degree n, each with n coefficients.
class QuotientRing {
  public:
    QuotientRing(const PrimeField& field, Series f)
        : field_(field),
          f_(std::move(f)),
          n_(f_.size() - 1),
          inverse_(inverse_series(field, Series(f_.rbegin(), f_.rend()), n_)) {}

    Series one() const { return reduce({field_.one()}); }
    Series multiply(const Series& x, const Series& y) const {
        return reduce(product_slice(field_, x, y, 0, 2 * n_));
    }

    /// The value of g at the variable, by Horner's rule over blocks of n exponents.
    Series evaluate(const SparsePolynomial& g) const {
        Series sum(n_);
        Uint64 position = g.terms.empty() ? 0 : g.terms.back().first / n_;
        for (auto term = g.terms.rbegin(); term != g.terms.rend(); ++term) {
            checkpoint();
            const Uint64 block = term->first / n_;
            if (block != position) sum = multiply(sum, variable_power((position - block) * n_));
            position = block;
            sum[term->first % n_] = field_.add(sum[term->first % n_], field_.from(term->second));
        }
        if (position != 0) sum = multiply(sum, variable_power(position * n_));
        scale(field_, sum, field_.inverse(field_.from(g.denominator)));
        return sum;
    }

    /// 1 / y by Euclid's algorithm. Requires that y is prime to f.
    Series inverse(Series y) const {
        const auto trim = [](Series& x) {
            while (!x.empty() && x.back() == 0) x.pop_back();
        };
        const auto take = [this](Series& from, const Series& x, Residue factor, std::size_t shift) {
            for (std::size_t i = shift; i < from.size(); ++i)
                from[i] = field_.subtract(from[i], field_.multiply(factor, x[i - shift]));
        };
        // Each remainder is its cofactor times the given y.
        Series rest = f_, rest_cofactor(n_), cofactor = one();
        for (trim(y); y.size() > 1; rest.swap(y), rest_cofactor.swap(cofactor)) {
            const Residue unit = field_.inverse(y.back());
            for (; rest.size() >= y.size(); trim(rest)) {
                checkpoint();
                const Residue factor = field_.multiply(rest.back(), unit);
                take(rest_cofactor, cofactor, factor, rest.size() - y.size());
                take(rest, y, factor, rest.size() - y.size());
            }
        }
        scale(field_, cofactor, field_.inverse(y.at(0)));
        return cofactor;
    }

    /// The traces of y^0 to y^n, by baby steps and giant steps (Shoup 1999).
    Series traces(const Series& y) const {
        const Series sums = power_sums(field_, f_, 2 * n_ - 1);
        std::vector<Series> babies{one()};
        while (babies.size() * babies.size() <= n_) babies.push_back(multiply(babies.back(), y));
        const Series stride = multiply(babies.back(), y);
        Series result;
        for (Series giant = one(); result.size() <= n_; giant = multiply(giant, stride)) {
            // Entry i is the trace of giant x^i.
            const Series form =
                product_slice(field_, Series(giant.rbegin(), giant.rend()), sums, n_ - 1, 2 * n_ - 1);
            for (const Series& baby : babies) {
                ProductSum trace(field_);
                for (std::size_t i = 0; i < n_; ++i) trace.add(form[i], baby[i]);
                result.push_back(trace.value());
            }
        }
        result.resize(n_ + 1);
        return result;
    }

  private:
    /// The remainder of x, which has at most 2 n coefficients.
    Series reduce(Series x) const {
        x.resize(2 * n_);
        Series quotient = product_slice(field_, Series(x.rbegin(), x.rbegin() + n_), inverse_, 0, n_);
        std::reverse(quotient.begin(), quotient.end());
        Series rest = product_slice(field_, quotient, f_, 0, n_);
        for (std::size_t i = 0; i < n_; ++i) rest[i] = field_.subtract(x[i], rest[i]);
        return rest;
    }

    Series variable_power(Uint64 exponent) const {
        const Series variable = reduce({0, field_.one()});
        Series result = one();
        for (int bit = static_cast<int>(std::bit_width(exponent)) - 1; bit >= 0; --bit) {
            result = multiply(result, result);
            if (((exponent >> bit) & 1) != 0) result = multiply(result, variable);
        }
        return result;
    }

    const PrimeField& field_;
    Series f_;
    std::size_t n_;
    Series inverse_;  ///< of the reversal of f
};

}  // namespace

Polynomial polynomial_of_sums(const std::vector<Polynomial>& parts, double known_bits) {
    if (parts.size() == 1) return parts[0];
    return polynomial_of_choices(parts, log_size(Integer(parts.size() + 1)), known_bits, power_sums_of_sums);
}

Polynomial polynomial_of_products(const Polynomial& f, const Polynomial& g) {
    return polynomial_of_choices({f, g}, 1, HUGE_VAL, [](const PrimeField& field, std::vector<Series> sums) {
        for (std::size_t k = 0; k < sums[0].size(); ++k) sums[0][k] = field.multiply(sums[0][k], sums[1][k]);
        return std::move(sums[0]);
    });
}

Polynomial polynomial_of_images(const Polynomial& f, const SparsePolynomial& g) {
    assert(degree(f) > 0);
    // With g = G / q of degree k, each q + |G(x)| is at most (q + |G|_1) max(1, |x|)^k.
    const std::size_t n = degree(f);
    const Uint64 k = positive_degree(g);
    const Bound length = Bound::above(g.denominator) + length_of(g);
    const double bits = n * log_size(length) + k * measure_bits(f);
    require_polynomial(n, bits);
    const Integer leading = multiply(power(f.back(), k), power(g.denominator, n));
    return primitive_part(reconstruct_polynomial(n, bits, leading, [&](const PrimeField& field) {
        const QuotientRing ring(field, monic_image(field, f));
        return ring.traces(ring.evaluate(g));
    }));
}

Polynomial polynomial_of_quotients(const Polynomial& f, const SparsePolynomial& g,
                                   const SparsePolynomial& h) {
    assert(g.denominator == 1 && h.denominator == 1);
    // The result is a^k times the product of all h(x) t - g(x), where a leads f and k is above both degrees.
    // So a prime that does not divide its leading coefficient divides neither a nor the resultant of f and h.
    // Each |g(x)| + |h(x)| is at most (|g|_1 + |h|_1) max(1, |x|)^k.
    const std::size_t n = degree(f);
    const Uint64 k = std::max(positive_degree(g), positive_degree(h)) + 1;
    const double bits = rounded_up(n * log_size(length_of(g) + length_of(h)) + k * measure_bits(f));
    require_polynomial(n, bits);
    const Polynomial of_h = polynomial_of_images(f, h);
    const Integer leading = floor_quotient(multiply(power(f.back(), k), of_h.front()), of_h.back());
    return primitive_part(reconstruct_polynomial(n, bits, leading, [&](const PrimeField& field) {
        const QuotientRing ring(field, monic_image(field, f));
        return ring.traces(ring.multiply(ring.evaluate(g), ring.inverse(ring.evaluate(h))));
    }));
}

}  // namespace sage_cf
