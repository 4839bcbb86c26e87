#include "rational/folding.hpp"

#include <utility>

#include "integer/refusals.hpp"
#include "rational/rational_arithmetic.hpp"

namespace sage_cf {
namespace {

Rational fold(std::vector<Rational> values, Rational (*combine)(const Rational&, const Rational&)) {
    return in_pairs(std::move(values), [combine](const Rational& x, const Rational& y) {
        Rational result = combine(x, y);
        require_bits(height_bits(result));
        return result;
    });
}

}  // namespace

Rational fold_sum(std::vector<Rational> terms) {
    return terms.empty() ? Rational(0) : fold(std::move(terms), exact_sum);
}

Rational fold_product(std::vector<Rational> factors) {
    return factors.empty() ? Rational(1) : fold(std::move(factors), exact_product);
}

std::optional<Rational> fold_power(const Rational& x, const Rational& exponent) {
    require_root_index(exponent.get_den());
    if (exponent.get_den() != 1 && x != 0 && x != 1) return std::nullopt;
    return exact_power(x, exponent.get_num());
}

Rational reduced_angle(const Rational& angle) {
    require_angle_denominator(angle.get_den());
    const long q = angle.get_den().get_si();
    const auto p = static_cast<long>(mpz_fdiv_ui(angle.get_num_mpz_t(), 2 * q));
    return {p > q ? p - 2 * q : p, q};
}

std::optional<Rational> fold_cosine(const Rational& angle) {
    const Rational turn = abs(reduced_angle(angle));
    if (turn.get_den() > 3) return std::nullopt;
    return Rational(sgn(1 - 2 * turn), turn.get_den() == 3 ? 2 : 1);
}

Rational fold_homography(const Matrix2& map, const Rational& x) {
    const Column image = multiply(map, Column{x.get_num(), x.get_den()});
    return make_rational(image.x, image.y);
}

}  // namespace sage_cf
