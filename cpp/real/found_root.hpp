// Makes a Number from one of the roots that root isolation has found.
#pragma once

#include "real/number.hpp"
#include "roots/real_roots.hpp"

namespace sage_cf {

/// The real root with index `place`, in increasing order. It shares its polynomial with the other roots. If
/// isolation has moved a cluster of roots to the origin (a Frame), a root in that cluster is refined on the
/// moved polynomial, whose evaluation suffers little cancellation.
NumberPtr found_root(const RealRoots& roots, std::size_t place);

}  // namespace sage_cf
