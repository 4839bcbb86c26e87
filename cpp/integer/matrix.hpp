// 2x2 integer matrices, which stand for the maps x -> (a x + b) / (c x + d).
#pragma once

#include "integer/integer.hpp"

namespace sage_cf {

/// The product of the matrices (a_k 1; 1 0) for k <= n is (p_n p_{n-1}; q_n q_{n-1}).
struct Matrix2 {
    Integer a = 1, b = 0;
    Integer c = 0, d = 1;

    bool operator==(const Matrix2&) const = default;
};

Matrix2 multiply(const Matrix2& left, const Matrix2& right);

}  // namespace sage_cf
