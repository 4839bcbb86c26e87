// Adds a function call, such as log(x, 2) or cot(x), to a definition. A function with no node of its own is
// rewritten in terms of others: cot(x) becomes 1 / tan(x), for example. The readers of text and of Sage's
// symbolic expressions both use this, so they agree on what each call means.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "definition/definition.hpp"

namespace sage_cf {

/// A callback that finds the sign of a real constant such as pi - 3, which the backend cannot enclose. It is
/// a plain function pointer, so that bindings can supply it. If it returns anything but 0, the caller throws
/// Cancelled.
struct ConstantSigns {
    int (*find)(void* context, const Definition& x, int& sign) = nullptr;
    void* context = nullptr;
};

/// Whether `add_call` accepts the function with this name (as Sage spells it) and this number of arguments.
bool is_call(std::string_view name, std::size_t count);

/// Adds the call, and returns the index of its node. Throws NotAlgebraic if the order of psi or the branch of
/// lambert_w is not written as an integer in the allowed range.
std::size_t add_call(DefinitionBuilder& builder, std::string_view name, std::vector<std::size_t> arguments,
                     const ConstantSigns& signs);

/// Adds base^exponent for any exponent, as exp(exponent * log(base)) on the principal branch. A zero base is
/// recognised only if it is written as the rational 0.
std::size_t add_power(DefinitionBuilder& builder, std::size_t base, std::size_t exponent,
                      const ConstantSigns& signs);

}  // namespace sage_cf
