// Arithmetic on algebraic numbers: the functions that make nodes of the graph (algebraic.hpp).
//
// An operation on rationals may be evaluated at once. Otherwise it makes a new node, after deciding whatever
// the node needs in order to be well defined: for example, that a divisor is not zero, or whether a radicand
// is negative. So every node that exists has a value.
//
// The rough balls (rough.hpp) nearly always decide those questions, and an operation then takes constant
// time. If they do not, an exact test does. So any operation may throw PastLimit, and a division throws
// DivisionByZero even if it takes a proof to see that the divisor is zero.
#pragma once

#include <optional>
#include <vector>

#include "algebraic/algebraic.hpp"

namespace sage_cf::graph {

using Kind = Algebraic::Kind;

inline AlgebraicPtr integer(Int64 value) { return make_node(value); }
AlgebraicPtr rational(Rational value);
/// Requires that the interval isolates a root of the square-free f.
AlgebraicPtr root(std::shared_ptr<const Polynomial> f, RootInterval interval);
/// The root that `disc` singles out (roots/disc.hpp), of the polynomial with these coefficients, constant
/// first. Returns null if the disc does not single out a root, or if the last coefficient is zero.
AlgebraicPtr disc_root(std::vector<AlgebraicPtr> coefficients, Disc disc);
/// cos(angle pi).
AlgebraicPtr cosine(const Rational& angle);

/// A sum, difference, product or quotient; or, with a null y, the principal square root.
AlgebraicPtr arithmetic(Kind kind, AlgebraicPtr x, AlgebraicPtr y);

/// The sum, difference or product of two machine integers. Returns nothing on overflow, or for another kind.
inline std::optional<Int64> on_words(Kind kind, Int64 x, Int64 y) {
    Int64 z = 0;
    const bool fails = kind == Kind::sum          ? __builtin_add_overflow(x, y, &z)
                       : kind == Kind::difference ? __builtin_sub_overflow(x, y, &z)
                                                  : kind != Kind::product || __builtin_mul_overflow(x, y, &z);
    return fails ? std::nullopt : std::optional(z);
}

/// The rough ball of the result of `arithmetic`. If that ball is_known(), the caller may call make_node
/// directly, with no further check and no Task.
inline RoughBall rough_of(Kind kind, const RoughBall& x, const RoughBall& y) {
    switch (kind) {
        case Kind::sum:
            return x + y;
        case Kind::difference:
            return x + -y;
        case Kind::product:
            return x * y;
        case Kind::quotient:
            return x / y;
        default:
            return square_root(x);
    }
}

AlgebraicPtr sum(std::vector<AlgebraicPtr> terms);
AlgebraicPtr product(std::vector<AlgebraicPtr> factors);
AlgebraicPtr negative(AlgebraicPtr x);
/// On the principal branch.
AlgebraicPtr power(const AlgebraicPtr& x, const Rational& exponent);
/// The real x^exponent for an exponent 1 / n, or null if there is none.
AlgebraicPtr real_root(const AlgebraicPtr& x, const Rational& exponent);
AlgebraicPtr absolute_value(const AlgebraicPtr& x);
/// scale * g(x), for scale != 0.
AlgebraicPtr polynomial(AlgebraicPtr x, Polynomial g, const Rational& scale);
AlgebraicPtr homography(const AlgebraicPtr& x, const Matrix2& map);
AlgebraicPtr conjugate(AlgebraicPtr x);
AlgebraicPtr real_part(AlgebraicPtr x);
AlgebraicPtr imaginary_part(AlgebraicPtr x);

/// Whether x is exactly zero. If it is not, x is refined until its ball excludes zero.
bool vanishes(const Algebraic& x);
/// Whether x is exactly real. If it is not, x is refined until its ball excludes the real axis.
bool is_real(const AlgebraicPtr& x);
/// Requires a real x.
int sign(const Algebraic& x);
/// The sign of x - y, for real numbers.
int compare(const AlgebraicPtr& x, const AlgebraicPtr& y);

}  // namespace sage_cf::graph
