#include "polynomial/polynomial.hpp"

#include <algorithm>

#include "support/memory.hpp"

namespace sage_cf {

void normalize(Polynomial& f) {
    while (!f.empty() && f.back() == 0) f.pop_back();
}

Int64 height_bits(const Polynomial& f) {
    Int64 bits = 0;
    for (const Integer& coefficient : f) bits = std::max(bits, bit_length(coefficient));
    return bits;
}

double bytes_of(std::span<const Integer> f) {
    constexpr std::size_t overhead = sizeof(Integer) + 32;  // with the least that malloc gives
    std::size_t bytes = overhead * f.size();
    for (const Integer& coefficient : f) bytes += limbs_of(coefficient).size_bytes();
    return static_cast<double>(bytes);
}

Polynomial derivative(const Polynomial& f) {
    check_room_for_integers(bytes_of(f));
    Polynomial result;
    result.reserve(f.size());
    for (std::size_t i = 1; i < f.size(); ++i) result.emplace_back(f[i] * i);
    return result;
}

Polynomial primitive_part(Polynomial f) {
    if (f.empty()) return f;
    Integer content = abs(f.back());
    for (std::size_t i = 0; i < f.size() && content != 1; ++i) content = common_divisor(content, f[i]);
    content *= sgn(f.back());
    if (content == 1) return f;
    for (Integer& coefficient : f) {
        if (content == -1) {
            coefficient = -coefficient;
        } else {
            coefficient = floor_quotient(coefficient, content);
        }
    }
    return f;
}

}  // namespace sage_cf
