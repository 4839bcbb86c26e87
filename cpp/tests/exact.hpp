// Slow, simple, exact arithmetic, against which the tests check error bounds and fast algorithms.
#pragma once

#include <vector>

#include "ball/ball.hpp"
#include "polynomial/evaluation.hpp"

namespace sage_cf::testing {

inline Rational scaled(Rational x, Int64 bits) { return bits >= 0 ? x <<= bits : x >>= -bits; }

inline Rational to_the(const Rational& x, Uint64 n) { return {power(x.get_num(), n), power(x.get_den(), n)}; }

inline Rational value_of(const Bound& bound) {
    return bound.is_zero() ? Rational(0) : scaled(bound.mantissa(), bound.exponent());
}

/// One of the exact ends of the ball, or its midpoint.
inline Rational point_of(const Ball& x, Int64 side) {
    return scaled(x.mid, x.exponent) + side * value_of(x.radius);
}

inline bool holds(const Ball& x, const Rational& value) {
    return point_of(x, -1) <= value && value <= point_of(x, 1);
}

inline Rational value_at(const Polynomial& f, const Rational& x) {
    if (f.empty()) return 0;
    return make_rational(evaluate_homogeneous(f, x.get_num(), x.get_den()), power(x.get_den(), degree(f)));
}

inline Polynomial times(const Polynomial& f, const Polynomial& g) {
    Polynomial product(f.size() + g.size() - 1);
    for (std::size_t i = 0; i < f.size(); ++i) {
        for (std::size_t j = 0; j < g.size(); ++j) product[i + j] += f[i] * g[j];
    }
    return product;
}

inline Polynomial with_roots(const std::vector<Rational>& roots) {
    Polynomial f{1};
    for (const Rational& root : roots) f = times(f, {-root.get_num(), root.get_den()});
    return f;
}

/// The largest integer of that many bits.
inline Integer ones(Int64 bits) { return shifted(1, bits) - 1; }

/// The oracle for expansions: Euclid's algorithm.
inline std::vector<Integer> euclid(Integer p, Integer q) {
    std::vector<Integer> terms;
    for (Integer r; q != 0; p.swap(q), q.swap(r)) {
        mpz_fdiv_qr(terms.emplace_back().get_mpz_t(), r.get_mpz_t(), p.get_mpz_t(), q.get_mpz_t());
    }
    return terms;
}

}  // namespace sage_cf::testing
