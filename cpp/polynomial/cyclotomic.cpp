#include "polynomial/cyclotomic.hpp"

#include <bit>
#include <utility>

#include "support/task.hpp"

namespace sage_cf {

std::vector<std::uint64_t> prime_divisors(std::uint64_t n) {
    std::vector<std::uint64_t> primes;
    for (std::uint64_t p = 2; p * p <= n; ++p) {
        if (n % p != 0) continue;
        primes.push_back(p);
        while (n % p == 0) n /= p;
    }
    if (n > 1) primes.push_back(n);
    return primes;
}

std::uint64_t totient(std::uint64_t n) {
    for (const std::uint64_t p : prime_divisors(n)) n = n / p * (p - 1);
    return n;
}

Polynomial cyclotomic_polynomial(std::uint64_t n) {
    // The power series of the product of (1 - x^(n / k))^mu(k), over the square-free divisors k of n.
    const std::vector<std::uint64_t> primes = prime_divisors(n);
    Polynomial f(totient(n) + 1);
    f[0] = 1;
    for (std::uint64_t subset = 0; subset < (std::uint64_t{1} << primes.size()); ++subset) {
        checkpoint();
        std::uint64_t gap = n;
        for (std::size_t j = 0; j < primes.size(); ++j) gap /= ((subset >> j) & 1) != 0 ? primes[j] : 1;
        if (std::popcount(subset) % 2 == 0) {
            for (std::size_t i = f.size(); i-- > gap;) f[i] -= f[i - gap];
        } else {
            for (std::size_t i = gap; i < f.size(); ++i) f[i] += f[i - gap];
        }
    }
    return f;
}

Polynomial cosine_polynomial(std::uint64_t n) {
    // For y = z + 1 / z, the sums V_k = z^k + z^-k obey V_(k+1) = y V_k - V_(k-1). Clenshaw's rule
    // b_k = c_k + y b_(k+1) - b_(k+2) turns c_0 + c_1 V_1 + ... + c_d V_d into b_0 - b_2.
    const Polynomial palindrome = cyclotomic_polynomial(n);
    const std::size_t d = palindrome.size() / 2;
    Polynomial current(d + 1);
    Polynomial previous(d + 1);
    for (std::size_t k = d + 1; k-- > 0; std::swap(current, previous)) {
        checkpoint();
        for (std::size_t i = 0; i <= d - k; ++i) {
            if (k == 0) previous[i] *= 2;
            previous[i] = (i == 0 ? palindrome[d + k] : current[i - 1]) - previous[i];
        }
    }
    for (std::size_t i = 0; i <= d; ++i) current[i] <<= i;
    return primitive_part(std::move(current));
}

}  // namespace sage_cf
