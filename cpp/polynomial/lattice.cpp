#include "polynomial/lattice.hpp"

#include <NTL/LLL.h>

#include <algorithm>
#include <limits>

#include "polynomial/ntl.hpp"

namespace sage_cf {
namespace {

/// The last column is fed in this many bits at a time, and only leading bits guide the reduction.
constexpr long step_bits = 128;

/// Integers of up to this size take a moment.
constexpr std::int64_t quick_bits = 1 << 14;

/// Nearly reduces the basis for a last column that is divided by 2^hidden_bits. A guess: it changes the
/// basis and not the lattice.
void reduce_roughly(NTL::mat_ZZ& basis, long hidden_bits) {
    const long last = basis.NumCols() - 1;
    NTL::mat_ZZ leading = basis;
    long shortest = std::numeric_limits<long>::max();
    for (long i = 0; i < basis.NumRows(); ++i) {
        leading[i][last] >>= hidden_bits;
        long length = 0;
        for (const NTL::ZZ& entry : leading[i]) length = std::max(length, NTL::NumBits(entry));
        shortest = std::min(shortest, length);
    }
    for (long i = 0; i < basis.NumRows(); ++i) {
        for (NTL::ZZ& entry : leading[i]) entry >>= std::max(shortest - step_bits - 32, 0L);
    }
    NTL::ZZ determinant;
    NTL::mat_ZZ change;
    NTL::LLL(determinant, leading, change);
    basis = change * basis;
}

}  // namespace

std::vector<Integer> short_relation(const std::vector<Integer>& a) {
    const auto reduce = [&a] {
        const auto rows = static_cast<long>(a.size());
        NTL::mat_ZZ basis;
        basis.SetDims(rows, rows + 1);
        for (long i = 0; i < rows; ++i) {
            basis[i][i] = 1;
            basis[i][rows] = to_ntl(a[i]);
        }
        for (long hidden = height_bits(a) - step_bits; hidden > step_bits; hidden -= step_bits) {
            reduce_roughly(basis, hidden);
        }
        NTL::ZZ determinant;
        NTL::LLL(determinant, basis);
        std::vector<Polynomial> first(1);
        for (const NTL::ZZ& entry : basis[0]) first[0].push_back(from_ntl(entry));
        return first;
    };
    return run_ntl(reduce, height_bits(a) <= quick_bits, "reducing a lattice")[0];
}

}  // namespace sage_cf
