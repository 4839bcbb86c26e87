// Tuning constants of root isolation. None affects which roots are found, only the time and the ends
// of their intervals. Measured with benchmarks/isolation.py.
#pragma once

#include <cstddef>

#include "support/words.hpp"

namespace sage_cf::tuning {

/// The largest spread (see Window) of a cell that is modelled in doubles. A wider cell needs a model of
/// higher degree, and f may vary on it by more than a double can follow; narrower ones are more.
inline constexpr double float_spread = 10;

/// Bits that a model's least sample may lie below its largest coefficient for doubles to be tried.
/// A try that fails is wasted, but costs far less than one halving in integers.
inline constexpr double float_range_bits = 38;

/// Bits of cancellation at which a wide cell goes to integers at once, so that its parts share the work.
inline constexpr double cancellation_bits = 24;

/// A model in integers keeps this many bits below its least sample, and this share of its range more,
/// as f may dip between the samples. More slows every halving; less sends cells back to f.
inline constexpr double guard_bits_in_model = 56;
inline constexpr double guard_share = 0.08;

/// A model with fewer proved bits than this at some sample is made anew.
inline constexpr double least_model_bits = 20;

/// A crowd has at least this many roots, and this share of the degree; fewer are followed more cheaply by
/// models. Its centre must be found to this many bits below the cell, and crowds nest at most this deep.
inline constexpr Int64 least_crowd = 8;
inline constexpr double crowd_share = 0.12;
inline constexpr Int64 least_crowd_depth = 6;
inline constexpr int crowd_nesting = 4;

/// Degree from which isolation is tried before the test for repeated roots, which then costs more.
inline constexpr Int64 hopeful_degree = 2000;
/// The reserve, and the bits of a centre, at which such a try takes a cluster for a repeated root.
inline constexpr double hopeful_bits = 600;

/// Bits of a centre up to which a cell with one half out of range is halved without being looked at.
inline constexpr Int64 blind_halving_bits = 30;

/// Roots in a group that each get their own model at once, as further halving would cost more.
inline constexpr std::size_t last_group_roots = 8;

/// Degree from which a root is looked at for a short fraction beside it (near_rational.hpp).
inline constexpr Int64 series_degree = 16;

/// Terms from which Horner's rule in vectors of digits beats that in GMP's integers.
inline constexpr std::size_t digit_row_terms = 20;

/// Degree times bits of a polynomial from which its cells are shared among threads.
inline constexpr double parallel_isolation_size = 40'000;

/// Degree times bits up to which an exact sign at a cell's end is cheap, and may show a rational root.
inline constexpr double cheap_sign_size = 10'000;

}  // namespace sage_cf::tuning
