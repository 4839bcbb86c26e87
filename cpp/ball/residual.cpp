#include "ball/residual.hpp"

#include <cassert>
#include <utility>

namespace sage_cf {
namespace {

constexpr Int64 residual_guard_bits = 16;

/// w (1 + e)^(-1/n), for n >= 2 and |e| <= 1/2. The binomial series has coefficients of at most 1/2 after the
/// first, so the terms after 1 - e / n sum to at most |e|^2.
ComplexBall corrected(const ComplexBall& w, const ComplexBall& e, Uint64 n, Int64 precision) {
    const Bound tail = w.upper_magnitude() * e.upper_magnitude() * e.upper_magnitude();
    const Int64 half = precision / 2 + limb_bits;
    ComplexBall root = subtract(w, scaled(multiply(w, e, half), {1, n}, half), precision);
    for (Ball* part : {&root.real, &root.imaginary}) part->radius = part->radius + tail;
    return root;
}

}  // namespace

Ball quotient_from_guess(const Ball& x, const Ball& y, Ball inverse, Int64 precision) {
    assert(x.radius.is_zero() && y.radius.is_zero() && y.mid != 0 && inverse.radius.is_zero());
    const Int64 half = precision / 2 + residual_guard_bits;
    const Int64 working = precision + residual_guard_bits;
    // With e = 1 - y r, 1 / y = r + e / y exactly: so `inverse` holds 1 / y.
    const Ball defect =
        subtract(multiply(y, inverse, half + residual_guard_bits), {1}, half + residual_guard_bits);
    const Ball first = midpoint(multiply(x, inverse, half));
    inverse.radius = defect.upper_magnitude() / y.lower_magnitude();
    // x / y = first + (x - first y) / y
    const Ball step = multiply(subtract(multiply(first, y, working), x, working), inverse, half);
    return subtract(first, step, working);
}

std::optional<Ball> root_from_guess(const Ball& x, Uint64 n, Ball y, Int64 precision) {
    assert(x.radius.is_zero() && x.mid > 0 && n >= 2 && y.mid > 0);
    const Int64 half = precision / 2 + residual_guard_bits;
    // With s = x y^(n-1) and e = 1 - s y, the root is exactly s (1 - e)^(-a) for a = (n - 1) / n.
    // The binomial series has coefficients at most 1, so for |e| <= 1/2 the terms after 1 + a e sum
    // to at most 2 e^2.
    Ball s = multiply(x, power(y, n - 1, precision), precision);
    Ball e = negate(subtract(multiply(s, y, precision), {1}, precision));
    y = Ball();
    const Bound size = e.upper_magnitude();
    if (!(size < Bound(0.5))) return std::nullopt;
    const Bound tail = (s.upper_magnitude() * size * size).shifted(1);
    e = multiply(s, e, half);
    e = multiply(e, {Integer(n - 1)}, half);
    Ball root = add(std::move(s), divide(std::move(e), {Integer(n)}, half), precision);
    root.radius = root.radius + tail;
    return root;
}

std::optional<ComplexBall> principal_root_from_guess(const ComplexBall& inverse, Uint64 n, ComplexBall w,
                                                     Int64 precision) {
    assert(n >= 2 && w.radius().is_zero());
    // If w^n = z (1 + e) with |e| <= 1/2, then w (1 + e)^(-1/n) is an n-th root of z.
    const ComplexBall e =
        subtract(multiply(power(w, n, precision), inverse, precision), exactly(1), precision);
    w = corrected(w, e, n, precision);
    // As |arg z| < pi / 2, every root but the principal one has |arg| > 3 pi / (2 n) > 4 / n. This one has
    // |arg| <= |Im| / Re < 4 / n.
    const bool is_principal =
        w.real.sign() > 0 &&
        w.imaginary.upper_magnitude() * Bound(static_cast<double>(n)) < w.real.lower_magnitude().shifted(2);
    return e.upper_magnitude() < Bound(0.5) && is_principal ? std::optional(std::move(w)) : std::nullopt;
}

std::optional<ComplexBall> root_of_unity_from_guess(const ComplexBall& seed, Uint64 n, const ComplexBall& z,
                                                    Int64 precision) {
    assert(n >= 2 && z.radius().is_zero());
    // If z^n = 1 + e with |e| <= 1/2, then z / (1 + e)^(1/n) is an n-th root of unity within |e| of z.
    // Such roots are at least 4 / n apart, so one within 1 / n of the seed is the seed's.
    const ComplexBall e = subtract(power(z, n, precision), exactly(1), precision);
    const Bound distance = e.upper_magnitude() + subtract(z, seed, 2 * limb_bits).upper_magnitude();
    if (!(distance * Bound(static_cast<double>(n)) < Bound(1))) return std::nullopt;
    return corrected(z, e, n, precision);
}

}  // namespace sage_cf
