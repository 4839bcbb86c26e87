// Guesses the centre of a *crowd*: many roots that accumulate at one point, at many different scales. An
// example is the set of roots 1 + 2^-j for j = 1, ..., 100, whose centre is 1.
//
// Bisection is slow on a crowd. Each halving of a cell around k such roots uses up k bits of the precision of
// the cell's model (taylor_model.hpp), so the model must soon be recomputed. But once f is shifted so that
// the centre is at zero, the roots have very different magnitudes, and the Newton polygon
// (newton_polygon.hpp) separates them almost for free.
//
// The centre is sought by Schroeder's iteration, which is Newton's method for a root of unknown multiplicity.
// The results here are only guesses: a wrong one costs time, and cannot lose a root.
#pragma once

#include <optional>

#include "roots/taylor_model.hpp"

namespace sage_cf {

/// Whether so many roots of f seem to be near the model's cell that a Taylor shift of f is worth its cost.
bool seems_crowded(const TaylorModel& model, const Polynomial& f);

/// A point near the cell at which roots of f seem to accumulate, or nothing if there seems to be none.
std::optional<Rational> centre_of_crowd(const Polynomial& f, const Cell& cell);

}  // namespace sage_cf
