// Destroying a long chain of shared objects, with no recursion.
#pragma once

#include <memory>

namespace sage_cf {

/// Gives up one owner's share. A destructor that runs inside this may call it too: that share is given up
/// once the destructor has returned.
void release(std::shared_ptr<const void> share) noexcept;

}  // namespace sage_cf
