// A test double whose enclosures are as poor as the contract of Number allows. It exposes code that relies on
// more accuracy than it asked for.
#pragma once

#include <utility>

#include "real/number.hpp"

namespace sage_cf::testing {

/// Each ball is nearly as wide as it may be, and has the number at one end.
class EdgeNumber final : public Number {
  public:
    /// The midpoints lie above the number for `side` 1, and below it for -1.
    EdgeNumber(NumberPtr number, int side) : number_(std::move(number)), side_(side) {}

    Ball enclose(Int64 bits) const override {
        constexpr Int64 fine = 20;
        bits = std::max<Int64>(bits, 0);
        const Ball near = number_->enclose(bits + fine);
        return {shifted(near.mid, near.exponent + bits + fine) + side_ * ((1 << fine) - 4), -bits - fine,
                Bound((1 << fine) - 1, -bits - fine)};
    }

    bool equals(const Rational& x) const override { return number_->equals(x); }

  private:
    NumberPtr number_;
    int side_;
};

}  // namespace sage_cf::testing
