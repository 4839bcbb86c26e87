// The inner loops of the number-theoretic transform (kernel.hpp), for any vector width.
//
// The forward transform uses Cooley-Tukey butterflies, and the inverse uses Gentleman-Sande butterflies. Each
// pass over the data does two levels of the transform. The numbers in the trailing comments are *sizes*:
// bounds on the absolute value of the results, in multiples of p. They follow from the rules of modular.hpp,
// and show that the arithmetic stays exact.
//
// In the last levels, the two operands of a butterfly lie within one vector. For those levels the Vector type
// also supplies:
//
// - split<G>, which takes two vectors that hold G blocks of coefficients, and moves the first halves of the
//   blocks to one vector and the second halves to the other;
// - join<G>, the inverse of split<G>;
// - twiddles<G>, which loads G twiddles and repeats them across the lanes to match.
//
// So the order of the transformed values depends on the kernel, and other code must not rely on it.
#pragma once

#include "integer/transform/modular.hpp"

namespace sage_cf::transform {

template <class Vector>
class Butterflies {
  public:
    Butterflies(const double* twiddles, Modulus modulus) : twiddles_(twiddles), field_(modulus) {}

    /// Transforms a row, from `node` of the tree down. Works depth first, so that all but the top passes stay
    /// in the first-level cache.
    template <bool Forward>
    void row(double* x, std::size_t length, std::size_t node) const {
        if (length <= cached_length) return cached_row<Forward>(x, length, node);
        const std::size_t quarter = length / 4;
        if (Forward) pass<Forward>(x, quarter, quarter, node);
        for (std::size_t i = 0; i < 4; ++i) row<Forward>(x + i * quarter, quarter, 4 * node + i);
        if (!Forward) pass<Forward>(x, quarter, quarter, node);
    }

    template <bool Forward>
    void columns(Strip strip, std::size_t node) const {
        if (strip.rows == 2) return half_pass<Forward>(strip.data, strip.stride, strip.width, node);
        if (strip.rows < 2) return;
        const std::size_t rows = strip.rows / 4;
        const auto top_levels = [&] {
            for (std::size_t i = 0; i < rows; ++i) {
                pass<Forward>(strip.data + i * strip.stride, rows * strip.stride, strip.width, node);
            }
        };
        if (Forward) top_levels();
        for (std::size_t i = 0; i < 4; ++i) {
            columns<Forward>({strip.data + i * rows * strip.stride, rows, strip.width, strip.stride},
                             4 * node + i);
        }
        if (!Forward) top_levels();
    }

  private:
    using Value = typename Vector::Value;
    static constexpr std::size_t width = Vector::width;
    static constexpr std::size_t cached_length = 2048;

    /// (x, y) <- (x + w y, x - w y)
    [[gnu::always_inline]] void forward_butterfly(Value& x, Value& y, Value w) const {
        const Value product = field_.multiply(y, w);
        y = x - product;
        x = x + product;
    }

    /// (x, y) <- (x + y, (x - y) w)
    [[gnu::always_inline]] void inverse_butterfly(Value& x, Value& y, Value w) const {
        const Value difference = x - y;
        x = x + y;
        y = field_.multiply(difference, w);
    }

    template <bool Forward>
    [[gnu::always_inline]] void two_levels(Value (&v)[4], Value w, Value left, Value right) const {
        if constexpr (Forward) {                   // all 3
            v[0] = field_.reduce(v[0]);            // 1/2
            forward_butterfly(v[0], v[2], w);      // 1.375
            forward_butterfly(v[1], v[3], w);      // 3.875
            forward_butterfly(v[0], v[1], left);   // 2.36
            forward_butterfly(v[2], v[3], right);  // 2.36
        } else {                                   // all 1
            inverse_butterfly(v[0], v[1], left);   // 2 and 3/4
            inverse_butterfly(v[2], v[3], right);  // 2 and 3/4
            inverse_butterfly(v[0], v[2], w);      // 4 and 1
            inverse_butterfly(v[1], v[3], w);      // 3/2 and 0.69
            v[0] = field_.reduce(v[0]);
            v[1] = field_.reduce(v[1]);
        }
    }

    [[gnu::always_inline]] Value twiddle(std::size_t node) const {
        return Vector::broadcast(twiddles_[node]);
    }

    /// Two levels on `count` quadruples whose members are `stride` apart.
    template <bool Forward>
    [[gnu::always_inline]] void pass(double* x, std::size_t stride, std::size_t count,
                                     std::size_t node) const {
        const Butterflies self = *this;  // stays in registers across the stores
        const Value w = twiddle(node);
        const Value left = twiddle(2 * node);
        const Value right = twiddle(2 * node + 1);
        for (double* end = x + count; x != end; x += width) {
            Value v[4];
            for (int i = 0; i < 4; ++i) v[i] = Vector::load(x + i * stride);
            self.two_levels<Forward>(v, w, left, right);
            for (int i = 0; i < 4; ++i) Vector::store(x + i * stride, v[i]);
        }
    }

    /// A pass of a single level, for when the number of levels is odd.
    template <bool Forward>
    void half_pass(double* x, std::size_t stride, std::size_t count, std::size_t node) const {
        const Butterflies self = *this;
        const Value w = twiddle(node);
        for (double* end = x + count; x != end; x += width) {
            Value u = Vector::load(x);
            Value v = Vector::load(x + stride);
            if constexpr (Forward) {
                u = self.field_.reduce(u);
                self.forward_butterfly(u, v, w);  // 1.375
            } else {
                self.inverse_butterfly(u, v, w);  // 2 and 3/4
                u = self.field_.reduce(u);
            }
            Vector::store(x, u);
            Vector::store(x + stride, v);
        }
    }

    /// The last levels, on `Pairs` pairs of vectors, from the level at which a pair holds G blocks. Several
    /// pairs are interleaved to hide the latency of a product. Forward, the size is 3 on entry, and then
    /// 1.375, 2.05 and 2.81 after successive levels. In the inverse the size is 1 on entry, and the sums are
    /// reduced except at G = 4.
    template <bool Forward, std::size_t G, std::size_t Pairs>
    [[gnu::always_inline]] void within_vectors(Value (&v)[2 * Pairs], std::size_t node) const {
        if constexpr (!Forward && G < width) within_vectors<Forward, 2 * G, Pairs>(v, 2 * node);
        for (std::size_t i = 0; i < Pairs; ++i) {
            Value& x = v[2 * i];
            Value& y = v[2 * i + 1];
            const Value w = Vector::template twiddles<G>(twiddles_ + node + i * G);
            if constexpr (Forward) {
                Vector::template split<G>(x, y);
                if (G == 2) x = field_.reduce(x);
                forward_butterfly(x, y, w);
            } else {
                inverse_butterfly(x, y, w);
                if (G != 4) x = field_.reduce(x);
                Vector::template join<G>(x, y);
            }
        }
        if constexpr (Forward && G < width) within_vectors<Forward, 2 * G, Pairs>(v, 2 * node);
    }

    template <bool Forward>
    void last_levels(double* x, std::size_t length, std::size_t node) const {
        const Butterflies self = *this;
        constexpr std::size_t vectors = min_row_length / width;
        for (double* end = x + length; x != end; x += min_row_length, node += vectors) {
            Value v[vectors];
            for (std::size_t i = 0; i < vectors; ++i) v[i] = Vector::load(x + i * width);
            self.within_vectors<Forward, 2, vectors / 2>(v, node);
            for (std::size_t i = 0; i < vectors; ++i) Vector::store(x + i * width, v[i]);
        }
    }

    /// Two levels on each of `blocks` blocks of `length`.
    template <bool Forward>
    void level_pair(double* x, std::size_t length, std::size_t blocks, std::size_t node) const {
        const Butterflies self = *this;
        if (length == 4 * width) {
            for (std::size_t i = 0; i < blocks; ++i)
                self.pass<Forward>(x + i * 4 * width, width, width, node + i);
        } else {
            for (std::size_t i = 0; i < blocks; ++i)
                self.pass<Forward>(x + i * length, length / 4, length / 4, node + i);
        }
    }

    template <bool Forward>
    void cached_row(double* x, std::size_t length, std::size_t node) const {
        const std::size_t vectors = length / width;
        const std::size_t first = __builtin_ctzl(vectors) % 2 == 0 ? 1 : 2;
        if constexpr (Forward) {
            if (first == 2) half_pass<true>(x, length / 2, length / 2, node);
            for (std::size_t blocks = first; blocks < vectors; blocks *= 4) {
                level_pair<true>(x, length >> __builtin_ctzl(blocks), blocks, node * blocks);
            }
            last_levels<true>(x, length, node * vectors);
        } else {
            last_levels<false>(x, length, node * vectors);
            for (std::size_t blocks = vectors / 4; blocks >= first; blocks /= 4) {
                level_pair<false>(x, length >> __builtin_ctzl(blocks), blocks, node * blocks);
            }
            if (first == 2) half_pass<false>(x, length / 2, length / 2, node);
        }
    }

    const double* twiddles_;
    Modular<Vector> field_;
};

}  // namespace sage_cf::transform
