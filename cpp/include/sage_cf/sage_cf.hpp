// Exact real algebraic numbers and their continued fractions. Every answer is proved.
//
// Several threads may use the same object at once, provided that no thread assigns to it meanwhile. The
// library never aborts or prints. It reports an error by throwing one of these exceptions, or a class derived
// from it:
//
//   std::invalid_argument  a text cannot be read, or the roots of the zero polynomial are asked for
//   std::domain_error      a divisor is zero, a result is not real, or an expansion has ended
//   std::length_error      the input or the work is past a stated limit
//   std::bad_alloc         the work does not fit in memory
#pragma once

#include <NTL/ZZX.h>
#include <gmpxx.h>

#include <cstddef>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace sage_cf {

/// A real algebraic number. It caches what has been computed about it, such as its best enclosure. Copies of
/// the number, and numbers built from it, share that cache.
class Real {
  public:
    /// Zero.
    Real() = default;
    Real(long value) : integer_(value) {}
    /// Converts any other integer type. Floating-point types are refused, because the double 0.1 is not 1/10:
    /// pass an mpq_class instead.
    template <class T, std::enable_if_t<std::is_integral_v<T> && sizeof(T) <= sizeof(long), int> = 0>
    Real(T value)
        : Real(std::is_signed_v<T> || sizeof(T) < sizeof(long)
                   ? Real(static_cast<long>(value))
                   : Real(mpz_class(static_cast<unsigned long>(value)))) {}
    template <class T, std::enable_if_t<std::is_floating_point_v<T>, int> = 0>
    Real(T value) = delete;
    Real(const mpz_class& value);
    Real(const mpq_class& value);
    /// Converts an expression template of GMP, such as a + b for two mpz_class values.
    template <class T, class U>
    Real(const __gmp_expr<T, U>& value) : Real(__gmp_expr<T, T>(value)) {}
    /// Reads a formula in UTF-8, such as "2^(1/3)" or "cos(pi/7) + CRootOf(x^5 - x - 1, 0)".
    explicit Real(std::string_view text);

    Real(const Real& x) noexcept : state_(x.state_), integer_(x.integer_) {
        if (state_ != nullptr) share();
    }
    Real(Real&& x) noexcept : state_(std::exchange(x.state_, nullptr)), integer_(x.integer_) {}
    Real& operator=(Real x) noexcept {
        std::swap(state_, x.state_);
        integer_ = x.integer_;
        return *this;
    }
    ~Real() {
        if (state_ != nullptr) drop();
    }

    Real& operator+=(Real y);
    Real& operator-=(Real y);
    Real& operator*=(Real y);
    Real& operator/=(Real y);

  private:
    friend struct Access;

    void share() const noexcept;
    void drop() noexcept;

    const void* state_ = nullptr;
    long integer_ = 0;  ///< the value, if there is no state
};

// Each arithmetic operator takes constant time, unless it must decide a sign that double precision cannot, as
// for a divisor that is very near zero.

Real operator+(Real x, Real y);
Real operator-(Real x, Real y);
Real operator*(Real x, Real y);
Real operator/(Real x, Real y);
Real operator-(Real x);
inline Real operator+(Real x) { return x; }

/// x^exponent. If x is negative, the exponent must be an integer.
Real pow(const Real& x, const mpq_class& exponent);
template <class T, std::enable_if_t<std::is_floating_point_v<T>, int> = 0>
Real pow(const Real& x, T exponent) = delete;
Real sqrt(Real x);
/// The real n-th root, for n >= 1. If x is negative, n must be odd, and the root is negative.
Real root(const Real& x, long n);
inline Real cbrt(const Real& x) { return root(x, 3); }
Real abs(const Real& x);

/// -1, 0 or 1.
int sign(const Real& x);
mpz_class floor(const Real& x);
mpz_class ceil(const Real& x);

bool operator==(const Real& x, const Real& y);
bool operator<(const Real& x, const Real& y);
inline bool operator!=(const Real& x, const Real& y) { return !(x == y); }
inline bool operator>(const Real& x, const Real& y) { return y < x; }
inline bool operator<=(const Real& x, const Real& y) { return !(y < x); }
inline bool operator>=(const Real& x, const Real& y) { return !(x < y); }

/// The minimal polynomial of x over the integers: primitive, with a positive leading coefficient.
NTL::ZZX minimal_polynomial(const Real& x);

/// The distinct real roots, in increasing order.
std::vector<Real> real_roots(const NTL::ZZX& f);

/// The regular continued fraction of a number. Terms are counted from 0. They are computed on demand and
/// cached.
class ContinuedFraction {
  public:
    explicit ContinuedFraction(const Real& x);
    // Declaring these turns every move into a copy, so that a moved-from object still holds its number.
    ContinuedFraction(const ContinuedFraction&) = default;
    ContinuedFraction& operator=(const ContinuedFraction&) = default;
    ~ContinuedFraction() = default;

    mpz_class operator[](std::size_t index) const;
    /// The first `count` terms, or all if the number is a rational with fewer.
    std::vector<mpz_class> terms(std::size_t count) const;
    /// The value of the terms from 0 to `index`.
    mpq_class convergent(std::size_t index) const;

  private:
    std::shared_ptr<void> state_;
};

}  // namespace sage_cf
