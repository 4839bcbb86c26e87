// Exact cyclic convolutions of sequences of limbs, from which long products of integers and matrices are
// made. This is the *modular transform*: a number-theoretic transform modulo each of three or four primes,
// followed by the Chinese remainder theorem. Each limb is one coefficient.
//
// To use the cache well, a sequence is laid out as a table whose *rows* fit the second-level cache. A *strip*
// is a group of adjacent columns. A convolution has three stages:
//
// 1. Each strip is converted from limbs, and at once goes through the top levels of the transform, which
//    combine different rows.
// 2. Each row goes through the remaining levels, is multiplied point by point, and is transformed back, all
//    while it is in the cache.
// 3. Each strip goes through the top levels of the inverse transform.
//
// Strips and rows are the units of parallel work. Each takes little time, so a product of any size can be
// cancelled promptly.
#pragma once

#include <cstddef>
#include <span>

#include "integer/integer.hpp"
#include "integer/transform/prime.hpp"
#include "support/scratch.hpp"

namespace sage_cf::transform {

/// Whether the settings and the processor allow a vector kernel. The classes below require that.
bool is_available();

/// The greatest length of a transform. The columns use the twiddle table of a row, so each third of a
/// transform can have at most tuning::row_length rows.
inline constexpr std::size_t longest_length = 3 * tuning::row_length * tuning::row_length;

/// The shortest length of a transform, 2^k or 3 * 2^k, that is at least `count`. Throws OutOfMemory if
/// `count` exceeds longest_length.
std::size_t length_for(std::size_t count);

/// The time of one transform and its conversion from limbs, in arbitrary units, for comparing lengths.
double cost_of(std::size_t length);

/// A sequence of coefficients: `offset` zeros, the limbs times the sign, and zeros to the end.
struct Operand {
    Limbs limbs;
    int sign = 1;
    std::size_t offset = 0;
};

inline Operand operand_of(const Integer& a) { return {limbs_of(a), a < 0 ? -1 : 1}; }

/// Several sequences of one length, as residues modulo each prime.
class Residues {
  public:
    std::size_t length() const { return length_; }

  protected:
    Residues(const Kernel& kernel, std::size_t length, int primes, std::size_t count);
    Residues(const Residues& like, std::size_t count)
        : Residues(like.kernel_, like.length_, like.primes_, count) {}

    double* row(std::size_t sequence, int prime, std::size_t index) const {
        return scratch_.as<double>() + ((prime * count_ + sequence) * rows_ + index) * stride_;
    }
    /// Whether work on this many residues pays for waking another thread.
    bool is_worth_sharing() const;

    /// Runs the three stages on the operands. Stage 2 is the callback `finish(prime, row, first, last,
    /// forward table, inverse table)`, which must process that row of the sequences first..last-1. Such a
    /// range consists of whole groups of `group` sequences. Stage 3 runs only if `and_back`.
    template <class Finish>
    void transform(std::span<const Operand> operands, std::size_t group, bool and_back, const Finish& finish);

    const Kernel& kernel_;
    std::size_t length_;
    int primes_;
    std::size_t count_;
    std::size_t row_length_, rows_, stride_;

  private:
    void load_columns(const Operand& operand, std::size_t sequence, int prime, std::size_t first,
                      std::size_t width);
    void top_levels(Direction direction, std::size_t sequence, int prime, std::size_t first,
                    std::size_t width);

    Scratch scratch_;

    friend class Convolutions;
};

/// A transformed factor: one integer, or the four entries of a matrix.
class Spectra : public Residues {
  public:
    /// Requires a length from length_for that holds every operand.
    Spectra(std::span<const Operand> operands, std::size_t length);
};

/// Exact cyclic convolutions.
class Convolutions : public Residues {
  public:
    /// If `factor` is one integer, computes its convolution with each operand. If it is a matrix, takes the
    /// operands in pairs as columns, and multiplies each column by the matrix. `entries` lists which of the
    /// factor's four sequences serve as the entries a, b, c and d.
    Convolutions(const Spectra& factor, std::span<const Operand> operands,
                 std::array<int, 4> entries = {0, 1, 2, 3});

    /// The convolution of one operand with itself.
    Convolutions(const Operand& operand, std::size_t length);

    /// Converts the convolutions to integers. Result k is signs[k] times the sum of c_i 2^(64 i) over
    /// i < count, reduced to a signed number of `limbs` limbs. Its c_i are the coefficients of convolution k
    /// from index `first` on, followed by those of convolution k + results.size() from index `first` on, and
    /// so on. Requires count <= limbs <= count + 4.
    void recombine(std::span<Integer* const> results, std::size_t first, std::size_t count, std::size_t limbs,
                   std::array<int, 4> signs = {1, 1, 1, 1}) const;
};

}  // namespace sage_cf::transform
