#include "polynomial/evaluation.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "support/memory.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// The powers of a ball, each made when first asked for by one product of two earlier ones.
class Powers {
  public:
    /// Powers that `centre`, the powers of the midpoint of x, already has are widened instead of made.
    Powers(const Ball& x, Int64 precision, const Powers* centre = nullptr)
        : x_(x), precision_(precision), centre_(centre) {}

    /// The larger exponent of the two powers whose product is power n.
    static std::size_t larger_part(std::size_t n) { return n % 2 == 0 ? n / 2 : n - 1; }

    const Ball& base() const { return x_; }
    Int64 precision() const { return precision_; }

    const Ball& operator[](std::size_t n) {
        if (const auto found = known_.find(n); found != known_.end()) return found->second;
        return known_.emplace(n, make(n)).first->second;
    }

  private:
    Ball make(std::size_t n) {
        if (n <= 1) return n == 0 ? Ball{1} : rounded(x_, precision_);
        if (centre_ != nullptr && centre_->known_.contains(n)) {
            // |t^n - m^n| <= n |t - m| max(|t|, |m|)^(n - 1)
            Ball result = rounded(centre_->known_.at(n), precision_);
            result.radius =
                result.radius + Bound(static_cast<double>(n)) * x_.radius *
                                    power(rounded(x_, limb_bits), n - 1, limb_bits).upper_magnitude();
            return result;
        }
        return multiply((*this)[n - larger_part(n)], (*this)[larger_part(n)], precision_);
    }

    const Ball& x_;
    Int64 precision_;
    const Powers* centre_;
    std::map<std::size_t, Ball> known_;
};

/// The coefficients of f, or of its derivative, which are those of f times their exponents.
struct Coefficients {
    std::span<const Integer> values;
    std::size_t first_factor = 0;  ///< 0 for none; else values[i] counts first_factor + i times

    Coefficients block(std::size_t start, std::size_t width) const {
        return {values.subspan(start, std::min(width, values.size() - start)),
                first_factor == 0 ? 0 : first_factor + start};
    }
    bool is_zero() const {
        return std::ranges::all_of(values, [](const Integer& c) { return c == 0; });
    }
};

Coefficients derivative_of(const Polynomial& f) { return {std::span(f).subspan(f.empty() ? 0 : 1), 1}; }

/// The leading bits of an integer, without a copy of the rest.
Ball leading_bits(const Integer& a, Int64 precision) {
    const Int64 cut = bit_length(a) - precision - 2;
    return cut <= 0 ? Ball{a} : Ball{shifted(a, -cut), cut, Bound::power_of_two(cut)};
}

/// The sum of block[i] x^i. Powers with nearby exponents, and short coefficients, are accumulated
/// exactly and in place, which takes one pass over each.
Ball evaluate_block(const Coefficients& block, Powers& powers) {
    constexpr Int64 headroom = 20;
    constexpr Int64 longest_factor = 4 * limb_bits;
    Ball sum;
    Ball run;
    Integer factor;
    for (std::size_t i = 0; i < block.values.size(); ++i) {
        const Integer& coefficient = block.values[i];
        if (coefficient == 0) continue;
        const std::size_t times = block.first_factor == 0 ? 1 : block.first_factor + i;
        const Ball& x = powers[i];
        if (bit_length(coefficient) > longest_factor) {
            Ball leading = leading_bits(coefficient, powers.precision());
            leading.mid *= times;
            leading.radius = leading.radius * Bound(static_cast<double>(times));
            sum = add(sum, multiply(leading, x, powers.precision()), powers.precision());
            continue;
        }
        if (x.exponent < run.exponent || x.exponent > run.exponent + longest_factor) {
            sum = add(sum, run, powers.precision());
            run = {0, x.exponent - headroom};
        }
        checkpoint();
        factor = coefficient << static_cast<mp_bitcnt_t>(x.exponent - run.exponent);
        if (times != 1) factor *= times;
        mpz_addmul(run.mid.get_mpz_t(), x.mid.get_mpz_t(), factor.get_mpz_t());
        run.radius = run.radius + Bound::above(factor, run.exponent - x.exponent) * x.radius;
    }
    return add(sum, run, powers.precision());
}

Int64 working_precision(std::span<const Integer> f, Int64 precision) {
    return precision + static_cast<Int64>(std::bit_width(f.size())) + 2;
}

/// The number of powers that an evaluation keeps: those within a block, and those that leap over zeros.
std::size_t stored_powers(const Coefficients& f, std::size_t width) {
    std::set<std::size_t> exponents;
    std::size_t position = 0;
    for (std::size_t start = 0; start < f.values.size(); start += width) {
        if (f.block(start, width).is_zero()) continue;
        for (std::size_t n = start - std::exchange(position, start); n > 1; n = Powers::larger_part(n))
            exponents.insert(n);
    }
    return exponents.size() + width;
}

/// The number of coefficients in a block, or 0 if there is no room to keep powers.
std::size_t block_width(std::span<const Integer> f, double polynomials, Int64 precision) {
    const auto terms = std::ranges::count_if(f, [](const Integer& c) { return c != 0; });
    const auto width = static_cast<std::size_t>(std::sqrt(polynomials * terms)) + 1;
    constexpr double working_copies = 20;  // the partial sums, and the transforms of one product
    constexpr Int64 counted_bits = 1 << 15;
    const std::size_t kept = precision < counted_bits ? width : stored_powers({f}, width);
    if (has_room((polynomials * kept + working_copies) * precision / 8)) return width;
    constexpr double least_copies = 2.5;
    require_memory(least_copies * precision / 8, "the value of a polynomial");
    return 0;
}

/// Horner's rule itself, which keeps no power.
Ball evaluate_in_little_room(const Coefficients& f, const Ball& x, Int64 precision) {
    Ball sum;  // stands for sum * x^position
    std::size_t position = 0;
    for (std::size_t i = f.values.size(); i-- != 0;) {
        if (f.values[i] == 0 && i != 0) continue;
        if (position > i + 1) sum = multiply(sum, power(x, position - i - 1, precision), precision);
        if (position != 0) sum = multiply(sum, x, precision);
        sum = add(std::move(sum), {f.values[i] * (f.first_factor == 0 ? 1 : f.first_factor + i)}, precision);
        position = i;
    }
    return sum;
}

/// Horner's rule over blocks of `width` coefficients.
Ball evaluate_in_blocks(const Coefficients& f, Powers& powers, std::size_t width) {
    if (width == 0) return evaluate_in_little_room(f, powers.base(), powers.precision());
    Ball sum;  // stands for sum * x^position
    std::size_t position = 0;
    for (std::size_t start = (f.values.size() + width - 1) / width * width; start != 0;) {
        start -= width;
        const Coefficients block = f.block(start, width);
        if (block.is_zero()) continue;
        Ball value = evaluate_block(block, powers);
        sum = position == 0 ? std::move(value)
                            : add(multiply(sum, powers[position - start], powers.precision()), value,
                                  powers.precision());
        position = start;
    }
    return position == 0 ? sum : multiply(sum, powers[position], powers.precision());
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

}  // namespace

Ball evaluate(std::span<const Integer> f, const Ball& x, Int64 precision) {
    Powers powers(x, working_precision(f, precision));
    return evaluate_in_blocks({f}, powers, block_width(f, 1, precision));
}

Ball evaluate_derivative(const Polynomial& f, const Ball& x, Int64 precision) {
    Powers powers(x, working_precision(f, precision));
    return evaluate_in_blocks(derivative_of(f), powers, block_width(f, 1, precision));
}

ComplexBall evaluate(const Polynomial& f, const ComplexBall& z, Int64 precision) {
    if (z.is_real()) return {evaluate(f, z.real, precision)};
    std::vector<ComplexBall> coefficients;
    coefficients.reserve(f.size());
    for (const Integer& coefficient : f) coefficients.push_back(exactly(coefficient));
    return evaluate(std::move(coefficients), z, precision);
}

ValueAndSlope evaluate_for_newton(const Polynomial& f, const Ball& x, Int64 precision,
                                  Int64 slope_precision) {
    const std::size_t width = block_width(f, 1.5, precision);  // the slope counts half
    const Ball midpoint{copy_of(x.mid), x.exponent};
    Powers centre(midpoint, working_precision(f, precision));
    Powers whole(x, working_precision(f, slope_precision), &centre);
    return {evaluate_in_blocks({f}, centre, width), evaluate_in_blocks(derivative_of(f), whole, width)};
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

namespace {

/// Divides f by q t - p for x = p / q != 0, and returns whether nothing remains. `keep(i, c)` is given each
/// coefficient of the quotient, or of its negative, unless it is plainly zero.
template <class Keep>
bool divide_by_root(const Polynomial& f, const Rational& x, const Keep& keep) {
    // The quotient by q t - p has integer coefficients (Gauss's lemma). None is larger than the sum of those
    // of f, as is seen from the end at which each step divides by the larger of |p| and q. Dividing by the
    // smaller is quicker.
    const Int64 most_bits = height_bits(f) + static_cast<Int64>(std::bit_width(f.size()));
    const bool from_top = abs(x.get_num()) >= x.get_den();
    const Integer& divisor = from_top ? x.get_den() : x.get_num();
    const Integer& factor = from_top ? x.get_num() : x.get_den();
    if (Integer last = from_top ? f.front() : f.back(); !divide_if_exact(last, factor)) return false;
    Integer rest;
    for (std::size_t i = 0; i < f.size(); ++i) {
        const Integer& coefficient = f[from_top ? f.size() - 1 - i : i];
        if (rest == 0 && coefficient == 0) continue;
        rest = multiply(rest, factor);
        rest += coefficient;
        if ((divisor != 1 && !divide_if_exact(rest, divisor)) || bit_length(rest) > most_bits) return false;
        if (i + 1 < f.size()) keep(from_top ? f.size() - 2 - i : i, rest);
    }
    return rest == 0;
}

}  // namespace

bool is_root(const Polynomial& f, const Rational& x) {
    assert(!f.empty());
    return x == 0 ? f[0] == 0 : divide_by_root(f, x, [](std::size_t, const Integer&) {});
}

std::optional<Polynomial> without_root(const Polynomial& f, const Rational& x) {
    assert(!f.empty() && x != 0);
    Polynomial quotient(f.size() - 1);
    if (!divide_by_root(f, x, [&](std::size_t i, const Integer& c) { quotient[i] = c; })) return std::nullopt;
    return quotient;
}

int sign_at(const Polynomial& f, const Rational& x) {
    if (f.empty()) return 0;
    if (x == 0) return sgn(f[0]);
    // Balls first, until they would be as long as the exact value. A root is settled early.
    const Int64 length = std::max(bit_length(x.get_num()), bit_length(x.get_den()));
    const double exact_bits = static_cast<double>(degree(f)) * length;
    const Int64 first = length + 2 * limb_bits;
    for (Int64 precision = first; 8.0 * precision < exact_bits; precision *= 2) {
        if (const int sign = evaluate(f, to_ball(x, precision), precision).sign()) return sign;
        if (precision == first && is_root(f, x)) return 0;
    }
    return sgn(evaluate_homogeneous(f, x.get_num(), x.get_den()));
}

}  // namespace sage_cf
