#include "roots/isolation.hpp"

#include <algorithm>

#include "polynomial/taylor_shift.hpp"

namespace sage_cf {
namespace {

void isolate_positive(Polynomial f, int sign, std::vector<RootInterval>& roots) {
    std::int64_t bound = 0;
    for (std::int64_t i = 0; i < degree(f); ++i) {
        bound = std::max(bound, (bit_length(f[i]) - bit_length(f.back()) + 1) / (degree(f) - i) + 2);
    }
    scale_variable(f, bound);
    std::vector<std::pair<Polynomial, RootInterval>> pending{{f, {0, Rational(shifted(sign, bound))}}};
    while (!pending.empty()) {
        auto [g, interval] = std::move(pending.back());
        pending.pop_back();
        Polynomial test(g.rbegin(), g.rend());
        normalize(test);
        taylor_shift(test, 1);
        const std::int64_t variations = sign_variations(test);
        if (variations == 1) roots.push_back(sign > 0 ? interval : RootInterval{interval.high, interval.low});
        if (variations <= 1) continue;
        const Rational middle = (interval.low + interval.high) / 2;
        scale_variable(g, -1);
        pending.push_back({g, {interval.low, middle}});
        taylor_shift(g, 1);
        if (g[0] == 0) roots.push_back({middle, middle});
        pending.push_back({g, {middle, interval.high}});
    }
}

}  // namespace

std::vector<RootInterval> isolate_square_free(const Polynomial& f) {
    std::vector<RootInterval> roots;
    if (f[0] == 0) roots.push_back({0, 0});
    isolate_positive(f, 1, roots);
    Polynomial mirrored = f;
    negate_variable(mirrored);
    isolate_positive(mirrored, -1, roots);
    std::ranges::sort(roots, [](const RootInterval& a, const RootInterval& b) {
        return a.low != b.low ? a.low < b.low : a.high < b.high;
    });
    return roots;
}

}  // namespace sage_cf
