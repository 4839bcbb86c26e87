#include "real/isolating.hpp"

#include <algorithm>
#include <memory>

#include "polynomial/evaluation.hpp"
#include "polynomial/square_free.hpp"
#include "rational/rational_arithmetic.hpp"
#include "real/order.hpp"
#include "real/root.hpp"
#include "roots/isolation.hpp"

namespace sage_cf {

bool isolates(const Polynomial& f, const RootInterval& interval) {
    if (degree(f) < 1 || interval.low >= interval.high || degree(square_free_part(f)) != degree(f))
        return false;
    if (sign_at(f, interval.low) * sign_at(f, interval.high) < 0) {
        // The signs differ, so there is a root. If f' has no zero on a ball around the interval, then f is
        // monotonic there, and there is no other. That settles a narrow interval with no isolation.
        const Int64 precision =
            std::max(height_bits(interval.low), height_bits(interval.high)) + 2 * limb_bits;
        Ball hull = to_ball(interval.low, precision);
        hull.radius =
            hull.radius + subtract(to_ball(interval.high, precision), hull, precision).upper_magnitude();
        if (evaluate_derivative(f, hull, precision).sign() != 0) return true;
    }
    const auto shared = std::make_shared<const Polynomial>(f);
    const std::vector<RootInterval> roots = isolate_square_free(f).intervals;
    return std::count_if(roots.begin(), roots.end(), [&](const RootInterval& candidate) {
               if (candidate.high <= interval.low || candidate.low >= interval.high) return false;
               const RootNumber root(shared, candidate);
               return compare(root, interval.low) > 0 && compare(root, interval.high) < 0;
           }) == 1;
}

}  // namespace sage_cf
