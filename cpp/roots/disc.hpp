// Isolates and refines a simple root, real or complex, of a polynomial f whose coefficients f_k are known
// only as balls.
//
// Take the disc with centre c and radius r. Let M be the sum of k (k - 1) |f_k| (|c| + r)^(k - 2), so that
// |f''| <= M on the disc. We say that the disc *singles out* a root if
//
//     4 |f(c)| < r |f'(c)|   and   4 M r < |f'(c)|.
//
// These inequalities have two consequences:
//
// 1. The disc contains exactly one root, which is simple. On its boundary, Taylor's theorem shows that f(z)
//    differs from f'(c) (z - c) by at most |f(c)| + M r^2 / 2 < (1/4 + 1/8) r |f'(c)|. That is less than
//    |f'(c) (z - c)|, so Rouche's theorem applies. If c and f are real, the root is real too.
// 2. Any point z of the disc is within |f(z)| / L of the root, where L = |f'(c)| - M r. For on the disc, f'
//    is within M r of f'(c), so |f(z) - f(w)| >= L |z - w| for any two points z and w. Take the root for w.
//
// So Newton's iteration needs no error analysis. It only supplies a point z at which |f(z)| is small.
#pragma once

#include <optional>
#include <vector>

#include "ball/complex.hpp"
#include "support/words.hpp"

namespace sage_cf {

struct Disc {
    ComplexBall centre;  ///< a ball of radius zero
    Bound radius;
    Bound least_slope{};  ///< a lower bound on L
};

/// Returns true if the disc is proved to single out a root, and then sets disc.least_slope. Returns nothing
/// if the balls are too wide to tell. It may return false for a disc that meets one of the two inequalities
/// by less than a factor of 4.
std::optional<bool> singles_out(const std::vector<ComplexBall>& f, Disc& disc, Int64 precision);

inline constexpr Int64 disc_margin_bits = 6;

/// A disc that contains x and singles out a root. Its centre is real, and is a short multiple of some 2^e.
/// Its radius is 2^(e + disc_margin_bits). Returns nothing if x or the coefficients are too wide.
std::optional<Disc> disc_around(const std::vector<ComplexBall>& f, const Ball& x, Int64 precision);

/// A ball around the root that `disc` singles out, or nothing if the coefficients are too wide to find it.
std::optional<ComplexBall> enclose_root(const std::vector<ComplexBall>& f, const Disc& disc, Int64 precision);

}  // namespace sage_cf
