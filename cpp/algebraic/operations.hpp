// Making nodes of the graph. Rational operands are folded, and every sign that a node needs is settled.
//
// An operation takes constant time unless rough balls leave such a sign open. Any of them may throw
// PastLimit, or DivisionByZero if a divisor is zero, however well that is hidden. So a node that exists has a
// value.
#pragma once

#include <vector>

#include "algebraic/algebraic.hpp"

namespace sage_cf::graph {

inline AlgebraicPtr integer(Int64 value) { return std::make_shared<Algebraic>(value); }
AlgebraicPtr rational(Rational value);
/// Requires that the interval isolates a root of the square-free f.
AlgebraicPtr root(std::shared_ptr<const Polynomial> f, RootInterval interval);
/// The root that a disc singles out (roots/disc.hpp). Null, unless it does and the last coefficient is not
/// zero.
AlgebraicPtr disc_root(std::vector<AlgebraicPtr> coefficients, Disc disc);
/// cos(angle pi).
AlgebraicPtr cosine(const Rational& angle);

/// A sum, difference, product or quotient; or, with a null y, the principal square root.
AlgebraicPtr arithmetic(Algebraic::Kind kind, AlgebraicPtr x, AlgebraicPtr y);
/// The same if rough balls are all that it takes, and then x and y are used up. Else null. It needs no Task.
AlgebraicPtr quick_arithmetic(Algebraic::Kind kind, AlgebraicPtr& x, AlgebraicPtr& y);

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

/// Whether x is exactly zero. Afterwards its ball shows which.
bool vanishes(const Algebraic& x);
/// Whether x is exactly real. Afterwards its ball shows which.
bool is_real(const AlgebraicPtr& x);
/// Requires a real x.
int sign(const Algebraic& x);
/// The sign of x - y, for real numbers.
int compare(const AlgebraicPtr& x, const AlgebraicPtr& y);

}  // namespace sage_cf::graph
