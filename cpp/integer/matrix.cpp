#include "integer/matrix.hpp"

namespace sage_cf {

Matrix2 multiply(const Matrix2& left, const Matrix2& right) {
    return {multiply(left.a, right.a) + multiply(left.b, right.c),
            multiply(left.a, right.b) + multiply(left.b, right.d),
            multiply(left.c, right.a) + multiply(left.d, right.c),
            multiply(left.c, right.b) + multiply(left.d, right.d)};
}

}  // namespace sage_cf
