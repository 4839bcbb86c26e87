#include "tower/square_root.hpp"

#include <algorithm>
#include <utility>

namespace sage_cf::tower {
namespace {

/// Each level of the search takes away a generator. It ends here, however many the tower has.
constexpr int most_depth = 40;

class Search {
  public:
    Search(Tower& tower, Traces& traces, const RationalRoots& rational_roots)
        : tower_(tower), traces_(traces), rational_roots_(rational_roots) {}

    /// A root among the generators before `end`.
    std::optional<Fraction> find(const Fraction& x, std::size_t end, int depth) {
        const std::size_t start = is_constant(x.numerator) ? 0 : top_of(x.numerator) + 1;
        if (x.numerator.empty() || start > end || depth > most_depth) return std::nullopt;
        std::optional<Fraction> root =
            start == 0 ? rational_roots_.find(rational_of(x)) : by_norm(x, depth + 1);
        for (std::size_t s = start; !root && s < end; ++s) {
            if (s >= rational_roots_.first) s = std::max(s, rational_roots_.end);
            tower_.meter().spend(10);
            if (s >= end || !is_square_root(s)) continue;
            // If y^2 = x r, then the square of y s / r is x.
            const std::optional<Fraction> y =
                find(product(tower_, x, Fraction{tower_.rule(s)}), s, depth + 1);
            if (y)
                root = quotient(product(tower_, *y, Fraction{times_power(constant(1), s, 1)}),
                                Fraction{tower_.rule(s)});
        }
        return root;
    }

  private:
    bool is_square_root(std::size_t s) {
        if (tower_.degree(s) != 2) return false;
        const Element& square = tower_.rule(s);
        return is_constant(square) || top_of(square) < s;
    }

    std::optional<Fraction> quotient(const Fraction& x, const Fraction& y) {
        const std::optional<Fraction> inverse = traces_.inverse(y);
        return inverse ? std::optional(product(tower_, x, *inverse)) : std::nullopt;
    }

    std::optional<Fraction> by_norm(const Fraction& x, int depth) {
        const std::size_t s = top_of(x.numerator);
        if (!is_square_root(s)) return std::nullopt;
        const Coefficients parts = coefficients_in(x.numerator, s);
        const Fraction a = lowest_terms(tower_, parts[0], x.denominator);
        const Fraction b = lowest_terms(tower_, parts[1], x.denominator);
        const Fraction minus_r{add({}, tower_.rule(s), -1)};
        const Fraction norm =
            sum(tower_, product(tower_, a, a), product(tower_, product(tower_, b, b), minus_r));
        const std::optional<Fraction> n = find(norm, s, depth);
        if (!n) return std::nullopt;
        for (const int side : {1, -1}) {
            const Fraction signed_root = times(tower_, *n, side);
            const std::optional<Fraction> u =
                find(times(tower_, sum(tower_, a, signed_root), {1, 2}), s, depth);
            // u + v s = (2 u^2 + b s) / (2 u) = (x + n) / (2 u)
            if (u) return quotient(sum(tower_, x, signed_root), times(tower_, *u, 2));
        }
        return std::nullopt;
    }

    Tower& tower_;
    Traces& traces_;
    const RationalRoots& rational_roots_;
};

}  // namespace

std::optional<Fraction> find_square_root(Tower& tower, Traces& traces, const RationalRoots& rational_roots,
                                         const Fraction& x) {
    return Search(tower, traces, rational_roots).find(x, tower.size(), 0);
}

}  // namespace sage_cf::tower
