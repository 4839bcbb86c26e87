// The Number for a root that isolation has found.
#pragma once

#include "real/number.hpp"
#include "roots/real_roots.hpp"

namespace sage_cf {

/// Root `place`, which shares its polynomial with the others. One of a crowd is refined on the polynomial
/// with the crowd at zero, where little cancels.
NumberPtr found_root(const RealRoots& roots, std::size_t place);

}  // namespace sage_cf
