#include "classical/schoolbook.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include "classical/tuning.hpp"
#include "support/abandon.hpp"
#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf::classical {
namespace {

/// Whether one GMP product or quotient of these may outlast the promised response to Ctrl-C.
bool is_slow(const Integer& a, const Integer& b) {
    const std::size_t a_limbs = limbs_of(a).size();
    const std::size_t b_limbs = limbs_of(b).size();
    return std::max(a_limbs, b_limbs) >= tuning::slow_long_limbs &&
           std::min(a_limbs, b_limbs) >= tuning::slow_short_limbs;
}

void require_room_for(const Integer& a, const Integer& b) {
    constexpr double bytes_per_bit = 1;  // copies of the operands, the result and GMP's scratch space
    require_memory(bytes_per_bit * static_cast<double>(bit_length(a) + bit_length(b)),
                   "a product of integers");
}

/// sum += a * b.
void add_product(Integer& sum, const Integer& a, const Integer& b) {
    checkpoint();
    if (a == 1) {
        sum += b;
    } else if (is_slow(a, b)) {
        sum += product(a, b);
    } else {
        mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    }
}

/// f (a x + b), with one more coefficient than f even if a = 0.
Polynomial times_linear(const Polynomial& f, const Integer& a, const Integer& b) {
    Polynomial result(f.size() + 1);
    for (std::size_t i = 0; i < f.size(); ++i) {
        add_product(result[i], b, f[i]);
        add_product(result[i + 1], a, f[i]);
    }
    return result;
}

}  // namespace

Integer product(const Integer& a, const Integer& b) {
    checkpoint();
    if (!is_slow(a, b)) return a * b;
    require_room_for(a, b);
    return compute_on_spare_thread([](const Integer& x, const Integer& y) { return Integer(x * y); }, a, b);
}

Matrix2 product(const Matrix2& left, const Matrix2& right) {
    return {product(left.a, right.a) + product(left.b, right.c),
            product(left.a, right.b) + product(left.b, right.d),
            product(left.c, right.a) + product(left.d, right.c),
            product(left.c, right.b) + product(left.d, right.d)};
}

Integer quotient(const Integer& a, const Integer& b) {
    assert(b != 0);
    const auto divide = [](const Integer& x, const Integer& y) {
        Integer result;
        mpz_fdiv_q(result.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
        return result;
    };
    checkpoint();
    if (!is_slow(a, b) || limbs_of(a).size() < limbs_of(b).size() + tuning::slow_short_limbs) {
        return divide(a, b);
    }
    require_room_for(a, b);
    return compute_on_spare_thread(divide, a, b);
}

Integer schoolbook_power(const Integer& base, Int64 exponent) {
    Integer result = 1;
    for (Uint64 bit = std::bit_floor(static_cast<Uint64>(exponent)); bit != 0; bit /= 2) {
        result = product(result, result);
        if ((exponent & bit) != 0) result = product(result, base);
    }
    return result;
}

Matrix2 followed_by(const Matrix2& matrix, const Integer& term) {
    return {product(matrix.a, term) + matrix.b, matrix.a, product(matrix.c, term) + matrix.d, matrix.c};
}

Integer value_at(const Polynomial& f, const Integer& x) {
    Integer value;
    for (Int64 i = degree(f); i >= 0; --i) {
        value = product(value, x);
        value += f[i];
    }
    return value;
}

Integer cleared_value_at(const Polynomial& f, const Fraction& x) {
    Integer value;
    Integer scale = 1;
    for (Int64 i = degree(f); i >= 0; --i) {
        value = product(value, x.numerator);
        add_product(value, f[i], scale);
        if (i > 0) scale = product(scale, x.denominator);
    }
    return value;
}

int sign_beside(const Polynomial& f, const Fraction& x, int side) {
    const int sign = sgn(cleared_value_at(f, x));
    return sign != 0 ? sign : side * sgn(cleared_value_at(derivative(f), x));
}

Integer slope_bound(const Polynomial& f, const Integer& radius) {
    Polynomial slope = derivative(f);
    for (Integer& coefficient : slope) coefficient = abs(coefficient);
    return value_at(slope, radius);
}

Integer cauchy_bound(const Polynomial& f) {
    Integer largest;
    for (const Integer& coefficient : f) largest = std::max<Integer>(largest, abs(coefficient));
    return quotient(largest, abs(f.back())) + 2;
}

std::size_t count_variations(const Polynomial& f) {
    std::size_t count = 0;
    int previous = 0;
    for (const Integer& coefficient : f) {
        if (coefficient == 0) continue;
        if (sgn(coefficient) == -previous) ++count;
        previous = sgn(coefficient);
    }
    return count;
}

const std::string room_name = "the transformed polynomial";

void require_room(const Polynomial& f, double growth_bits) {
    constexpr double bytes_per_bit = 3.0 / 8;  // the old polynomial, the new one and a working copy
    require_memory(bytes_per_bit * static_cast<double>(f.size()) * (height_bits(f) + growth_bits), room_name);
}

Polynomial translated(Polynomial f, const Integer& a, Uint64* bit_operations) {
    if (a == 0) return f;
    const Int64 n = degree(f);
    require_room(f, static_cast<double>(n) * bit_length(a));
    for (Int64 settled = 0; settled < n; ++settled) {
        for (Int64 i = n - 1; i >= settled; --i) {
            if (bit_operations != nullptr)
                *bit_operations += std::max(bit_length(f[i]), bit_length(f[i + 1]));
            add_product(f[i], a, f[i + 1]);
        }
    }
    return f;
}

Polynomial reversed(Polynomial f) {
    std::reverse(f.begin(), f.end());
    normalize(f);
    return f;
}

Polynomial successor(const Polynomial& f, const Integer& a) { return reversed(translated(f, a)); }

Polynomial substituted(const Polynomial& f, const Matrix2& matrix) {
    const auto& [a, b, c, d] = matrix;
    const Int64 entry_bits = std::max({bit_length(a), bit_length(b), bit_length(c), bit_length(d)});
    require_room(f, static_cast<double>(degree(f)) * (entry_bits + 1));
    Polynomial result;
    Polynomial scale{1};  // (c x + d)^(n - i)
    for (Int64 i = degree(f); i >= 0; --i) {
        result = times_linear(result, a, b);
        for (std::size_t j = 0; j < scale.size(); ++j) add_product(result[j], f[i], scale[j]);
        if (i > 0) scale = times_linear(scale, c, d);
    }
    normalize(result);
    return result;
}

}  // namespace sage_cf::classical
