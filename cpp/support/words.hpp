// The backend's 64-bit integer types.
//
// The 64-bit types of <cstdint> are `long` on Linux but `long long` on macOS. On both systems GMP's limbs,
// the operands of gmpxx.h and std::size_t are `long` or `unsigned long`. So the backend uses the aliases
// below instead of the types of <cstdint>. A test checks that.
#pragma once

namespace sage_cf {

using Int64 = long;
using Uint64 = unsigned long;

static_assert(sizeof(Int64) == 8, "sage_cf needs a 64-bit platform");

}  // namespace sage_cf
