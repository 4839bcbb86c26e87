// The basic types of root isolation (subdivision.hpp).
//
// A *cell* is an interval with dyadic ends, together with a local variable t that runs from -1 to 1 across
// it. A *crossing* is a cell that may contain a root of the polynomial f, with what the search has learnt
// about it.
#pragma once

#include <cassert>
#include <cmath>
#include <optional>
#include <variant>

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// log2 |a 2^exponent|, to a double's precision. Minus infinity for zero.
inline double log_magnitude(const Integer& a, Int64 exponent = 0) {
    long length = 0;
    const double mantissa = mpz_get_d_2exp(&length, a.get_mpz_t());
    return std::log2(std::abs(mantissa)) + static_cast<double>(length + exponent);
}

/// The closed interval of the points x = (centre + t) 2^exponent with -1 <= t <= 1.
struct Cell {
    Integer centre;
    Int64 exponent = 0;

    /// Whether the cell lies within [-1, 1], so that it can describe a part of another cell in that cell's t.
    bool is_local() const { return exponent <= 0 && bit_length(centre) <= -exponent; }

    /// The cell of the points whose t lies in `local`. Requires local.is_local().
    Cell part(const Cell& local) const {
        assert(local.is_local());
        Cell part{shifted(centre, -local.exponent), exponent + local.exponent};
        part.centre += local.centre;
        return part;
    }

    /// log2 x at t. Requires x > 0.
    double log_at(int t) const {
        assert(centre + t > 0);
        if (!centre.fits_sint_p()) return log_magnitude(centre + t, exponent);
        return std::log2(centre.get_d() + t) + static_cast<double>(exponent);
    }

    /// The radius divided by the largest |x| in the cell.
    double relative_radius() const {
        return centre.fits_slong_p() ? 1 / (std::abs(centre.get_d()) + 1) : 0x1p-63;
    }

    Rational at(int t) const {
        Rational x;
        x.get_num() = centre + t;
        if (exponent >= 0) {
            x <<= exponent;
        } else {
            x >>= -exponent;
        }
        return x;
    }
};

/// The closed interval in which roots are sought. A missing end is infinite.
struct SearchRange {
    std::optional<Rational> low{}, high{};

    bool meets(const Cell& cell) const {
        return (!low || *low <= cell.at(1)) && (!high || cell.at(-1) <= *high);
    }
    SearchRange mirrored() const {
        const auto minus = [](const std::optional<Rational>& x) {
            return x ? std::optional<Rational>(-*x) : x;
        };
        return {minus(high), minus(low)};
    }
};

/// Says that on the cell, f times some positive function is proved strictly monotonic. So the cell has at
/// most one root. It certainly has one if the signs at both ends are proved.
struct Monotonic {
    int direction;     ///< 1 if rising, -1 if falling
    bool low_proved;   ///< the sign at the low end is -direction
    bool high_proved;  ///< the sign at the high end is direction
};

/// Says that the only root in the cell is this repeated rational root (repeated_root.hpp).
struct RepeatedRoot {
    Rational value;
    Int64 multiplicity;
};

/// Says that the cell seems to contain a crowd of roots (crowd.hpp), and must be searched again around
/// `centre`.
struct Crowd {
    Rational centre;
};

/// A cell that may contain a root, and what is known about the roots in it.
struct Crossing {  // NOLINT(bugprone-exception-escape): moving a rational can only abort
    Cell cell;
    std::variant<Monotonic, RepeatedRoot, Crowd> content;

    const Monotonic* monotonic() const { return std::get_if<Monotonic>(&content); }
};

}  // namespace sage_cf
