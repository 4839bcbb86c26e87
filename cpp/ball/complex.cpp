#include "ball/complex.hpp"

#include <bit>
#include <cassert>
#include <cmath>
#include <complex>
#include <utility>

#include "ball/residual.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

constexpr Int64 seed_bits = 44;
constexpr Int64 guard_bits = 32;

Ball norm(const ComplexBall& z, Int64 precision) {
    return add(multiply(z.real, z.real, precision), multiply(z.imaginary, z.imaginary, precision), precision);
}

/// The root u + v i with u > 0 has 2 u^2 = |z| + Re z, 2 v^2 = |z| - Re z and 2 u v = Im z.
std::optional<ComplexBall> square_root(const ComplexBall& z, Int64 precision) {
    const Ball square = norm(z, precision);
    const bool is_left = z.real.mid < 0;
    assert(z.avoids_cut());
    if (square.sign() <= 0) return std::nullopt;
    const Ball twice = add(nth_root(square, 2, precision), is_left ? negate(z.real) : z.real, precision);
    if (twice.sign() <= 0) return std::nullopt;
    Ball larger = nth_root(shifted(twice, -1), 2, precision);
    if (larger.sign() <= 0) return std::nullopt;
    if (is_left && z.imaginary.sign() < 0) larger = negate(std::move(larger));
    Ball smaller = shifted(divide(z.imaginary, larger, precision), -1);
    return is_left ? ComplexBall{std::move(smaller), std::move(larger)}
                   : ComplexBall{std::move(larger), std::move(smaller)};
}

/// A guess of z^(1/n), to about seed_bits bits.
ComplexBall seed(const ComplexBall& z, Uint64 n) {
    const Int64 exponent = z.upper_magnitude().exponent();
    const auto to_double = [exponent](const Ball& x) {
        const Bound size = Bound::below(x.mid, x.exponent - exponent);
        return sgn(x.mid) * std::ldexp(size.mantissa(), std::max<Int64>(size.exponent(), -200));
    };
    const std::complex<double> w(to_double(z.real), to_double(z.imaginary));
    const auto index = static_cast<Int64>(n);
    const double size = std::exp2(60 + (std::log2(std::abs(w)) + exponent % index) / index);
    const std::complex<double> root = std::polar(size, std::arg(w) / index);
    const Int64 unit = exponent / index - 60;
    return {{Integer(root.real()), unit}, {Integer(root.imag()), unit}};
}

/// Newton's iteration w - w (w^n / z - 1) / n, which turns a relative error e into about n e^2.
ComplexBall guess_root(const ComplexBall& z, const ComplexBall& inverse, Uint64 n, Int64 precision) {
    if (precision <= seed_bits) return seed(z, n);
    const Int64 half = half_of(precision, n);
    const Int64 working = precision + guard_bits;
    const ComplexBall w = guess_root(z, inverse, n, half);
    const ComplexBall error = subtract(multiply(power(w, n, working), inverse, working), exactly(1), working);
    const ComplexBall step = scaled(multiply(w, error, half + guard_bits), {1, n}, half + guard_bits);
    return midpoint(subtract(w, midpoint(step), working));
}

/// Requires Re z > 0 and n >= 2.
std::optional<ComplexBall> root_on_the_right(const ComplexBall& z, Uint64 n, Int64 precision) {
    assert(z.real.sign() > 0);
    const Int64 working = precision + 2 * guard_bits;
    const std::optional<ComplexBall> inverse = divide(exactly(1), z, working);
    if (!inverse || !(z.radius() < z.lower_magnitude().shifted(-8))) return std::nullopt;
    const std::optional<ComplexBall> root = principal_root_from_guess(
        *inverse, n,
        guess_root(z, midpoint(*inverse), n, precision / 2 + static_cast<Int64>(std::bit_width(n)) + 8),
        working);
    return root ? std::optional(rounded(*root, precision)) : std::nullopt;
}

}  // namespace

ComplexBall midpoint(ComplexBall z) {
    z.real.radius = z.imaginary.radius = {};
    return z;
}

ComplexBall conjugate(ComplexBall z) {
    z.imaginary = negate(std::move(z.imaginary));
    return z;
}

ComplexBall rounded(const ComplexBall& z, Int64 precision) {
    return {rounded(z.real, precision), z.is_real() ? Ball{} : rounded(z.imaginary, precision)};
}

ComplexBall add(const ComplexBall& z, const ComplexBall& w, Int64 precision) {
    return {add(z.real, w.real, precision),
            z.is_real() && w.is_real() ? Ball{} : add(z.imaginary, w.imaginary, precision)};
}

ComplexBall add(ComplexBall&& z, const ComplexBall& w, Int64 precision) {
    if (!z.is_real() || !w.is_real()) z.imaginary = add(std::move(z.imaginary), w.imaginary, precision);
    z.real = add(std::move(z.real), w.real, precision);
    return std::move(z);
}

ComplexBall subtract(const ComplexBall& z, const ComplexBall& w, Int64 precision) {
    return {subtract(z.real, w.real, precision),
            z.is_real() && w.is_real() ? Ball{} : subtract(z.imaginary, w.imaginary, precision)};
}

ComplexBall multiply(const ComplexBall& z, const ComplexBall& w, Int64 precision) {
    const auto times = [precision](const Ball& x, const Ball& y) { return multiply(x, y, precision); };
    if (z.is_real()) return {times(z.real, w.real), w.is_real() ? Ball{} : times(z.real, w.imaginary)};
    if (w.is_real()) return {times(z.real, w.real), times(z.imaginary, w.real)};
    Ball cross = times(z.real, w.imaginary);
    return {subtract(times(z.real, w.real), times(z.imaginary, w.imaginary), precision),
            &z == &w ? shifted(std::move(cross), 1)
                     : add(std::move(cross), times(z.imaginary, w.real), precision)};
}

ComplexBall scaled(ComplexBall z, const Rational& factor, Int64 precision) {
    // Two short operations, where a ball around the factor would make one long product.
    const auto scale = [&](Ball& x) {
        if (factor.get_num() != 1) x = multiply(x, Ball{factor.get_num()}, precision);
        if (factor.get_den() != 1) x = divide(x, Ball{factor.get_den()}, precision);
    };
    scale(z.real);
    if (!z.is_real()) scale(z.imaginary);
    return z;
}

ComplexBall power(const ComplexBall& z, Uint64 exponent, Int64 precision) {
    if (z.is_real() || exponent == 0) return {power(z.real, exponent, precision)};
    const int length = static_cast<int>(std::bit_width(exponent));
    const Int64 working = precision + 2 * length;
    ComplexBall result = z;
    for (int bit = length - 2; bit >= 0; --bit) {
        result = multiply(result, result, working);
        if (((exponent >> bit) & 1) != 0) result = multiply(result, z, working);
    }
    return result;
}

std::optional<ComplexBall> divide(const ComplexBall& z, const ComplexBall& w, Int64 precision) {
    if (!w.is_real()) return divide(multiply(z, conjugate(w), precision), {norm(w, precision)}, precision);
    if (w.real.sign() == 0) return std::nullopt;
    return ComplexBall{divide(z.real, w.real, precision),
                       z.is_real() ? Ball{} : divide(z.imaginary, w.real, precision)};
}

std::optional<ComplexBall> principal_root(const ComplexBall& z, Uint64 n, Int64 precision) {
    assert(n >= 1 && n <= 1 << 24);
    if (n == 1) return z;
    if (!z.avoids_cut()) return std::nullopt;
    if (z.is_real()) return ComplexBall{nth_root(z.real, n, precision)};
    if (n % 2 == 1 && z.real.sign() > 0) return root_on_the_right(z, n, precision);
    const std::optional<ComplexBall> half = square_root(z, precision);
    if (!half || n % 2 == 0) return half ? principal_root(*half, n / 2, precision) : std::nullopt;
    const auto root = half->real.sign() > 0 ? root_on_the_right(*half, n, precision) : std::nullopt;
    return root ? std::optional(multiply(*root, *root, precision)) : std::nullopt;
}

std::vector<ComplexBall> derivative(const std::vector<ComplexBall>& f, Int64 precision) {
    std::vector<ComplexBall> slope;
    for (std::size_t k = 1; k < f.size(); ++k)
        slope.push_back(f[k].is_zero() ? f[k] : scaled(f[k], k, precision));
    return slope;
}

ComplexBall evaluate(std::vector<ComplexBall> coefficients, ComplexBall z, Int64 precision) {
    // Estrin's scheme. Each product of rectangles may lose half a bit, and this has chains of only log n.
    for (std::size_t step = 1; step < coefficients.size(); step *= 2) {
        if (step > 1) z = multiply(z, z, precision);
        for (std::size_t i = 0; i + step < coefficients.size(); i += 2 * step) {
            checkpoint();
            const ComplexBall upper = std::exchange(coefficients[i + step], {});
            if (!upper.is_zero())
                coefficients[i] = add(coefficients[i], multiply(upper, z, precision), precision);
        }
    }
    return coefficients.empty() ? ComplexBall{} : std::move(coefficients[0]);
}

}  // namespace sage_cf
