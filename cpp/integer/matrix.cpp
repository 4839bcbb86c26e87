#include "integer/matrix.hpp"

#include <utility>

namespace sage_cf {

class MatrixSpectra {};

Column multiply(const Matrix2& left, const Column& right) {
    return {multiply(left.a, right.x) + multiply(left.b, right.y),
            multiply(left.c, right.x) + multiply(left.d, right.y)};
}

Matrix2 multiply(const Matrix2& left, const Matrix2& right) {
    return {multiply(left.a, right.a) + multiply(left.b, right.c),
            multiply(left.a, right.b) + multiply(left.b, right.d),
            multiply(left.c, right.a) + multiply(left.d, right.c),
            multiply(left.c, right.b) + multiply(left.d, right.d)};
}

PreparedMatrix::PreparedMatrix(Matrix2 matrix) : matrix_(std::move(matrix)) {}
PreparedMatrix::PreparedMatrix(PreparedMatrix&&) noexcept = default;
PreparedMatrix& PreparedMatrix::operator=(PreparedMatrix&&) noexcept = default;
PreparedMatrix::~PreparedMatrix() = default;

Column PreparedMatrix::middle_of_adjugate_times(const Column& v, std::size_t low, std::size_t, std::size_t) {
    const Matrix2& m = matrix_;
    return {(multiply(m.d, v.x) - multiply(m.b, v.y)) >> (low * limb_bits),
            (multiply(m.a, v.y) - multiply(m.c, v.x)) >> (low * limb_bits)};
}

Matrix2 PreparedMatrix::times(const Matrix2& right) const { return multiply(matrix_, right); }

void PreparedMatrix::release() { spectra_.reset(); }

}  // namespace sage_cf
