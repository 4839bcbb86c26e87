// The inner loop of the Taylor shift that builds a model (taylor_model.hpp).
//
// Horner's rule computes f(centre + t) by repeating the step q(t) <- q(t) (centre + t) + a, for the
// coefficients a of f from the highest down. A *row* holds the integer coefficients of the partial result q.
// The two classes here store a row in different ways, behind one interface:
//
// - `advance(inputs)` does one exact step for each input a. It takes up to inputs_at_once() inputs, and may
//   overwrite them.
// - `truncate(bits)` shortens the row, and changes each coefficient by under 2^bits. It drops the
// coefficients of
//   highest degree while they are that small. It also divides all coefficients by some 2^e, and returns e.
// - `finish()` returns q.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "roots/row_kernels.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// A row of GMP integers, which works for any centre.
class IntegerRow {
  public:
    /// `count` is the total number of inputs that will follow. `centre` must outlive the row.
    IntegerRow(const Integer& centre, std::size_t count)
        : centre_(centre), q_(count), begin_(count), end_(count) {}

    static std::size_t inputs_at_once() { return 1; }
    std::size_t size() const { return end_ - begin_; }
    void advance(std::span<Integer> inputs);
    Int64 truncate(Int64 bits);
    Polynomial finish();

  private:
    const Integer& centre_;
    Polynomial q_;  ///< q is q_[begin_:end_]; each step lowers begin_, and so works in place
    std::size_t begin_, end_;
};

/// A row for a short centre, stored so that vector instructions apply. The coefficients are written in base
/// 2^32 with signed digits, held in doubles. *Plane* d is the array of digit d of every coefficient.
///
/// `advance` applies r steps to each plane separately, as one convolution, and only then propagates the
/// carries. No rounding occurs, for these reasons:
///
/// 1. After carrying, a digit of q is at most 2^31 in absolute value. A digit of an input is under 2^32.
/// 2. Let g = max(|centre| + 1, 2). A step multiplies the bound on the digits by at most g, and adds under
///    2^32. So after r steps the digits are under 2^31 g^r + 2^32 g^r = 3 * 2^31 g^r.
/// 3. r is chosen so that g^r <= 2^20. So the digits are under 3 * 2^51, and stay under 2^53 when a carry is
///    added. Doubles hold such integers exactly.
class DigitRow {
  public:
    static constexpr int centre_bits = 19;

    /// Requires |centre| < 2^centre_bits.
    explicit DigitRow(const Integer& centre);

    std::size_t inputs_at_once() const { return most_steps_; }
    std::size_t size() const { return size_; }
    void advance(std::span<Integer> inputs);
    Int64 truncate(Int64 bits);
    Polynomial finish();

  private:
    /// `size` digits, of which the last is not zero. They are padded with zeros on both sides, as
    /// RowKernels::horner_steps requires.
    struct Plane {
        std::vector<double> storage;
        std::size_t size = 0;

        double* digits() { return storage.data() + HornerSteps::most; }
        void make_room(std::size_t count);
    };

    const RowKernels& kernels_;
    HornerSteps steps_{};
    std::size_t most_steps_ = 0;
    std::size_t size_ = 0;  ///< of the longest plane
    std::vector<Plane> planes_;
    Plane spare_;
    std::vector<double> carries_;
};

}  // namespace sage_cf
