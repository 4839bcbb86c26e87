// Finds which terms a_i x^i of a polynomial f are significant at a given x > 0, using the Newton polygon
// (Imbach and Moroz 2023). Root isolation can then ignore the other terms, and skip the ranges of x in which
// terms of one sign dominate.
//
// The polygon is the least concave function H with H(i) >= the bit length of a_i for all i. Put
// E(i) = H(i) + i log2 x. Then:
//
// 1. |a_i| x^i < 2^E(i) for every i, and |a_i| x^i >= 2^(E(i) - 1) at a vertex of H. So the maximum of E,
//    called the *peak*, gives the size of the largest term to within one bit.
// 2. E is concave. So the i for which E(i) is within a given number of bits of the peak are consecutive, and
//    a binary search finds them. They form a *window*.
//
// On a short cell, the window is short compared with 1 / radius, whatever the degree of f.
//
// The values of E are computed in doubles. Within the limits of support/limits.hpp they are under 2^49, so
// their rounding errors add up to less than 1/2. Every bound here allows a whole bit for that.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "ball/bound.hpp"
#include "polynomial/polynomial.hpp"
#include "roots/cell.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The terms of f with first <= i <= last. Divided by x^first, their sum approximates f / x^first on a cell.
struct Window {
    std::size_t first, last;
    Bound error{};        ///< an upper bound on |the other terms| / x^first, on the cell
    Bound slope_error{};  ///< the same for the derivative with respect to the cell's t

    std::size_t size() const { return last - first + 1; }
    /// Measures how much the terms vary on the cell: x^(last - first) grows across it by a factor of about
    /// exp(2 spread).
    double spread(const Cell& cell) const {
        return static_cast<double>(last - first) * cell.relative_radius();
    }
};

class NewtonPolygon {
  public:
    /// Requires f(0) != 0. The polygon stores a reference to f, so f must outlive it.
    explicit NewtonPolygon(const Polynomial& f);
    explicit NewtonPolygon(Polynomial&&) = delete;

    const Polynomial& polynomial() const { return f_; }
    std::span<const Integer> terms(const Window& window) const {
        return std::span(f_).subspan(window.first, window.size());
    }

    /// a_i = mantissa * 2^length to a relative 2^-52, with 1/2 <= |mantissa| < 1 unless it is zero.
    struct Coefficient {
        double mantissa;
        Int64 length;
    };
    const Coefficient& rounded(std::size_t i) const { return rounded_[i]; }

    /// log2 of the largest term at x = 2^log_x. The result may be too high by up to 1.
    double peak(double log_x) const { return exponent(peak_index(log_x), log_x); }

    /// The window for a cell. It omits the terms of low degree that are more than `low_bits` below the peak
    /// at the cell's low end, and the terms of high degree that are more than `high_bits` below the peak at
    /// its high end. Requires cell.centre > 1, low_bits >= 4 and high_bits >= 4.
    Window window(const Cell& cell, double low_bits, double high_bits) const;

    /// The terms within `bits` of the peak at x = 2^log_x. The error bounds of the result are not set.
    Window window_at(double log_x, double bits) const { return run(log_x, bits, log_x, bits); }

    /// Cells of the form [2^e, 2^(e + 1)], called *octaves*, that together contain all the positive roots.
    std::vector<Cell> octaves() const;

  private:
    double exponent(std::size_t i, double log_x) const {
        return heights_[i] + static_cast<double>(i) * log_x;
    }
    std::size_t peak_index(double log_x) const;
    Window run(double log_low, double low_bits, double log_high, double high_bits) const;
    bool has_one_sign(Int64 log_low, Int64 log_high) const;
    bool is_past_roots(bool upper, Int64 log_x) const;
    Int64 root_bound(bool upper) const;

    const Polynomial& f_;
    std::vector<Coefficient> rounded_;
    std::vector<double> heights_;  ///< H
};

}  // namespace sage_cf
