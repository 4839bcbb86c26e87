#include "polynomial/chinese_remainder.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "support/schedule.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Primes at a leaf of the tree. Up to here, products by single words beat going down further.
constexpr std::size_t block_size = 64;

Integer remainder(const Integer& a, const Integer& m) { return a - multiply(floor_quotient(a, m), m); }

}  // namespace

ChineseRemainder::ChineseRemainder(std::span<const PrimeField> fields) : fields_(fields) {
    assert(!fields.empty());
    std::vector<Integer>& blocks = products_.emplace_back((fields.size() + block_size - 1) / block_size, 1);
    for (std::size_t i = 0; i < fields.size(); ++i) blocks[i / block_size] *= fields[i].prime();
    for (std::size_t i = 0; i < fields.size(); ++i)
        cofactors_.emplace_back(blocks[i / block_size] / fields[i].prime());
    while (products_.back().size() > 1) {
        const std::vector<Integer>& below = products_.back();
        std::vector<Integer> level;
        for (std::size_t i = 0; i < below.size(); i += 2) {
            level.push_back(i + 1 < below.size() ? multiply(below[i], below[i + 1]) : below[i]);
        }
        products_.push_back(std::move(level));
    }
    half_ = products_.back()[0] >> 1;
    // For each node of the tree, the product of the primes outside it, modulo that of those inside.
    std::vector<Integer> outside{1};
    for (std::size_t depth = products_.size() - 1; depth-- > 0;) {
        const std::vector<Integer>& level = products_[depth];
        std::vector<Integer> next;
        for (std::size_t i = 0; i < level.size(); ++i) {
            const bool has_sibling = (i ^ 1) < level.size();
            next.push_back(has_sibling ? remainder(multiply(outside[i / 2], level[i ^ 1]), level[i])
                                       : outside[i / 2]);
        }
        outside = std::move(next);
    }
    for (std::size_t i = 0; i < fields.size(); ++i) {
        checkpoint();
        const PrimeField& field = fields[i];
        weights_.push_back(
            field.inverse(field.multiply(field.from(outside[i / block_size]), field.from(cofactors_[i]))));
    }
}

Integer ChineseRemainder::combine(std::span<const Residue> residues) const {
    if (std::all_of(residues.begin(), residues.end(), [](Residue r) { return r == 0; })) return 0;
    std::vector<Integer> sums(products_[0].size());
    for (std::size_t i = 0; i < sums.size(); ++i)
        reserve_limbs(sums[i], limbs_of(products_[0][i]).size() + 2);
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        const Uint64 digit = fields_[i].lift(fields_[i].multiply(residues[i], weights_[i]));
        mpz_addmul_ui(sums[i / block_size].get_mpz_t(), cofactors_[i].get_mpz_t(), digit);
    }
    for (std::size_t depth = 0; sums.size() > 1; ++depth) {
        const std::vector<Integer>& level = products_[depth];
        for (std::size_t i = 0; i < sums.size(); i += 2) {
            sums[i / 2] = i + 1 < sums.size()
                              ? multiply(sums[i], level[i + 1]) + multiply(sums[i + 1], level[i])
                              : sums[i];
        }
        sums.resize((sums.size() + 1) / 2);
    }
    // The sum is below the number of primes times the modulus, so the quotient is one word.
    const Integer& modulus = products_.back()[0];
    Integer result = std::move(sums[0]);
    result %= modulus;
    if (result > half_) result -= modulus;
    return result;
}

Polynomial combine_polynomials(std::span<const PrimeField> fields,
                               const std::vector<std::vector<Residue>>& images, bool in_parallel) {
    const ChineseRemainder remainders(fields);
    Polynomial f(images[0].size());
    parallel_for_if(in_parallel, f.size(), [&](std::size_t k) {
        std::vector<Residue> residues(fields.size());
        for (std::size_t i = 0; i < fields.size(); ++i) residues[i] = images[i][k];
        f[k] = remainders.combine(residues);
    });
    return f;
}

}  // namespace sage_cf
