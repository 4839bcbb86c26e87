#include "roots/bernstein.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

#include "roots/row_kernels.hpp"
#include "support/task.hpp"
#include "support/words.hpp"

namespace sage_cf {
namespace {

/// The piece (centre + [-1, 1]) / 2^depth of the cell.
struct Piece {
    Int64 centre;
    int depth;
};

constexpr int greatest_depth = 50;

struct Range {
    double least = HUGE_VAL, greatest = -HUGE_VAL;

    void include(double value) {
        least = std::min(least, value);
        greatest = std::max(greatest, value);
    }
    /// The sign of all the values, if they are further than `error` from zero; else 0.
    int sign(double error) const { return least > error ? 1 : greatest < -error ? -1 : 0; }
    bool is_within(double error) const { return -error <= least && greatest <= error; }
};

}  // namespace

// Let N be the sum of the magnitudes of the model's coefficients, m its degree and u = 2^-53. Every row
// of the conversion and of a halving takes combinations whose weights have magnitudes summing to 1, so
// all values stay under N and errors only add up: under 5.1 u N for each of m rows of the conversion, and
// u N for each of m rows of a halving. `rounding` is nearly twice that, which also covers the roundings
// of the differences and of the thresholds.
//
// On a piece of radius h in t the derivative has Bernstein coefficients m (b_(j+1) - b_j) / (2 h).
bool find_crossings(const FloatModel& model, const Cell& cell, std::vector<Crossing>& crossings) {
    assert(model.is_in_range());
    const std::size_t size = model.coefficients.size();
    const std::size_t degree = size - 1;
    double norm = 0;
    for (const double coefficient : model.coefficients) norm += std::abs(coefficient);
    const double row_rounding = 0x1p-52 * norm * static_cast<double>(size);
    // On [-1, 1] the other terms sum to at most norm - |c_0|, so the model is at least 2 |c_0| - norm in
    // size. If that outweighs the model's error and the rounding of these sums, there is no root.
    if (2 * std::abs(model.coefficients[0]) - norm > model.error + 2 * row_rounding) return true;
    if (degree == 0) return false;

    const RowKernels& kernels = row_kernels();
    const std::size_t work = 2 * degree + 4;
    std::vector<double> rows(work + 4 * size);     // scratch space, then the coefficients of each piece
    std::array<Piece, greatest_depth + 1> pieces;  // a stack, with at most one piece waiting at each depth
    pieces[0] = {0, 0};
    kernels.to_bernstein(model.coefficients.data(), degree, &rows[work], rows.data());
    const std::size_t found_before = crossings.size();
    for (std::size_t waiting = 1; waiting > 0;) {
        const auto [centre, depth] = pieces[--waiting];
        rows.resize(std::max(rows.size(), work + (waiting + 2) * size));
        double* b = &rows[work + waiting * size];
        const double rounding = row_rounding * (5 + depth);
        const double error = model.error + rounding;

        Range values;
        for (std::size_t j = 0; j <= degree; ++j) values.include(b[j]);
        if (values.sign(error) != 0) continue;

        Range steps;
        for (std::size_t j = 0; j < degree; ++j) steps.include(b[j + 1] - b[j]);
        const double step_error = 2 * rounding + std::ldexp(model.slope_error, 1 - depth) / degree;
        if (const int direction = steps.sign(step_error)) {
            const bool low_proved = direction * b[0] < -error;
            const bool high_proved = direction * b[degree] > error;
            crossings.push_back({cell.part({centre, -depth}), Monotonic{direction, low_proved, high_proved}});
        } else if (steps.is_within(step_error) || depth == greatest_depth) {
            crossings.erase(crossings.begin() + found_before, crossings.end());
            return false;
        } else {
            checkpoint();
            kernels.halve(b, degree, b + size, rows.data());
            pieces[waiting++] = {2 * centre + 1, depth + 1};
            pieces[waiting++] = {2 * centre - 1, depth + 1};
        }
    }
    return true;
}

}  // namespace sage_cf
