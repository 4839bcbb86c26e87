#include "real/order.hpp"

#include <algorithm>

#include "rational/rational_arithmetic.hpp"
#include "real/tuning.hpp"

namespace sage_cf {
namespace {

/// Asks for whatever enclosure a number has at hand.
constexpr Int64 any_accuracy = -(Int64{1} << 40);

/// A ball around x - y that does not hold zero, or exactly zero.
Ball separate(const Number& x, const Rational& y) {
    bool is_unequal = false;
    for (Int64 bits = any_accuracy;; bits = std::max(2 * bits, tuning::exact_test_bits)) {
        const Ball ball = x.enclose(bits);
        Ball gap = difference(ball, y, bits);
        if (gap.sign() != 0) return gap;
        if (ball.radius.is_zero()) return to_ball(exact_sum(ball.low(), -y), tuning::rough_bits);
        if (!is_unequal && bits >= tuning::exact_test_bits) {
            if (x.equals(y)) return {};
            is_unequal = true;
        }
    }
}

}  // namespace

Ball difference(const Ball& x, const Rational& y, Int64 bits) {
    const Int64 precision =
        std::max(bit_length(x.mid), bits + x.upper_magnitude().exponent()) + tuning::rough_bits;
    return y == 0 ? x : subtract(x, to_ball(y, precision), precision);
}

Ball enclose_apart_from_zero(const Number& x) { return separate(x, 0); }

int compare(const Number& x, const Rational& y) { return separate(x, y).sign(); }

int compare_roughly(const Number& x, const Number& y) {
    for (const Int64 bits : {any_accuracy, tuning::rough_bits}) {
        if (const int sign = subtract(x.enclose(bits), y.enclose(bits), 4 * tuning::rough_bits).sign())
            return sign;
    }
    return 0;
}

Integer round_towards(const Number& x, int direction) {
    // x is within 1/4 of the midpoint, which is within 1/2 of `nearest`. So |x - nearest| < 1, and the answer
    // is `nearest` unless x lies on the side of it that we round towards.
    const Ball ball = x.enclose(2);
    const Integer nearest = (shifted(ball.mid, ball.exponent + 1) + 1) >> 1;
    return compare(x, nearest) == direction ? Integer(nearest + direction) : nearest;
}

}  // namespace sage_cf
