#include "minpoly/low_degree.hpp"

#include <algorithm>
#include <utility>

#include "minpoly/guess.hpp"
#include "minpoly/minimal_polynomial.hpp"
#include "polynomial/moebius.hpp"
#include "radicals/radical_group.hpp"
#include "radicals/radical_polynomial.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"

namespace sage_cf {
namespace {

/// Lattices with entries of up to the first size take a moment. Past the second they are not tried.
constexpr Int64 quick_lattice_bits = 1 << 12;
constexpr Int64 most_lattice_bits = 1 << 20;

/// The normal form of a longer expression may take seconds.
constexpr std::size_t quick_form_nodes = 64;

std::optional<Polynomial> by_lattice(const ExpressionNumber& x, int most, bool is_quick) {
    if (is_quick && x.enclose(-quick_lattice_bits).upper_magnitude().exponent() > quick_lattice_bits)
        return std::nullopt;
    Guesser guesser(x, most, most);
    const double longest_bits = guesser.excluding_bits(most);
    const Int64 last_bits =
        is_quick || longest_bits > most_lattice_bits ? quick_lattice_bits : most_lattice_bits;
    while (guesser.next_bits() <= last_bits) {
        std::optional<Polynomial> f = guesser.try_next();
        if (f || guesser.is_excluded()) return f;
    }
    if (is_quick) return std::nullopt;
    if (longest_bits > limits::integer_bits) {
        throw PastLimit(
            "the number has no simple rational or quadratic value, but its height is so far past the limit "
            "that no proof can exclude all others");
    }
    const Polynomial f = minimal_polynomial(x);
    return degree(f) <= most ? std::optional(f) : std::nullopt;
}

/// A rational root times the leading coefficient is an integer.
std::optional<Polynomial> as_rational(const RootNumber& x) {
    const Integer& leading = x.polynomial().back();
    const Ball ball = x.enclose(bit_length(leading) + 2);
    const Integer nearest = (shifted(multiply(ball.mid, leading), ball.exponent + 1) + 1) >> 1;
    const Rational value = make_rational(nearest, leading);
    return x.equals(value) ? std::optional(linear_polynomial(value)) : std::nullopt;
}

std::optional<Polynomial> of_core(const ExpressionNumber& x, int most, bool is_quick) {
    if (most == 1 && x.expression().back().root) return as_rational(*x.expression().back().root);
    if (is_quick && x.expression().size() > quick_form_nodes) return by_lattice(x, most, true);
    const NormalForm& forms = x.normal_form();
    if (!forms.support(x.expression().size() - 1).is_radical()) return by_lattice(x, most, is_quick);
    if (forms.form().size() > 2 || group_order(monomials_of(forms.form())) > most) return std::nullopt;
    return radical_polynomial(forms.form(), forms.algebra());
}

}  // namespace

std::optional<Polynomial> low_degree_polynomial(const ExpressionNumber& x, int most, bool is_quick) {
    if (most != 1 && most != 2) throw InvalidInput("the degree must be 1 or 2");
    if (const std::optional<Rational> value = x.known_rational()) return linear_polynomial(*value);
    if (!as_homography(x.expression().back())) return of_core(x, most, is_quick);
    Expression core = x.expression();
    const Matrix2 map = peel_homographies(core);
    const std::optional<Polynomial> f = of_core(ExpressionNumber(std::move(core)), most, is_quick);
    return f ? std::optional(moebius_image(*f, map)) : std::nullopt;
}

}  // namespace sage_cf
