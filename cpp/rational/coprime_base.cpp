#include "rational/coprime_base.hpp"

#include <algorithm>

#include "integer/divisors.hpp"
#include "rational/rational_arithmetic.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

/// Divides n by the highest power of d > 1 that divides it, and returns the exponent.
Int64 remove_powers(Integer& n, const Integer& d) {
    if (!divide_if_exact(n, d)) return 0;
    if (d > n) return 1;
    const Int64 squares = remove_powers(n, multiply(d, d));  // logarithmic depth
    return 1 + 2 * squares + (divide_if_exact(n, d) ? 1 : 0);
}

/// Pairwise coprime integers that generate all the given ones. A pair with a common divisor g gives
/// way to g and its two cofactors, which lowers the product of all that is held.
std::set<Integer> refine(const std::set<Integer>& integers) {
    std::set<Integer> base;
    Integer product = 1;  // shows by one gcd that a newcomer is coprime to the whole base
    std::vector<Integer> pending(integers.rbegin(), integers.rend());
    while (!pending.empty()) {
        Integer n = std::move(pending.back());
        pending.pop_back();
        if (n == 1 || base.contains(n)) continue;
        if (common_divisor(product, n) == 1) {
            product = multiply(product, n);
            base.insert(std::move(n));
            continue;
        }
        auto element = base.begin();
        Integer divisor;
        while ((divisor = common_divisor(*element, n)) == 1) ++element;
        remove_powers(n, divisor);
        pending.push_back(std::move(n));
        if (divisor == *element) continue;
        Integer cofactor = std::move(base.extract(element).value());
        product = floor_quotient(product, cofactor);
        remove_powers(cofactor, divisor);
        pending.push_back(std::move(cofactor));
        pending.push_back(std::move(divisor));
    }
    return base;
}

}  // namespace

CoprimeBase::CoprimeBase(const std::set<Integer>& integers, const std::set<Uint64>& root_indices) {
    std::set<Uint64> primes;
    for (const Uint64 index : root_indices) {
        for (const Uint64 prime : prime_divisors(index)) primes.insert(prime);
    }
    for (Integer element : refine(integers)) {
        for (const Uint64 prime : primes) {
            if (static_cast<Int64>(prime) >= bit_length(element)) break;
            checkpoint();
            while (std::optional<Integer> root = exact_root(element, prime)) element = std::move(*root);
        }
        elements_.push_back(std::move(element));
    }
    std::sort(elements_.begin(), elements_.end());
}

CoprimeBase::Factors CoprimeBase::divide_out(Integer& n) const {
    Factors factors;
    for (auto element = elements_.begin(); n != 1; ++element) {
        // What is left is often an element itself, and then the search skips to it.
        const auto found = std::lower_bound(element, elements_.end(), n);
        if (found != elements_.end() && *found == n) element = found;
        Int64 exponent = 0;
        while (element != elements_.end() && (exponent = remove_powers(n, *element)) == 0) ++element;
        if (exponent == 0) break;
        factors.emplace_back(element - elements_.begin(), exponent);
    }
    return factors;
}

std::optional<CoprimeBase::Factors> CoprimeBase::factor(Integer n) const {
    Factors factors = divide_out(n);
    return n == 1 ? std::optional(std::move(factors)) : std::nullopt;
}

}  // namespace sage_cf
