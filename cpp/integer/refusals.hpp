// The checks of the stated limits (support/limits.hpp). Each limit is worded here alone, for the backend
// and the plugin alike. Each check throws PastLimit, naming the value and the limit.
#pragma once

#include <string>

#include "integer/integer.hpp"

namespace sage_cf {

/// A count as a message shows it: 10,000.
std::string with_commas(Int64 count);

void require_degree(const Integer& degree);
void require_irrational_products(Int64 count);
void require_root_index(const Integer& index);
void require_angle_denominator(const Integer& denominator);
void require_exponent(const Rational& exponent);

/// For an integer, or the size of a part of a number, of about that many bits.
void require_bits(double bits);
[[noreturn]] void refuse_bits(double bits);

}  // namespace sage_cf
