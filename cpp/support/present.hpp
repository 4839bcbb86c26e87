// Checked access to a std::optional that an invariant guarantees to hold a value.
#pragma once

#include <stdexcept>

namespace sage_cf {

/// Returns `*optional`. Throws std::logic_error if it is empty, so that a broken invariant gives an internal
/// error and not a wrong answer.
template <class Optional>
auto& present(Optional& optional) {
    if (!optional) throw std::logic_error("a value is missing");
    return *optional;
}

}  // namespace sage_cf
