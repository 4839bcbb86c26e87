#include "polynomial/series.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Length of the shorter factor from which the transform beats the schoolbook product.
constexpr std::size_t transform_threshold = 48;

/// The values of x at the roots of unity of order `length`, in bit-reversed order.
Series transform_forth(const PrimeField& field, SeriesView x, std::size_t length) {
    Series values(length);
    std::copy(x.begin(), x.end(), values.begin());
    const Residue* roots = field.roots_of_unity(length).data();
    const Modulus modulus = field;  // a copy that the stores below cannot alias
    for (std::size_t half = length / 2; half != 0; half /= 2) {
        for (Residue* block = values.data(); block != values.data() + length; block += 2 * half) {
            for (std::size_t j = 0; j < half; ++j) {
                const Residue u = block[j];
                const Residue v = block[half + j];
                block[j] = modulus.add(u, v);
                block[half + j] = modulus.multiply(u + modulus.prime() - v, roots[half + j]);
            }
        }
    }
    return values;
}

/// The transpose of transform_forth(): it leaves coefficient i, times the length, at index -i.
void transform_back(const PrimeField& field, Series& values) {
    const Residue* roots = field.roots_of_unity(values.size()).data();
    const Modulus modulus = field;
    Residue* const end = values.data() + values.size();
    for (std::size_t half = 1; half < values.size(); half *= 2) {
        for (Residue* block = values.data(); block != end; block += 2 * half) {
            for (std::size_t j = 0; j < half; ++j) {
                const Residue u = block[j];
                const Residue v = modulus.multiply(block[half + j], roots[half + j]);
                block[j] = modulus.add(u, v);
                block[half + j] = modulus.subtract(u, v);
            }
        }
    }
}

Residue product_coefficient(const PrimeField& field, SeriesView x, SeriesView y, std::size_t index) {
    ProductSum sum(field);
    for (std::size_t i = index < y.size() ? 0 : index - y.size() + 1; i <= index && i < x.size(); ++i) {
        sum.add(x[i], y[index - i]);
    }
    return sum.value();
}

}  // namespace

Series monic_image(const PrimeField& field, const Polynomial& f) {
    Series result;
    for (const Integer& coefficient : f) {
        checkpoint();
        result.push_back(field.from(coefficient));
    }
    if (f.back() != 1) scale(field, result, field.inverse(result.back()));
    return result;
}

void scale(const PrimeField& field, Series& x, Residue factor) {
    for (Residue& coefficient : x) coefficient = field.multiply(coefficient, factor);
}

Series product_slice(const PrimeField& field, SeriesView x, SeriesView y, std::size_t start,
                     std::size_t stop) {
    checkpoint();
    x = x.first(std::min(x.size(), stop));
    y = y.first(std::min(y.size(), stop));
    Series result(stop - start);
    if (std::min({x.size(), y.size(), result.size()}) < transform_threshold) {
        for (std::size_t i = start; i < stop; ++i) result[i - start] = product_coefficient(field, x, y, i);
        return result;
    }
    // A cyclic product may wrap onto the unwanted coefficients, and onto the first wanted one, which is
    // found directly. That halves the length for series of 2^k + 1 terms.
    const std::size_t last = x.size() + y.size() - 2;
    const std::size_t length = std::bit_ceil(std::max(stop, last - std::min(last, start)));
    Series values = transform_forth(field, x, length);
    const Series other = transform_forth(field, y, length);
    for (std::size_t i = 0; i < length; ++i) values[i] = field.multiply(values[i], other[i]);
    transform_back(field, values);
    const Residue inverse_length = field.from(field.prime() - (field.prime() - 1) / length);
    result[0] = product_coefficient(field, x, y, start);
    for (std::size_t i = start + 1; i < stop; ++i)
        result[i - start] = field.multiply(values[length - i], inverse_length);
    return result;
}

Series inverse_series(const PrimeField& field, SeriesView x, std::size_t count) {
    assert(!x.empty() && x[0] == field.one());
    if (count <= 1) return Series(count, field.one());
    // Newton's step: y - y (x y - 1), where x y - 1 starts at the length of y.
    Series y = inverse_series(field, x, (count + 1) / 2);
    const Series error = product_slice(field, x, y, y.size(), count);
    for (const Residue c : product_slice(field, y, error, 0, error.size())) y.push_back(field.negate(c));
    return y;
}

}  // namespace sage_cf
