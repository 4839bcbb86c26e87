// Destroys a long chain of objects that own each other through shared pointers, without recursion. Ordinary
// destructors would nest once for each link, and could overflow the stack.
#pragma once

#include <memory>

namespace sage_cf {

/// Resets the pointer `share`. A destructor that runs as a result may call `release` on its own pointers.
/// Those are put on a list, and are reset after that destructor has returned.
void release(std::shared_ptr<const void> share) noexcept;

}  // namespace sage_cf
