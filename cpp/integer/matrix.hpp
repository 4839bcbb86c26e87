// 2x2 integer matrices, which stand for the maps x -> (a x + b) / (c x + d).
//
// Large products keep their operands transformed: 8 forward and 4 inverse transforms, where eight
// separate products would take 24.
#pragma once

#include <cstddef>
#include <memory>

#include "integer/integer.hpp"

namespace sage_cf {

/// The product of the matrices (a_k 1; 1 0) for k <= n is (p_n p_{n-1}; q_n q_{n-1}).
struct Matrix2 {
    Integer a = 1, b = 0;
    Integer c = 0, d = 1;

    bool operator==(const Matrix2&) const = default;
};

struct Column {
    Integer x, y;
};

Matrix2 multiply(const Matrix2& left, const Matrix2& right);
Column multiply(const Matrix2& left, const Column& right);

namespace transform {
class Spectra;
}

/// A matrix that is used twice, as the half-gcd does: first to reduce a column, then as a left
/// factor. It is transformed once for both.
class PreparedMatrix {
  public:
    explicit PreparedMatrix(Matrix2 matrix);
    PreparedMatrix(PreparedMatrix&&) noexcept;
    PreparedMatrix& operator=(PreparedMatrix&&) noexcept;
    ~PreparedMatrix();

    const Matrix2& matrix() const { return matrix_; }

    /// The middle of adj(M) v = (d x - b y, a y - c x): each entry divided by 2^(64 low), with an error
    /// under 5/4. Requires low < high and entries under 2^(64 high - 2) in absolute value, so that the
    /// top, which cancels, need not be computed. Keeps the transforms for a later product with a matrix
    /// of `partner_limbs`, unless that is zero.
    Column middle_of_adjugate_times(const Column& v, std::size_t low, std::size_t high,
                                    std::size_t partner_limbs);

    /// M * right.
    Matrix2 times(const Matrix2& right) const;

    /// Frees the transforms.
    void release();

  private:
    Matrix2 matrix_;
    std::unique_ptr<transform::Spectra> spectra_;
};

}  // namespace sage_cf
