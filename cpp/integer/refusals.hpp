// Checks of input against the limits in support/limits.hpp.
//
// Each check throws PastLimit, with a message that gives the value and the limit. The backend and the Python
// plugin both call these functions, so that each message is written in only one place.
#pragma once

#include <string>

#include "integer/integer.hpp"

namespace sage_cf {

/// Formats a count for a message, as in "10,000".
std::string with_commas(Int64 count);

void require_degree(const Integer& degree);
void require_irrational_products(Int64 count);
void require_root_index(const Integer& index);
void require_angle_denominator(const Integer& denominator);
void require_exponent(const Rational& exponent);

/// Checks the estimated bit length of an integer, or of the magnitude of a part of a number.
void require_bits(double bits);
[[noreturn]] void refuse_bits(double bits);

}  // namespace sage_cf
