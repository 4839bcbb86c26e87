#include "roots/row_kernels.hpp"

#include "roots/row_loops.hpp"
#include "support/task.hpp"

namespace sage_cf {

const RowKernels& row_kernels() {
#ifdef __x86_64__
    if (active_kernel() >= Kernel::avx2) return avx2_row_kernels;
#endif
    return row_loops;
}

}  // namespace sage_cf
