#include "integer/refusals.hpp"

#include <cstdio>
#include <string>

#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/words.hpp"

namespace sage_cf {
namespace {

[[noreturn]] void refuse(const std::string& fact, Int64 limit) {
    throw PastLimit(fact + ", past the limit of " + std::to_string(limit));
}

void require_at_most(const Integer& value, Int64 limit, const char* what) {
    if (value <= limit) return;
    refuse(std::string(what) + " is " + (bit_length(value) < 200 ? to_decimal(value) : "over 10^59"), limit);
}

}  // namespace

std::string with_commas(Int64 count) {
    std::string text = std::to_string(count);
    for (auto place = std::ssize(text) - 3; place > 0; place -= 3) text.insert(text.begin() + place, ',');
    return text;
}

void require_degree(const Integer& degree) {
    require_at_most(degree, limits::polynomial_degree, "the degree of a polynomial");
}

void require_irrational_products(Int64 count) {
    if (count > limits::irrational_products) {
        throw PastLimit("expanding this takes " + with_commas(count) +
                        " products of irrational coefficients, past the limit of " +
                        with_commas(limits::irrational_products));
    }
}

void require_root_index(const Integer& index) {
    require_at_most(index, limits::root_index, "the index of a root");
}

void require_angle_denominator(const Integer& denominator) {
    require_at_most(denominator, limits::root_index, "the denominator of an angle");
}

void require_exponent(const Rational& exponent) {
    if (mpz_cmpabs_ui(exponent.get_num_mpz_t(), limits::integer_bits) <= 0) return;
    const Integer ceiling = -floor_quotient(-abs(exponent.get_num()), exponent.get_den());
    require_at_most(ceiling, limits::integer_bits, "the size of an exponent");
}

void require_bits(double bits) {
    if (bits > limits::integer_bits) refuse_bits(bits);
}

void refuse_bits(double bits) {
    char estimate[32] = "over 10^300";
    if (bits < 1e300) std::snprintf(estimate, sizeof estimate, "about %.3g", bits);
    refuse(std::string("a number has ") + estimate + " bits", limits::integer_bits);
}

}  // namespace sage_cf
