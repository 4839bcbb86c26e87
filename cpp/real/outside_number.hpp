// A real number whose two questions are answered outside the backend, as a constant's are by Arb.
#pragma once

#include "real/number.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Plain functions, as bindings have. Any result but 0 throws Cancelled.
struct Oracle {
    /// Sets `scaled` to an integer within 1 of 2^bits times the number, for bits > 0.
    int (*approximate)(void* context, Int64 bits, Integer& scaled);
    int (*equals)(void* context, const Rational& x, bool& answer);
    /// Called once, when the number is destroyed.
    int (*release)(void* context);
    void* context;
};

/// The oracle is called on the thread that asks the number.
NumberPtr outside_number(const Oracle& oracle);

}  // namespace sage_cf
