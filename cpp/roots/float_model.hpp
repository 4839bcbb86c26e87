// Approximates a polynomial f on a cell (cell.hpp) by a polynomial of low degree with coefficients in
// doubles, with proved error bounds. This *model* is what bernstein.hpp searches for roots.
//
// The model is built either directly from the terms of f that matter on the cell (a Window, see
// newton_polygon.hpp), or by rounding a model of higher precision (taylor_model.hpp).
#pragma once

#include <vector>

#include "roots/cell.hpp"
#include "roots/newton_polygon.hpp"
#include "roots/taylor_model.hpp"

namespace sage_cf {

/// Let g(t) be f on the cell times some positive function, so that g has the same roots and signs as f. For
/// -1 <= t <= 1, the polynomial with these coefficients is within `error` of g(t), and its derivative is
/// within `slope_error` of g'(t). No coefficient is far above 1, and `error` is at least 2^-100. So nothing
/// overflows, and underflow is harmless.
struct FloatModel {
    std::vector<double> coefficients;
    double error, slope_error;

    bool is_in_range() const;
};

/// How many bits below the largest term a Window must reach, for the omitted terms to be negligible in
/// doubles.
double float_window_bits(const NewtonPolygon& f);

/// The model of f on the cell, from the terms in `window`. Requires 1 < cell.centre < 2^50, and
/// window.spread(cell) <= 100.
FloatModel float_model(const NewtonPolygon& f, const Window& window, const Cell& cell);

/// A TaylorModel rounded to doubles.
FloatModel float_model(const TaylorModel& model);

/// Guesses, from two sample points, whether the terms of f cancel too much on the cell for doubles to be
/// useful.
bool seems_to_cancel(const NewtonPolygon& f, const Cell& cell);

}  // namespace sage_cf
