// Writes a call of a function as nodes. Text and Sage's expressions are both read through this.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "definition/definition.hpp"

namespace sage_cf {

/// Finds the sign of a real constant, which the backend cannot enclose. It is a plain function, as bindings
/// have. Any result but 0 throws Cancelled.
struct ConstantSigns {
    int (*find)(void* context, const Definition& x, int& sign) = nullptr;
    void* context = nullptr;
};

/// Whether `add_call` takes this name, which is Sage's, with so many arguments.
bool is_call(std::string_view name, std::size_t count);

/// Throws NotAlgebraic if an order or a branch is not written as an integer that is allowed.
std::size_t add_call(DefinitionBuilder& builder, std::string_view name, std::vector<std::size_t> arguments,
                     const ConstantSigns& signs);

/// Adds a power with any exponent, on the principal branch. A base that is zero must be written so.
std::size_t add_power(DefinitionBuilder& builder, std::size_t base, std::size_t exponent,
                      const ConstantSigns& signs);

}  // namespace sage_cf
