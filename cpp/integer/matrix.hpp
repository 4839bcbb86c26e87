// 2x2 integer matrices and their products.
//
// The matrix (a b; c d) stands for the map x -> (a x + b) / (c x + d), so a product of matrices composes the
// steps of a continued fraction.
//
// A large product transforms each entry only once, and multiplies the matrices point by point. That takes 8
// forward and 4 inverse transforms, where eight separate products of integers would take 24. The complex
// transform (fourier/) is tried first, then the modular one (transform/).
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

/// The column vector (x, y), which usually stands for the fraction x / y.
struct Column {
    Integer x, y;
};

/// The limbs in the longest entry.
std::size_t size_of(const Column& v);
std::size_t size_of(const Matrix2& m);

/// The determinant. Requires that it is 1 or -1.
int unit_determinant(const Matrix2& m);
/// The inverse matrix. Requires that the determinant is 1 or -1.
Matrix2 inverse(Matrix2 m);

Matrix2 multiply(const Matrix2& left, const Matrix2& right);
Column multiply(const Matrix2& left, const Column& right);

namespace transform {
class Spectra;
}
namespace fourier {
class Spectrum;
}

/// Selects the limbs of a product with low <= index < high. The `urgent` highest of them are needed at once,
/// and the others may be computed later.
struct Middle {
    std::size_t low, high;
    std::size_t urgent = high - low;
};

/// A column whose `missing_limbs` lowest limbs have not been computed yet. `top` holds the limbs above them.
struct PartialColumn {
    Column top;
    std::size_t missing_limbs = 0;
    /// If limbs are missing, this function computes the whole column. Its argument must be the v that was
    /// passed to middle_of_adjugate_times. Any thread may call it.
    std::function<Column(const Column&)> whole{};
};

/// A matrix M that caches its transforms. The half-gcd uses each matrix twice, first to reduce a column and
/// then as the left factor of a product, and so needs to transform it only once.
class PreparedMatrix {
  public:
    explicit PreparedMatrix(Matrix2 matrix) noexcept : matrix_(std::move(matrix)) {}

    const Matrix2& matrix() const { return matrix_; }
    Matrix2 take_matrix() && { return std::move(matrix_); }

    /// The middle product: limbs `low` to `high` of sign adj(M) v = sign (d x - b y, a y - c x). If `sign` is
    /// the determinant of M, that column is M^-1 v.
    ///
    /// Each entry of the whole result is the true entry divided by 2^(64 low), with an error under 5/4. For
    /// `top` the divisor is 2^(64 (low + missing_limbs)). Requires low < high, and that the true entries are
    /// under 2^(64 high - 2) in absolute value. The higher limbs then cancel, and are not computed.
    ///
    /// Unless `partner_limbs` is zero, caches the transforms for a later product with a matrix of that size.
    PartialColumn middle_of_adjugate_times(const Column& v, int sign, Middle middle,
                                           std::size_t partner_limbs);

    /// Computes and caches the transforms for products of up to `length` limbs. Requires that `length` is a
    /// result of transform::length_for.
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
