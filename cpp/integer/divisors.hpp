// The prime divisors and the totient of a small integer, such as the index of a radical or the order of a
// root of unity.
#pragma once

#include <vector>

#include "support/words.hpp"

namespace sage_cf {

/// The distinct primes that divide n >= 1, in increasing order, by trial division.
std::vector<Uint64> prime_divisors(Uint64 n);

/// Euler's function phi(n).
Uint64 totient(Uint64 n);

}  // namespace sage_cf
