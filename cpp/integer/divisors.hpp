// The primes of a short integer, such as the index of a radical or the order of a root of unity.
#pragma once

#include <cstdint>
#include <vector>

namespace sage_cf {

/// The distinct primes that divide an index or order n >= 1, increasing. By trial division.
std::vector<std::uint64_t> prime_divisors(std::uint64_t n);

/// Euler's function.
std::uint64_t totient(std::uint64_t n);

}  // namespace sage_cf
