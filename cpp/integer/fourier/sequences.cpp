#include "integer/fourier/sequences.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cfenv>
#include <cmath>
#include <stdexcept>

#include "integer/tuning.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"

namespace sage_cf::fourier {
namespace {

constexpr std::size_t shortest_length = 16;
constexpr std::size_t longest_length = (std::size_t{2} << most_point_bits) / digits_per_limb;

/// The limbs of a lane that give one part of a strip, which stays in the first-level cache.
constexpr std::size_t batch_limbs = 64;
constexpr std::size_t strip_points = digits_per_limb * batch_limbs;

const Kernel& kernel_in_force() {
#ifdef SAGE_CF_VECTORS
    if (active_kernel() != sage_cf::Kernel::portable) return vector_kernel;
#endif
    throw std::logic_error("no vector kernel is available");
}

/// Loads `count` <= batch_limbs limbs of the windows, from the limb `first` of each.
void load_batch(const Kernel& kernel, Point* points, int part, const Windows& windows, std::size_t first,
                std::size_t count, double* squares) {
    static constexpr std::array<Limb, batch_limbs + 1> zeros{};
    Limb padded[lanes][batch_limbs + 1];
    std::array<const Limb*, lanes> limbs{};
    std::array<double, lanes> signs{};
    bool is_zero = true;
    for (std::size_t k = 0; k < lanes; ++k) {
        const auto& [all, sign, start] = windows[k];
        const std::ptrdiff_t from =
            start + static_cast<std::ptrdiff_t>(first) - 1;  // with the limb that carries
        const std::ptrdiff_t to = from + static_cast<std::ptrdiff_t>(count) + 1;
        const std::ptrdiff_t begin = std::max<std::ptrdiff_t>(from, 0), end = std::min(to, std::ssize(all));
        signs[k] = sign;
        is_zero = is_zero && begin >= end;
        if (begin >= end) {
            limbs[k] = &zeros[1];
        } else if (end - begin == to - from) {
            limbs[k] = &all[from + 1];
        } else {
            std::fill_n(padded[k], count + 1, 0);
            std::copy(all.begin() + begin, all.begin() + end, padded[k] + (begin - from));
            limbs[k] = padded[k] + 1;
        }
    }
    if (!is_zero) return kernel.load(points, part, limbs.data(), count, signs.data(), squares);
    for (std::size_t i = 0; i < digits_per_limb * count; ++i) std::ranges::fill(points[i].parts[part], 0.0);
}

/// Unloads the limbs from `from` to `to` <= from + batch_limbs, for targets that start at the limb `first`.
void unload_batch(const Kernel& kernel, const Point* points, int part, double scale, const Targets& targets,
                  std::size_t first, std::size_t from, std::size_t to, Int64* carries) {
    Limb spare[lanes][batch_limbs];
    std::array<Limb*, lanes> limbs{};
    for (std::size_t k = 0; k < lanes; ++k)
        limbs[k] = to <= targets[k].end ? targets[k].limbs + (from - first) : spare[k];
    kernel.unload(limbs.data(), to - from, points, part, scale, carries);
    for (std::size_t k = 0; k < lanes; ++k) {
        const auto& [out, end, room] = targets[k];
        if (from < end && end < to) std::copy_n(spare[k], end - from, out + (from - first));
    }
}

/// Adds a small signed number to limbs, modulo their power of two.
void add_small(Limb* limbs, std::size_t count, Int64 carry) {
    if (count != 0) (carry < 0 ? mpn_sub_1 : mpn_add_1)(limbs, limbs, count, std::abs(carry));
}

/// The S of rounding.hpp, for the worst lane.
double norm_product(const std::array<double, lanes>& factor, const std::array<double, lanes>& x,
                    Product kind) {
    const auto& [a, b, c, d] = factor;
    if (kind == Product::rows_times_matrix)
        return std::max({a * x[0] + c * x[1], b * x[0] + d * x[1], c * x[2] + a * x[3], d * x[2] + b * x[3]});
    if (kind == Product::matrix_times_columns)
        return std::max({a * x[0] + b * x[2], b * x[1] + a * x[3], c * x[0] + d * x[2], d * x[1] + c * x[3]});
    return std::sqrt((a * a + b * b + c * c + d * d) *
                     (x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3]));
}

}  // namespace

std::size_t length_for(std::size_t limbs) {
    if (active_kernel() == sage_cf::Kernel::portable) return 0;
    if (limbs > std::min(longest_length, settings().thresholds.fourier_limbs)) return 0;
    return std::bit_ceil(std::max(limbs, shortest_length));
}

Sequences::Sequences(std::size_t length, bool are_quarters)
    : kernel_(kernel_in_force()),
      length_(length),
      are_quarters_(are_quarters),
      shares_(lanes * length >= settings().thresholds.shared_residues && can_share_loops() ? most_shares : 1),
      row_bits_(are_quarters                                           ? 2
                : length >= tuning::fourier_rows_length || shares_ > 1 ? split_bits(points_in(length))
                                                                       : 0),
      rows_(std::size_t{1} << row_bits_),
      limb_rows_(are_quarters ? 1 : rows_),
      scratch_(sizeof(Point) * points_in(length)) {
    assert(length == length_for(length) && std::fegetround() == FE_TONEAREST);
    levels_[0] = twiddles_at(0);
    for (int depth = row_bits_; points_in(length) >> depth > 1;
         depth += split_bits(points_in(length) >> depth))
        levels_[depth] = twiddles_at(depth);
}

Block Sequences::row(std::size_t index) const {
    const std::size_t size = points_in(length_) >> row_bits_;
    return {scratch_.as<Point>() + index * size, size, levels_.data() + row_bits_, index};
}

std::array<Point*, Sequences::most_rows> Sequences::rows_at(std::size_t limb) const {
    std::array<Point*, most_rows> rows{};
    for (std::size_t i = 0; i < rows_; ++i)
        rows[i] = row(i).points + (are_quarters_ ? limb : digits_per_limb * limb);
    return rows;
}

template <class Finish>
Sequences::Norms Sequences::load(const Windows& windows, const Finish& finish) const {
    const std::size_t run = length_ / 2 / limb_rows_;
    const std::size_t step = std::min(run, batch_limbs / (are_quarters_ ? 2 : rows_));
    const std::size_t width = digits_per_limb * step;
    Norms norms{};
    parallel_for_if(shares_ > 1, shares_, [&](std::size_t share) {
        const auto is_ours = [&](std::size_t row) { return (row * shares_) >> row_bits_ == share; };
        Norms squares{};  // exact, as they are integers under 2^53
        Point buffer[strip_points];
        for (std::size_t start = 0; start < run; start += step) {
            std::array rows = rows_at(start);
            Point* const points = rows_ == 1 ? rows[0] : buffer;
            for (std::size_t i = 0; i < limb_rows_; ++i) {
                for (int part = 0; part < 2; ++part) {
                    load_batch(kernel_, points + i * width, part, windows,
                               (part * limb_rows_ + i) * run + start, step, squares.data());
                }
            }
            if (rows_ == 1) continue;
            const Strip strip =
                are_quarters_ ? Strip{buffer + width, rows_, step} : Strip{buffer, rows_, width};
            if (are_quarters_) kernel_.regroup(buffer, strip.points, step);
            for (std::size_t i = 0; i < rows_; ++i) {
                if (!is_ours(i)) rows[i] = strip.points + i * strip.width;
            }
            kernel_.split(strip, rows.data(), *levels_[0]);
        }
        for (std::size_t i = 0; i < rows_; ++i) {
            if (is_ours(i)) finish(i);
        }
        if (share == 0) std::ranges::transform(squares, norms.begin(), [](double a) { return std::sqrt(a); });
    });
    return norms;
}

Sequences::Sequences(const Windows& windows, std::size_t length, bool are_quarters)
    : Sequences(length, are_quarters) {
    norms_ = load(windows, [this](std::size_t i) { kernel_.transform(row(i)); });
}

Sequences::Sequences(const Windows& windows, std::size_t length, const Sequences* factor, Product kind)
    : Sequences(length, kind == Product::cubics) {
    const Sequences& other = factor != nullptr ? *factor : *this;
    assert(other.length_ == length && other.are_quarters_ == are_quarters_);
    norms_ = load(windows, [&](std::size_t i) {
        kernel_.convolve(row(i), other.row(0).points + i * row(i).size, kind);
    });
    is_proved_ = rounding_bound(points_in(length), kind, norm_product(other.norms_, norms_, kind)) < 0.5;
}

bool Sequences::write(std::size_t first, const Targets& targets) const {
    if (!is_proved_) return false;
    // The coefficients are at most S. With 32 points or more, the bound puts that under 1.5 * 2^46, as the
    // kernel requires. Each share of each row and part is a run of limbs with a carry of its own.
    const std::size_t run = length_ / 2 / limb_rows_ / shares_;
    const std::size_t step = std::min(run, batch_limbs / (are_quarters_ ? 2 : rows_));
    const std::size_t width = digits_per_limb * step;
    const std::size_t end = std::ranges::max(targets, {}, &Target::end).end;
    const double scale = 1 / static_cast<double>(points_in(length_));
    struct alignas(64) {
        Int64 of[2 * most_rows][lanes];
    } carries[most_shares];
    parallel_for_if(shares_ > 1, shares_, [&](std::size_t share) {
        for (std::size_t i = 0; i < 2 * limb_rows_; ++i) std::ranges::fill(carries[share].of[i], 0);
        Point buffer[strip_points];
        for (std::size_t start = share * run; start < (share + 1) * run; start += step) {
            const std::array rows = rows_at(start);
            const Strip strip =
                are_quarters_ ? Strip{buffer + width, rows_, step} : Strip{buffer, rows_, width};
            if (rows_ > 1) kernel_.join(strip, rows.data(), *levels_[0]);
            if (are_quarters_) kernel_.ungroup(buffer, strip.points, step);
            for (std::size_t i = 0; i < 2 * limb_rows_; ++i) {
                const std::size_t at = i * shares_ * run + start;
                const std::size_t from = std::max(at, first), to = std::min(at + step, end);
                if (from >= to) continue;
                const Point* points = rows_ == 1 ? rows[0] : buffer + (i & (limb_rows_ - 1)) * width;
                unload_batch(kernel_, points + digits_per_limb * (from - at), i < limb_rows_ ? 0 : 1, scale,
                             targets, first, from, to, carries[share].of[i]);
            }
        }
    });
    for (std::size_t i = 0; i < 2 * limb_rows_; ++i) {
        for (std::size_t share = 0; share < shares_; ++share) {
            const std::size_t at = (i * shares_ + share + 1) * run;
            for (std::size_t k = 0; k < lanes && at > first; ++k) {
                const Target& target = targets[k];
                if (at <= target.end)
                    add_small(target.limbs + (at - first), target.end + target.room - at,
                              carries[share].of[i][k]);
            }
        }
    }
    return true;
}

}  // namespace sage_cf::fourier
