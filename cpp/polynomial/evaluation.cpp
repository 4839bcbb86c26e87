#include "polynomial/evaluation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <span>

#include "support/machine.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// The powers of a ball, each made when first asked for by one product of two earlier ones.
class Powers {
  public:
    Powers(const Ball& x, std::int64_t precision) : precision_(precision) {
        known_.emplace(0, Ball{1});
        known_.emplace(1, rounded(x, precision));
    }

    const Ball& operator[](std::size_t n) {
        if (const auto found = known_.find(n); found != known_.end()) return found->second;
        const std::size_t part = n % 2 == 0 ? n / 2 : 1;
        return known_.emplace(n, multiply((*this)[part], (*this)[n - part], precision_)).first->second;
    }

  private:
    std::int64_t precision_;
    std::map<std::size_t, Ball> known_;
};

/// The sum of block[i] x^i, accumulated in place at one exponent.
Ball evaluate_block(std::span<const Integer> block, Powers& powers, std::int64_t precision) {
    Ball sum;
    for (std::size_t i = 0; i < block.size(); ++i) {
        if (block[i] != 0) sum = add(sum, multiply({block[i]}, powers[i], precision), precision);
    }
    return sum;
}

/// The powers of an integer that a halving recursion asks for: at most two for each level.
class ExactPowers {
  public:
    explicit ExactPowers(const Integer& base) : known_{{1, base}} {}

    const Integer& operator[](std::size_t n) {
        if (const auto found = known_.find(n); found != known_.end()) return found->second;
        return known_.emplace(n, multiply((*this)[n / 2], (*this)[n - n / 2])).first->second;
    }

  private:
    std::map<std::size_t, Integer> known_;
};

Integer homogeneous_value(std::span<const Integer> f, ExactPowers& p, ExactPowers& q) {
    if (f.size() == 1) return f[0];
    const std::size_t half = f.size() / 2;
    return multiply(homogeneous_value(f.first(half), p, q), q[f.size() - half]) +
           multiply(homogeneous_value(f.subspan(half), p, q), p[half]);
}

/// A nonzero root p / q has p dividing the lowest nonzero coefficient, and q the leading one.
bool may_be_root(const Polynomial& f, const Rational& x) {
    const auto divides = [](const Integer& d, const Integer& n) {
        return bit_length(d) <= bit_length(n) && multiply(floor_quotient(n, d), d) == n;
    };
    const Integer& lowest = *std::find_if(f.begin(), f.end(), [](const Integer& c) { return c != 0; });
    return divides(x.get_den(), f.back()) && divides(x.get_num(), lowest);
}

}  // namespace

Ball evaluate(const Polynomial& f, const Ball& x, std::int64_t precision) {
    const std::int64_t working = precision + static_cast<std::int64_t>(std::bit_width(f.size())) + 2;
    const auto terms = std::count_if(f.begin(), f.end(), [](const Integer& c) { return c != 0; });
    const auto width = static_cast<std::size_t>(std::sqrt(terms)) + 1;
    Powers powers(x, working);
    // Horner's rule over blocks of `width` coefficients; `sum` stands for sum * x^position.
    Ball sum;
    std::size_t position = 0;
    bool started = false;
    for (std::size_t start = (f.size() + width - 1) / width * width; start != 0;) {
        start -= width;
        const std::span block = std::span(f).subspan(start, std::min(width, f.size() - start));
        if (std::all_of(block.begin(), block.end(), [](const Integer& c) { return c == 0; })) continue;
        if (started) sum = multiply(sum, powers[position - start], working);
        sum = add(sum, evaluate_block(block, powers, working), working);
        position = start;
        started = true;
    }
    return position == 0 ? sum : multiply(sum, powers[position], working);
}

Integer evaluate_homogeneous(const Polynomial& f, const Integer& p, const Integer& q) {
    if (f.empty()) return 0;
    constexpr double bytes_per_result_bit = 2;  // the result, the powers and the transforms
    const double bits =
        static_cast<double>(degree(f)) * std::max(bit_length(p), bit_length(q)) + height_bits(f);
    require_memory(bytes_per_result_bit * bits, "the exact value of a polynomial");
    ExactPowers p_powers(p);
    ExactPowers q_powers(q);
    return homogeneous_value(f, p_powers, q_powers);
}

int sign_at(const Polynomial& f, const Rational& x) {
    if (f.empty()) return 0;
    if (x == 0) return sgn(f[0]);
    // Balls first, until they would be as long as the exact value. A possible root is settled early.
    const std::int64_t length = std::max(bit_length(x.get_num()), bit_length(x.get_den()));
    const double exact_bits = static_cast<double>(degree(f)) * length;
    const std::int64_t first = length + 2 * limb_bits;
    for (std::int64_t precision = first; 8.0 * precision < exact_bits; precision *= 2) {
        if (const int sign = evaluate(f, to_ball(x, precision), precision).sign()) return sign;
        if (precision == first && may_be_root(f, x)) break;
    }
    return sgn(evaluate_homogeneous(f, x.get_num(), x.get_den()));
}

}  // namespace sage_cf
