#include "numbers/low_degree.hpp"

#include <NTL/LLL.h>

#include <algorithm>
#include <utility>

#include "numbers/height.hpp"
#include "numbers/minimal_polynomial.hpp"
#include "numbers/radical_group.hpp"
#include "numbers/radical_polynomial.hpp"
#include "numbers/tuning.hpp"
#include "polynomial/moebius.hpp"
#include "polynomial/ntl.hpp"
#include "support/errors.hpp"

namespace sage_cf {
namespace {

/// Lattices with longer entries take more than a moment, and past the second are not tried.
constexpr std::int64_t quick_lattice_bits = 1 << 11;
constexpr std::int64_t most_lattice_bits = 1 << 16;

/// The first vector of a reduced basis for the rows (e_i, 2^bits x^i), where 0 <= i <= n and each last
/// entry is off by under 2. It is at most 2^(n / 2) times as long as the shortest.
std::vector<Integer> short_vector(const Number& x, int n, std::int64_t bits) {
    const std::int64_t size = std::max<std::int64_t>(x.enclose(0).upper_magnitude().exponent(), 0);
    const Ball ball = x.enclose(bits + size + 4);
    std::vector<Integer> column;
    for (int i = 0; i <= n; ++i) {
        const Ball value = power(ball, i, bits + 2 * size + limb_bits);
        column.push_back(shifted(value.mid, value.exponent + bits));
    }
    const auto reduce = [&] {
        NTL::mat_ZZ basis;
        basis.SetDims(n + 1, n + 2);
        for (int i = 0; i <= n; ++i) {
            basis[i][i] = 1;
            basis[i][n + 1] = to_ntl(column[i]);
        }
        NTL::ZZ determinant;
        NTL::LLL(determinant, basis);
        std::vector<Polynomial> first(1);
        for (const NTL::ZZ& entry : basis[0]) first[0].push_back(from_ntl(entry));
        return first;
    };
    return run_ntl(reduce, bits + 2 * size <= quick_lattice_bits, "reducing a lattice")[0];
}

bool vanishes_at(const Polynomial& f, const ExpressionNumber& x) {
    if (degree(f) < 1) return false;
    if (degree(f) == 1) return x.equals(make_rational(-f[0], f[1]));
    Expression value = x.expression();
    value.push_back({Operation::polynomial, 1, {value.size() - 1}, f});
    return ExpressionNumber(std::move(value)).equals(0);
}

std::optional<Polynomial> by_lattice(const ExpressionNumber& x, int most) {
    // Coefficients of at most B = (2 H)^most give a vector of length under 8 B, and so a first vector
    // under 16 B.
    const double longest_bits = most * (logarithmic_height(x.expression()) + 1) + 4;
    for (std::int64_t bits = 2 * tuning::rough_bits; bits <= most_lattice_bits; bits *= 2) {
        Polynomial f = short_vector(x, most, bits);
        if (static_cast<double>(height_bits(f) - 1) > longest_bits) return std::nullopt;
        f.pop_back();
        normalize(f);
        if (vanishes_at(f, x)) return factor_vanishing_at(f, x);
    }
    const Polynomial f = minimal_polynomial(x);
    return degree(f) <= most ? std::optional(f) : std::nullopt;
}

std::optional<Polynomial> of_core(const ExpressionNumber& x, int most) {
    const NormalForm& forms = x.normal_form();
    if (!forms.support(x.expression().size() - 1).is_radical()) return by_lattice(x, most);
    if (forms.form().size() > 2 || group_order(monomials_of(forms.form())) > most) return std::nullopt;
    return radical_polynomial(forms.form(), forms.algebra());
}

}  // namespace

std::optional<Polynomial> low_degree_polynomial(const ExpressionNumber& x, int most) {
    if (most != 1 && most != 2) throw InvalidInput("the degree must be 1 or 2");
    if (const std::optional<Rational> value = x.known_rational()) {
        return Polynomial{-value->get_num(), value->get_den()};
    }
    Expression core = x.expression();
    const Matrix2 map = peel_homographies(core);
    const std::optional<Polynomial> f = of_core(ExpressionNumber(std::move(core)), most);
    return f ? std::optional(moebius_image(*f, map)) : std::nullopt;
}

}  // namespace sage_cf
