// A Number whose `enclose` and `equals` are callbacks into code outside the backend. The plugin uses it for
// constants such as pi, which Arb encloses.
#pragma once

#include "real/number.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// The callbacks, as plain function pointers that bindings can supply. Each returns 0 on success. If
/// `approximate` or `equals` returns anything else, the number throws Cancelled.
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
