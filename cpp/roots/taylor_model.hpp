// Taylor models: approximations of a polynomial f on a cell (cell.hpp), with proved error bounds. Root
// isolation uses them where doubles are not precise enough.
//
// A model is the Taylor expansion of f in the cell's local variable t, with coefficients in fixed point. The
// bits and the terms that are smaller than a given tolerance are dropped, and are counted in the error
// bounds.
//
// The model on a part of a cell is computed from the model on the cell, without going back to f. Halving a
// cell roughly halves both the degree and the precision that its model needs. So a whole tree of bisections
// costs little more than its first cell, and a deep cell has a model of very low degree.
#pragma once

#include <span>

#include "ball/bound.hpp"
#include "polynomial/polynomial.hpp"
#include "roots/cell.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// For -1 <= t <= 1, the sum of coefficients[j] 2^exponent t^j is within `error` of the function g(t)
/// that is modelled, and its derivative within `slope_error` of g'(t). There is at least one coefficient.
struct TaylorModel {
    Polynomial coefficients;
    Int64 exponent = 0;
    Bound error{}, slope_error{};

    /// About log2 of the largest value.
    double log_size() const { return static_cast<double>(height_bits(coefficients) + exponent); }
};

/// A model of f on a cell of positive numbers, with an error of about 2^tolerance.
TaylorModel model_on(std::span<const Integer> f, const Cell& cell, Int64 tolerance);

/// A model of the same function on a part of the cell of `model`. `part` is given in that cell's variable t.
/// The error grows by about 2^tolerance.
TaylorModel model_on(const TaylorModel& model, const Cell& part, Int64 tolerance);

/// An estimate of log2 |f(x)| at the centre x of `point`, from a value of f(x) that is accurate to about
/// 2^tolerance. The estimate is not proved.
double log_value(std::span<const Integer> f, const Cell& point, Int64 tolerance);

}  // namespace sage_cf
