// The complex transform with fused multiply-add: on four lanes for AVX2, and on two for NEON.
#include "integer/fourier/make_kernel.hpp"

#ifdef __AVX2__
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#ifdef SAGE_CF_VECTORS

namespace sage_cf::fourier {
namespace {

#ifdef __AVX2__

struct Fused {
    static constexpr std::size_t width = 4;
    using Value = __m256d;
    using Words [[gnu::vector_size(32)]] = mp_limb_t;

    static Value multiply_add(Value a, Value b, Value c) { return _mm256_fmadd_pd(a, b, c); }
    static Value multiply_subtract(Value a, Value b, Value c) { return _mm256_fnmadd_pd(a, b, c); }

    /// Requires that A and B are in one half, and C and D are the same places of a half.
    template <int A, int B, int C, int D>
    static Value pick(const double* from) {
        static_assert(A / 2 == B / 2 && C / 2 == D / 2 && A % 2 == C % 2 && B % 2 == D % 2);
        if constexpr (A < 2 && C >= 2) return _mm256_permute_pd(_mm256_load_pd(from), 5 * (A + 2 * B) % 16);
        if constexpr (A == C) return _mm256_broadcast_pd(reinterpret_cast<const __m128d*>(from + A));
        return _mm256_set_m128d(_mm_load_pd(from + C), _mm_load_pd(from + A));
    }

    static void transpose(Value& a, Value& b, Value& c, Value& d) {
        const Value low[] = {_mm256_unpacklo_pd(a, b), _mm256_unpacklo_pd(c, d)};
        const Value high[] = {_mm256_unpackhi_pd(a, b), _mm256_unpackhi_pd(c, d)};
        a = _mm256_permute2f128_pd(low[0], low[1], 0x20);
        b = _mm256_permute2f128_pd(high[0], high[1], 0x20);
        c = _mm256_permute2f128_pd(low[0], low[1], 0x31);
        d = _mm256_permute2f128_pd(high[0], high[1], 0x31);
    }
};

#else

struct Fused {
    static constexpr std::size_t width = 2;
    using Value = float64x2_t;
    using Words [[gnu::vector_size(16)]] = mp_limb_t;

    static Value multiply_add(Value a, Value b, Value c) { return vfmaq_f64(c, a, b); }
    static Value multiply_subtract(Value a, Value b, Value c) { return vfmsq_f64(c, a, b); }
};

#endif

}  // namespace

constinit const Kernel vector_kernel = Steps<Fused>::kernel();

}  // namespace sage_cf::fourier

#endif
