// The minimal polynomials of roots of unity and of their real parts.
#pragma once

#include <cstdint>
#include <vector>

#include "polynomial/polynomial.hpp"

namespace sage_cf {

/// The distinct primes that divide an index or order n >= 1, increasing. By trial division.
std::vector<std::uint64_t> prime_divisors(std::uint64_t n);

/// Euler's function.
std::uint64_t totient(std::uint64_t n);

/// Requires n >= 2.
Polynomial cyclotomic_polynomial(std::uint64_t n);

/// The primitive minimal polynomial of cos(2 pi / n). Requires n >= 3.
Polynomial cosine_polynomial(std::uint64_t n);

}  // namespace sage_cf
