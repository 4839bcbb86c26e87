// The complex transform for any processor. The compiler pairs the lanes where it can, as on every x86-64.
#include "integer/fourier/make_kernel.hpp"

namespace sage_cf::fourier {
namespace {

struct Unfused {
    static constexpr std::size_t width = 2;
    using Value [[gnu::vector_size(16)]] = double;
    using Words [[gnu::vector_size(16)]] = mp_limb_t;

    static Value multiply_add(Value a, Value b, Value c) { return c + a * b; }
    static Value multiply_subtract(Value a, Value b, Value c) { return c - a * b; }
};

}  // namespace

constinit const Kernel portable_kernel = Steps<Unfused>::kernel();

}  // namespace sage_cf::fourier
