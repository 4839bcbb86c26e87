// Chooses the precision of a Taylor model (taylor_model.hpp) during root isolation.
//
// A model is useful only if its error is well below the values of the function that it models. So the
// function is sampled at three points of the cell, and the error is set a number of bits below the smallest
// sample. That number is a standard *guard* (tuning.hpp) plus a *reserve* that the caller chooses. A poor
// choice costs only time, because the error bounds of a model are proved in any case.
#pragma once

#include <optional>

#include "roots/cell.hpp"
#include "roots/newton_polygon.hpp"
#include "roots/taylor_model.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// A model, and log2 of the smallest absolute value that it takes at the sample points.
struct SampledModel {
    TaylorModel model;
    double log_least;

    /// The number of bits between the model's largest values and its smallest sample.
    double range() const { return model.log_size() - log_least; }
    /// Whether the errors are far below every sample.
    bool is_accurate() const;
    /// The tolerance (log2 of the error) for models on parts of the cell, with a reserve of `reserve` bits.
    Int64 tolerance_for_parts(double reserve) const;
};

SampledModel sample(TaylorModel model);

/// A model that is computed from f itself, and not from the model of a larger cell, with a reserve of
/// `reserve` bits. On entry, `cancelled` is a guess of how many bits are lost to cancellation when f is
/// evaluated on the cell. On return it is the number measured. Returns nothing if the cell is so wide that
/// modelling its two halves would cost less.
std::optional<SampledModel> fresh_model(const NewtonPolygon& f, const Cell& cell, double reserve,
                                        double& cancelled);

}  // namespace sage_cf
