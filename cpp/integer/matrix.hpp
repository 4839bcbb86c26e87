// 2x2 integer matrices, which stand for the maps x -> (a x + b) / (c x + d).
//
// Large products keep their operands transformed: 8 forward and 4 inverse transforms, where eight
// separate products would take 24. The complex transform (fourier/) is tried first, then the modular one.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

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

/// The limbs in the longest entry.
std::size_t size_of(const Column& v);
std::size_t size_of(const Matrix2& m);

/// The determinant. Requires that it is 1 or -1.
int unit_determinant(const Matrix2& m);
/// Requires likewise.
Matrix2 inverse(Matrix2 m);

Matrix2 multiply(const Matrix2& left, const Matrix2& right);
Column multiply(const Matrix2& left, const Column& right);

namespace transform {
class Spectra;
}
namespace fourier {
class Spectrum;
}

/// The limbs from `low` to `high` of a product, of which only the `urgent` highest are needed at once.
struct Middle {
    std::size_t low, high;
    std::size_t urgent = high - low;
};

/// A column, perhaps still without its low limbs.
struct PartialColumn {
    Column top;
    std::size_t missing_limbs = 0;
    /// If any are missing, this makes the whole, given the same operand again. Any thread may call it.
    std::function<Column(const Column&)> whole{};
};

/// A matrix that is used twice, as the half-gcd does: first to reduce a column, then as a left
/// factor. It is transformed once for both.
class PreparedMatrix {
  public:
    explicit PreparedMatrix(Matrix2 matrix) noexcept : matrix_(std::move(matrix)) {}

    const Matrix2& matrix() const { return matrix_; }
    Matrix2 take_matrix() && { return std::move(matrix_); }

    /// The middle of sign adj(M) v = sign (d x - b y, a y - c x): each entry divided by 2^(64 low), or by
    /// 2^(64 (low + missing_limbs)), with an error under 5/4. Requires low < high and entries under
    /// 2^(64 high - 2) in absolute value, so that the top, which cancels, need not be computed. Keeps the
    /// transforms for a later product with a matrix of `partner_limbs`, unless that is zero.
    PartialColumn middle_of_adjugate_times(const Column& v, int sign, Middle middle,
                                           std::size_t partner_limbs);

    /// Makes the transforms for products of up to `length` limbs, which length_for must have given.
    void prepare(std::size_t length);

    /// M * right.
    Matrix2 times(const Matrix2& right) const;
    Column times(const Column& right) const;

    /// Frees the transforms.
    void release() {
        spectra_.reset();
        spectrum_.reset();
    }

  private:
    Matrix2 matrix_;
    std::shared_ptr<const transform::Spectra> spectra_;
    std::shared_ptr<const fourier::Spectrum> spectrum_;
};

}  // namespace sage_cf
