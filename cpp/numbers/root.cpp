#include "numbers/root.hpp"

#include <algorithm>
#include <mutex>

#include "polynomial/evaluation.hpp"

namespace sage_cf {

Ball RationalNumber::enclose(std::int64_t bits) const {
    const std::int64_t magnitude = bit_length(value_.get_num()) - bit_length(value_.get_den()) + 1;
    return to_ball(value_, std::max<std::int64_t>(bits + magnitude, 0) + 16);
}

Ball RootNumber::enclose(std::int64_t bits) const {
    const std::lock_guard lock(mutex_);
    return refiner_.enclose(bits);
}

bool RootNumber::equals(const Rational& x) const {
    if (interval_.is_point()) return x == interval_.low;
    return interval_.low < x && x < interval_.high && sign_at(*f_, x) == 0;
}

std::optional<Rational> RootNumber::known_rational() const {
    return interval_.is_point() ? std::optional(interval_.low) : std::nullopt;
}

}  // namespace sage_cf
