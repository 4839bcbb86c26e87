#include "algebraic/operations.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "integer/refusals.hpp"
#include "rational/folding.hpp"
#include "rational/rational_arithmetic.hpp"
#include "real/order.hpp"
#include "real/tuning.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"

namespace sage_cf::graph {
namespace {

Rational value_of(const Algebraic& x) { return x.known_rational().value_or(0); }

/// Makes a node, and holds it to the limit on sizes. One with a rough ball is far inside it.
template <class... Arguments>
AlgebraicPtr checked(Arguments&&... arguments) {
    auto* node = new Algebraic(std::forward<Arguments>(arguments)...);
    AlgebraicPtr x(node);
    if (x->rough().is_known()) return x;
    const Int64 size = node->settle().upper_magnitude().exponent();
    if (size > limits::integer_bits + 1) refuse_bits(static_cast<double>(size));
    if (size < -limits::integer_bits && !vanishes(*x)) refuse_bits(static_cast<double>(-size));
    return x;
}

AlgebraicPtr general(Node operation, std::vector<AlgebraicPtr> operands = {}, RoughBall rough = {}) {
    return checked(std::move(operation), std::move(operands), rough);
}

RoughBall rough_of(const Rational& x) {
    if (height_bits(x) > 399) return {};
    const RoughBall numerator = x == 0 ? RoughBall{0, 0} : RoughBall::around(x.get_num().get_d(), 0);
    return x.get_den() == 1 ? numerator : numerator / RoughBall::around(x.get_den().get_d(), 0);
}

RoughBall rough_power(const RoughBall& x, const Rational& exponent) {
    const RoughBall result = power(nth_root(x, exponent.get_den().get_ui()), exponent.get_num().get_ui());
    return exponent < 0 ? inverse(result) : result;
}

/// A sum or product, with its rational operands folded into its value.
AlgebraicPtr gathered(Operation operation, std::vector<AlgebraicPtr> operands) {
    const bool is_sum = operation == Operation::sum;
    std::vector<Rational> values;
    std::erase_if(operands, [&values](const AlgebraicPtr& x) {
        if (!x->is_known_rational()) return false;
        values.push_back(value_of(*x));
        return true;
    });
    Rational value = (is_sum ? fold_sum : fold_product)(std::move(values));
    if (operands.empty() || (!is_sum && value == 0)) return rational(std::move(value));
    if (operands.size() == 1 && value == (is_sum ? 0 : 1)) return operands[0];
    RoughBall rough = rough_of(value);
    for (const AlgebraicPtr& x : operands) rough = is_sum ? rough + x->rough() : rough * x->rough();
    return general({operation, std::move(value)}, std::move(operands), rough);
}

AlgebraicPtr root_of_unity(const Rational& angle) {
    const Rational turn = reduced_angle(angle);
    return turn.get_den() == 1 ? integer(turn == 0 ? 1 : -1) : general({Operation::unity, turn});
}

/// The angle of a root of unity that is written as one, or null.
const Rational* angle_of(const Algebraic& x) {
    const Node* node = x.operation();
    return node != nullptr && node->operation == Operation::unity ? &node->value : nullptr;
}

/// Requires that x is not <= 0, unless the exponent is an integer.
AlgebraicPtr plain_power(const AlgebraicPtr& x, const Rational& exponent) {
    if (exponent == 1) return x;
    if (x->is_known_rational()) {
        if (std::optional<Rational> value = fold_power(value_of(*x), exponent))
            return rational(std::move(*value));
    }
    require_exponent(exponent);
    const RoughBall rough = rough_power(x->rough(), exponent);
    if (!rough.is_known()) {
        // The ball shows that |log2 x| >= size, and so the power has |log2| >= size |exponent|. If that is
        // past the limit, no ball is tried, as its exponent might overflow.
        const ComplexBall ball = x->ball(0);
        const Int64 size =
            std::max(ball.lower_magnitude().exponent() - 1, -ball.upper_magnitude().exponent());
        const double bits = static_cast<double>(size) * std::abs(exponent.get_d());
        if (bits > limits::integer_bits) {
            if (vanishes(*x)) return x;
            refuse_bits(bits);
        }
    }
    return general({Operation::power, exponent}, {x}, rough);
}

/// Encloses x until `holds`, which it must in the end.
template <class Test>
void enclose_until(const Algebraic& x, const Test& holds) {
    for (Int64 bits = tuning::exact_test_bits; !holds(x.enclose_complex(bits));) bits *= 2;
}

}  // namespace

bool vanishes(const Algebraic& x) {
    if (x.rough().sign() != 0) return false;
    if (x.is_known_rational()) return value_of(x) == 0;
    if (!x.rough().is_known() && x.ball(0).excludes_zero()) return false;
    if (x.equals(0)) return true;
    enclose_until(x, [](const ComplexBall& z) { return z.excludes_zero(); });
    return false;
}

bool is_real(const AlgebraicPtr& x) {
    if (x->is_known_real() || x->ball(0).imaginary.sign() != 0) return x->is_known_real();
    // A hidden zero is proved at half the degree, with no conjugates.
    if (vanishes(*x) || vanishes(*arithmetic(Kind::difference, x, conjugate(x)))) {
        x->learn_real();
    } else {
        enclose_until(*x, [](const ComplexBall& z) { return z.imaginary.sign() != 0; });
    }
    return x->is_known_real();
}

int sign(const Algebraic& x) {
    if (x.rough().sign() != 0) return x.rough().sign();
    if (x.rough().is_known()) x.try_square_roots();
    return x.is_known_rational() ? sgn(value_of(x)) : sign_of(x);
}

int compare(const AlgebraicPtr& x, const AlgebraicPtr& y) {
    if (const int side = (x->rough() + -y->rough()).sign()) return side;
    return x == y ? 0 : sign(*arithmetic(Kind::difference, x, y));
}

AlgebraicPtr rational(Rational value) {
    if (value.get_den() == 1 && value.get_num().fits_slong_p()) return integer(value.get_num().get_si());
    const RoughBall rough = rough_of(value);
    return general({.value = std::move(value), .is_real = true}, {}, rough);
}

AlgebraicPtr root(std::shared_ptr<const Polynomial> f, RootInterval interval) {
    if (interval.is_point()) return rational(std::move(interval.low));
    const auto number = std::make_shared<const RootNumber>(std::move(f), std::move(interval));
    const Polynomial& g = number->polynomial();
    // Roots that are radicals are written so, since normal forms then know all about them.
    if (degree(g) == 1) return rational(make_rational(-g[0], g[1]));
    if (std::all_of(g.begin() + 1, g.end() - 1, [](const Integer& c) { return c == 0; })) {
        const AlgebraicPtr size = plain_power(rational(abs(make_rational(g[0], g.back()))), {1, degree(g)});
        return sign_of(*number) < 0 ? negative(size) : size;
    }
    if (degree(g) == 2) {
        const AlgebraicPtr gap =
            plain_power(rational(multiply(g[1], g[1]) - 4 * multiply(g[0], g[2])), {1, 2});
        const int side = sage_cf::compare(*number, make_rational(-g[1], 2 * g[2])) * sgn(g[2]);
        return polynomial(gap, {-g[1], side}, make_rational(1, 2 * g[2]));
    }
    return general({.operation = Operation::root, .root = number, .is_real = true});
}

AlgebraicPtr disc_root(std::vector<AlgebraicPtr> coefficients, Disc disc) {
    if (vanishes(*coefficients.back())) return nullptr;
    std::optional<bool> verdict;
    for (Int64 precision = tuning::rough_bits; !verdict; precision *= 2) {
        std::vector<ComplexBall> balls;
        balls.reserve(coefficients.size());
        for (const AlgebraicPtr& x : coefficients) balls.push_back(x->ball(precision));
        verdict = singles_out(balls, disc, precision);
    }
    if (!*verdict) return nullptr;
    return general({.operation = Operation::disc_root, .disc = std::make_shared<const Disc>(std::move(disc))},
                   std::move(coefficients));
}

AlgebraicPtr cosine(const Rational& angle) {
    if (std::optional<Rational> value = fold_cosine(angle)) return rational(std::move(*value));
    const Rational turn = abs(reduced_angle(angle));
    const long p = turn.get_num().get_si();
    const long q = turn.get_den().get_si();
    if (q > 6) return general({Operation::cosine, turn});
    const int side = 2 * p < q ? 1 : -1;
    const AlgebraicPtr surd = plain_power(integer(q == 5 ? 5 : q / 2), {1, 2});
    if (q == 5) return polynomial(surd, {p % 2 == 1 ? 1 : -1, side}, {1, 4});
    return polynomial(surd, {0, side}, {1, 2});
}

AlgebraicPtr arithmetic(Kind kind, AlgebraicPtr x, AlgebraicPtr y) {
    if (y && x->kind() == Kind::integer && y->kind() == Kind::integer) {
        if (const std::optional<Int64> z = on_words(kind, x->integer(), y->integer())) return integer(*z);
    }
    const RoughBall rough = rough_of(kind, x->rough(), y ? y->rough() : RoughBall{});
    if (rough.is_known()) return make_node(kind, std::move(x), std::move(y), rough);
    if (kind == Kind::square_root) return power(x, {1, 2});
    if (kind == Kind::quotient) return product({std::move(x), power(y, -1)});
    if (kind == Kind::product) return product({std::move(x), std::move(y)});
    if (x->is_known_rational() && y->is_known_rational())
        return sum({std::move(x), kind == Kind::sum ? std::move(y) : negative(std::move(y))});
    return checked(kind, std::move(x), std::move(y), RoughBall{});
}

AlgebraicPtr sum(std::vector<AlgebraicPtr> terms) { return gathered(Operation::sum, std::move(terms)); }

AlgebraicPtr product(std::vector<AlgebraicPtr> factors) {
    return gathered(Operation::product, std::move(factors));
}

AlgebraicPtr negative(AlgebraicPtr x) { return product({std::move(x), integer(-1)}); }

AlgebraicPtr power(const AlgebraicPtr& x, const Rational& exponent) {
    require_root_index(exponent.get_den());
    if (exponent == 0) return integer(1);
    if (const Rational* own = angle_of(*x)) {
        const Rational angle = exact_product(*own, exponent);
        if (angle.get_den() <= limits::root_index) return root_of_unity(angle);
    }
    const bool is_root = exponent.get_den() != 1;
    if ((is_root || exponent < 0) && vanishes(*x)) {
        if (exponent < 0) throw DivisionByZero("division by zero");
        return x;
    }
    const bool is_smooth =
        !is_root || (!x->is_known_real() && x->ball(0).avoids_cut()) || !is_real(x) || sign(*x) > 0;
    if (is_smooth) return plain_power(x, exponent);
    return product({plain_power(negative(x), exponent), root_of_unity(exponent)});
}

AlgebraicPtr real_root(const AlgebraicPtr& x, const Rational& exponent) {
    if (!is_real(x)) return nullptr;
    if (sign(*x) >= 0) return power(x, exponent);
    if (mpz_even_p(exponent.get_den_mpz_t()) != 0) return nullptr;
    return negative(power(negative(x), exponent));
}

AlgebraicPtr absolute_value(const AlgebraicPtr& x) {
    if (x->is_known_real()) return sign(*x) < 0 ? negative(x) : x;
    return power(general({.operation = Operation::product, .value = 1, .is_real = true}, {x, conjugate(x)}),
                 {1, 2});
}

AlgebraicPtr conjugate(AlgebraicPtr x) {
    return x->is_known_real() ? x : general({Operation::conjugate}, {std::move(x)});
}

AlgebraicPtr real_part(AlgebraicPtr x) {
    if (const Rational* angle = angle_of(*x)) return cosine(*angle);
    return x->is_known_real() ? x : general({Operation::real_part}, {std::move(x)});
}

AlgebraicPtr imaginary_part(AlgebraicPtr x) {
    return x->is_known_real() ? integer(0) : real_part(product({std::move(x), root_of_unity({-1, 2})}));
}

AlgebraicPtr polynomial(AlgebraicPtr x, Polynomial g, const Rational& scale) {
    normalize(g);
    if (degree(g) < 1) return rational(g.empty() ? Rational(0) : exact_product(g[0], scale));
    if (degree(g) == 1 && x->is_known_rational())
        return rational(exact_product(exact_sum(exact_product(value_of(*x), g[1]), g[0]), scale));
    return general({Operation::polynomial, scale, {}, std::move(g)}, {std::move(x)});
}

AlgebraicPtr homography(const AlgebraicPtr& x, const Matrix2& map) {
    if (x->is_known_rational()) return rational(fold_homography(map, value_of(*x)));
    const AlgebraicPtr denominator = polynomial(x, {map.d, map.c}, 1);
    if (vanishes(*denominator)) throw DivisionByZero("division by zero");
    if (denominator->is_known_rational())
        return polynomial(x, {map.b, map.a}, exact_power(value_of(*denominator), -1));
    if (multiply(map.a, map.d) == multiply(map.b, map.c)) return rational(make_rational(map.a, map.c));
    return general({Operation::homography, 0, {}, {map.a, map.b, map.c, map.d}}, {x});
}

}  // namespace sage_cf::graph
