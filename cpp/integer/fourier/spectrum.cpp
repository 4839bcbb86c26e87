#include "integer/fourier/spectrum.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cfenv>
#include <cmath>

#include "integer/passes.hpp"
#include "integer/tuning.hpp"
#include "support/schedule.hpp"
#include "support/task.hpp"

namespace sage_cf::fourier {
namespace {

constexpr std::size_t shortest_length = 16;
constexpr std::size_t longest_length = (std::size_t{2} << most_point_bits) / digits_per_limb;

/// Limbs of each row that are converted at a time, while their points are in the first-level cache.
constexpr std::size_t strip_limbs = 16;
constexpr std::size_t batch_limbs = 64;
constexpr std::size_t most_rows = 4;
constexpr std::size_t most_shares = 2;

const Kernel& kernel_in_force() {
#ifdef SAGE_CF_VECTORS
    if (active_kernel() != sage_cf::Kernel::portable) return vector_kernel;
#endif
    return portable_kernel;
}

Window window_of(const Integer& a, int sign = 1, std::ptrdiff_t start = 0) {
    return {limbs_of(a), static_cast<double>(a < 0 ? -sign : sign), start};
}

/// Loads `count` <= batch_limbs limbs of the windows, from the limb `first` of each.
void load_batch(const Kernel& kernel, Point* points, int part, const std::array<Window, lanes>& windows,
                std::size_t first, std::size_t count, double* squares) {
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

/// Adds a small signed number to limbs, modulo their power of two.
void add_carry(Limb* limbs, std::size_t count, Int64 carry) {
    if (count != 0) (carry < 0 ? mpn_sub_1 : mpn_add_1)(limbs, limbs, count, std::abs(carry));
}

}  // namespace

/// The product of a transformed matrix with four windows, in which each lane is a sum of two convolutions.
class Convolution : public Sequences {
  public:
    /// Where the limbs from `first` to `last` of a lane go, and how many more limbs there take the carry.
    struct Target {
        Limb* limbs = nullptr;
        std::size_t last = 0, room = 0;
    };

    Convolution(const Sequences& matrix, const std::array<Window, lanes>& windows, Side side)
        : Sequences(windows, matrix.length_), matrix_(matrix), side_(side) {}

    bool is_provable() const {
        const auto& [a, b, c, d] = matrix_.norms_;
        const auto& [x0, x1, x2, x3] = norms_;
        const double norms =
            side_ == Side::right
                ? std::max({a * x0 + b * x2, b * x1 + a * x3, c * x0 + d * x2, d * x1 + c * x3})
                : std::max({a * x0 + c * x1, b * x0 + d * x1, c * x2 + a * x3, d * x2 + b * x3});
        return rounding_bound(points(), norms) < 0.5;
    }

    /// Requires is_provable(). As there are at least 32 points, the coefficients are then under 1.5 * 2^46.
    void write(std::size_t first, const std::array<Target, lanes>& targets) const {
        parallel_for_if(shares() > 1, rows(), [&](std::size_t i) {
            kernel_.convolve(row(i), matrix_.whole().points + i * row(i).size, side_);
        });
        // Each share of each row and part is a run of limbs with a carry of its own.
        const std::size_t run = length_ / 2 / rows() / shares();
        const std::size_t last = std::ranges::max(targets, {}, &Target::last).last;
        struct alignas(64) {
            Int64 of[2 * most_rows][lanes];
        } carries[most_shares]{};
        parallel_for_if(shares() > 1, shares(), [&](std::size_t share) {
            const std::size_t step = std::min(run, rows() == 1 ? batch_limbs : strip_limbs);
            for (std::size_t start = share * run; start < (share + 1) * run; start += step) {
                if (rows() > 1) kernel_.join(whole(), digits_per_limb * start, digits_per_limb * step);
                for (std::size_t i = 0; i < 2 * rows(); ++i) {
                    const std::size_t at = i * shares() * run + start;
                    const std::size_t from = std::max(at, first), to = std::min(at + step, last);
                    if (from < to) unload(from, to, first, targets, carries[share].of[i]);
                }
            }
        });
        for (std::size_t i = first / run; i * run < last; ++i) {
            for (std::size_t k = 0; k < lanes; ++k) {
                const auto& [limbs, end, room] = targets[k];
                const std::size_t at = std::min((i + 1) * run, last);
                if (at <= end)
                    add_carry(limbs + (at - first), end + room - at,
                              carries[i % shares()].of[i / shares()][k]);
            }
        }
    }

  private:
    void unload(std::size_t from, std::size_t to, std::size_t first, const std::array<Target, lanes>& targets,
                Int64* carries) const {
        Limb spare[lanes][batch_limbs];
        std::array<Limb*, lanes> limbs{};
        for (std::size_t k = 0; k < lanes; ++k)
            limbs[k] = to <= targets[k].last ? targets[k].limbs + (from - first) : spare[k];
        const int part = from < length_ / 2 ? 0 : 1;
        kernel_.unload(limbs.data(), to - from,
                       whole().points + digits_per_limb * (from - part * length_ / 2), part,
                       1.0 / static_cast<double>(points()), carries);
        for (std::size_t k = 0; k < lanes; ++k) {
            const auto& [out, last, room] = targets[k];
            if (from < last && last < to) std::copy_n(spare[k], last - from, out + (from - first));
        }
    }

    const Sequences& matrix_;
    Side side_;
};

std::size_t length_for(std::size_t limbs) {
    return limbs > longest_length ? 0 : std::bit_ceil(std::max(limbs, shortest_length));
}

std::size_t middle_length(std::size_t size, std::size_t count, std::size_t partner_limbs) {
    // A random digit has the variance 2^32 / 12.
    const auto is_likely = [size](std::size_t length) {
        const double norms =
            2 * digits_per_limb * std::sqrt(static_cast<double>(size * length)) * 0x1p32 / 12;
        return rounding_bound(length * digits_per_limb / 2, norms) < 0.495;
    };
    std::size_t best = 0;
    double least = HUGE_VAL;
    for (std::size_t length = length_for(size + 1 + std::max(partner_limbs, std::min(count, size) / 4));
         length != 0 && is_likely(length); length = length_for(length + 1)) {
        const std::size_t turns = (count - 1) / (2 * (length - size)) + 1;
        const auto cost = static_cast<double>((length + 16) * std::bit_width(length) *
                                              (1 + 2 * turns + (partner_limbs != 0 ? 2 : 0)));
        if (cost < least) {
            least = cost;
            best = length;
        }
        if (turns == 1) break;
    }
    return best;
}

Sequences::Sequences(const std::array<Window, lanes>& windows, std::size_t length)
    : kernel_(kernel_in_force()),
      length_(length),
      row_bits_(length < tuning::fourier_rows_length && shares() == 1 ? 0 : split_bits(points())),
      scratch_(sizeof(Point) * points()) {
    assert(length == length_for(length) && std::fegetround() == FE_TONEAREST);
    for (int depth = 0; points() >> depth > 1; depth += split_bits(points() >> depth))
        levels_[depth] = twiddles_at(depth);
    const std::size_t run = length / 2 / rows() / shares();
    struct alignas(64) {
        double of[lanes];
    } squares[most_shares]{};  // exact, as they are integers under 2^53
    parallel_for_if(shares() > 1, shares(), [&](std::size_t share) {
        const std::size_t step = std::min(run, rows() == 1 ? batch_limbs : strip_limbs);
        for (std::size_t start = share * run; start < (share + 1) * run; start += step) {
            for (std::size_t i = 0; i < 2 * rows(); ++i) {
                load_batch(kernel_, row(i % rows()).points + digits_per_limb * start, i < rows() ? 0 : 1,
                           windows, i * shares() * run + start, step, squares[share].of);
            }
            if (rows() > 1) kernel_.split(whole(), digits_per_limb * start, digits_per_limb * step);
        }
    });
    for (std::size_t k = 0; k < lanes; ++k) norms_[k] = std::sqrt(squares[0].of[k] + squares[1].of[k]);
}

Block Sequences::row(std::size_t index) const {
    const std::size_t size = points() >> row_bits_;
    return {scratch_.as<Point>() + index * size, size, levels_.data() + row_bits_, index};
}

std::size_t Sequences::shares() const {
    return lanes * length_ >= settings().thresholds.shared_residues ? most_shares : 1;
}

Spectrum::Spectrum(const Matrix2& m, std::size_t length)
    : Sequences({window_of(m.a), window_of(m.b), window_of(m.c), window_of(m.d)}, length), size_(size_of(m)) {
    assert(size_ < length);
    parallel_for_if(shares() > 1, rows(), [&](std::size_t i) { kernel_.transform(row(i)); });
}

std::optional<Matrix2> Spectrum::times(const Matrix2& right) const {
    // A number of n limbs has 4n + 1 digits, so the last coefficient is the first of limb `count` - 1.
    const std::size_t count = size_ + size_of(right) + 1;
    if (count > length_) return std::nullopt;
    const Convolution product(
        *this, {window_of(right.a), window_of(right.d), window_of(right.c), window_of(right.b)}, Side::right);
    if (!product.is_provable()) return std::nullopt;
    Matrix2 m{{}, {}, {}, {}};
    const std::array entries{&m.a, &m.b, &m.c, &m.d};
    std::array<Convolution::Target, lanes> targets;
    for (std::size_t k = 0; k < lanes; ++k) targets[k] = {reserve_limbs(*entries[k], count), count};
    product.write(0, targets);
    for (Integer* entry : entries) finish_signed(*entry, count);
    return m;
}

std::optional<Column> Spectrum::middle(const Column& v, int sign, std::size_t first, std::size_t high) const {
    // A window's coefficients from limb size_ on do not wrap. Those under `first` are left out: each is under
    // 1.5 * 2^46, so they total under 2^31 units. The row (y -x) M is (a y - c x, b y - d x), and two windows
    // of v give two such rows. We go down, so that a carry finds the limbs above it written.
    const std::size_t count = high - first, yield = length_ - size_;
    Column sum;
    const std::array limbs{reserve_limbs(sum.y, count), reserve_limbs(sum.x, count)};
    for (std::size_t pair = (count - 1) / (2 * yield) + 1; pair-- != 0; checkpoint()) {
        std::array<Window, lanes> windows{};
        std::array<Convolution::Target, lanes> targets;
        for (std::size_t k = 0; k < 2; ++k) {
            const std::size_t done = std::min((2 * pair + k) * yield, count),
                              part = std::min(yield, count - done);
            const std::ptrdiff_t start =
                static_cast<std::ptrdiff_t>(first + done) - static_cast<std::ptrdiff_t>(size_);
            windows[3 * k] = window_of(v.y, sign, start);
            windows[1 + k] = window_of(v.x, -sign, start);
            for (std::size_t i = 0; i < 2; ++i)
                targets[2 * k + i] = {limbs[i] + done, size_ + part, count - done - part};
        }
        const Convolution product(*this, windows, Side::left);
        if (!product.is_provable()) return std::nullopt;
        product.write(size_, targets);
    }
    finish_signed(sum.x, count, -1);
    finish_signed(sum.y, count);
    return sum;
}

}  // namespace sage_cf::fourier
