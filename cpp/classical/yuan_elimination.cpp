#include "classical/yuan_elimination.hpp"

#include <NTL/ZZXFactoring.h>

#include <algorithm>
#include <string>
#include <utility>

#include "classical/schoolbook.hpp"
#include "classical/tuning.hpp"
#include "polynomial/ntl.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/memory.hpp"

namespace sage_cf::classical {
namespace {

/// g_0 + g_1 t + ... + g_{d-1} t^(d-1), with coefficients in Z[x].
using Relation = std::vector<NTL::ZZX>;

/// t G, where t^d = b.
Relation times_radical(Relation g, const NTL::ZZ& b) {
    std::rotate(g.rbegin(), g.rbegin() + 1, g.rend());
    g[0] *= b;
    return g;
}

/// P(x - C t), by Horner's rule.
Relation substitute(const NTL::ZZX& p, const Radical& radical) {
    const NTL::ZZ c = to_ntl(radical.coefficient);
    const NTL::ZZ b = to_ntl(radical.radicand);
    Relation g(radical.index);
    for (long i = NTL::deg(p); i >= 0; --i) {
        const Relation moved = times_radical(g, b);
        for (std::size_t j = 0; j < g.size(); ++j) g[j] = (g[j] << 1) - c * moved[j];
        g[0] += p[i];
    }
    return g;
}

/// A monic polynomial whose roots include r + C t for each root r of the monic P.
NTL::ZZX eliminate(const NTL::ZZX& p, const Radical& radical) {
    std::vector<Relation> relations{substitute(p, radical)};
    while (std::ssize(relations) < radical.index) {
        relations.push_back(times_radical(relations.back(), to_ntl(radical.radicand)));
    }
    // The coefficient of t^k in t^k G is monic and outgrows the rest, so no multiplier is ever zero.
    NTL::ZZX previous(1);
    for (Int64 top = radical.index - 1; top > 0; --top) {
        const Relation& pivot = relations[top];
        for (Int64 i = 0; i < top; ++i) {
            Relation& g = relations[i];
            for (Int64 j = 0; j < top; ++j) g[j] = (pivot[top] * g[j] - g[top] * pivot[j]) / previous;
        }
        previous = pivot[top];
    }
    return relations[0][0];
}

/// The paper's (3): the first radical goes by raising to its index, (x - C_0)^d - C^d b.
Polynomial first_relation(const Integer& constant, const Radical& radical) {
    Polynomial p(radical.index + 1);
    p.back() = 1;
    p.front() = -product(schoolbook_power(radical.coefficient, radical.index), radical.radicand);
    return translated(std::move(p), -constant);
}

/// The one of the distinct irreducible `factors` that vanishes at the sum. Requires that there is one.
Polynomial choose_factor(std::vector<Polynomial> factors, const Integer& constant,
                         const std::vector<Radical>& radicals) {
    for (Int64 bits = 32; factors.size() > 1; bits *= 2) {
        // |sum - x| <= error / 2^bits, since each integer root is less than 1 too small.
        Fraction x{constant << bits, Integer(1) << bits};
        Integer error;
        for (const auto& [coefficient, radicand, index] : radicals) {
            Integer root = radicand << (bits * index);
            mpz_root(root.get_mpz_t(), root.get_mpz_t(), index);
            x.numerator += coefficient * root;
            error += abs(coefficient);
        }
        const Integer radius = ((abs(x.numerator) + error) >> bits) + 1;
        // By the mean value theorem g(sum) != 0 if |g(x)| > max |g'| * |sum - x|.
        std::erase_if(factors, [&](const Polynomial& g) {
            return abs(cleared_value_at(g, x)) > (slope_bound(g, radius) * error) << (bits * (degree(g) - 1));
        });
    }
    return factors.at(0);
}

}  // namespace

void require_elimination_degree(const Integer& degree) {
    if (degree <= limits::minimal_polynomial_degree) return;
    throw PastLimit("Yuan's elimination would reach degree " + to_decimal(degree) + ", and the limit is " +
                    std::to_string(limits::minimal_polynomial_degree));
}

Polynomial eliminate_radicals(const Integer& constant, std::vector<Radical> radicals) {
    if (radicals.empty()) return {-constant, 1};
    std::ranges::sort(radicals, std::greater{}, &Radical::index);
    Integer total_degree = 1;
    Int64 root_bits = bit_length(constant);
    for (const auto& [coefficient, radicand, index] : radicals) {
        total_degree *= index;
        root_bits = std::max(root_bits, bit_length(coefficient) + bit_length(radicand) / index + 1) + 1;
    }
    require_elimination_degree(total_degree);
    const double n = total_degree.get_d();
    require_memory(n * n * static_cast<double>(root_bits), "Yuan's elimination");

    const auto work = [&] {
        NTL::ZZX p = to_ntl(first_relation(constant, radicals[0]));
        for (std::size_t i = 1; i < radicals.size(); ++i) p = eliminate(p, radicals[i]);
        NTL::ZZ content;
        NTL::vec_pair_ZZX_long factorisation;
        NTL::factor(content, factorisation, p);
        std::vector<Polynomial> factors;
        for (const auto& factor : factorisation) factors.push_back(from_ntl(factor.a));
        return std::vector<Polynomial>{choose_factor(std::move(factors), constant, radicals)};
    };
    const bool quick = n <= tuning::quick_ntl_degree && n * root_bits <= tuning::quick_ntl_bits;
    return run_ntl(work, quick, "Yuan's elimination")[0];
}

}  // namespace sage_cf::classical
