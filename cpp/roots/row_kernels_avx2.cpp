#ifdef __AVX2__
#include "roots/row_loops.hpp"

namespace sage_cf {

const RowKernels avx2_row_kernels = row_loops;

}  // namespace sage_cf
#endif
