// The two simplest kinds of number: a rational, and an isolated simple root of a polynomial.
#pragma once

#include <cassert>
#include <limits>
#include <memory>
#include <span>
#include <utility>

#include "real/number.hpp"
#include "roots/refinement.hpp"
#include "support/threads.hpp"

namespace sage_cf {

class RationalNumber final : public Number {
  public:
    /// Requires lowest terms.
    explicit RationalNumber(Rational value) : value_(std::move(value)) {
        assert(value_.get_den() > 0 && gcd(value_.get_num(), value_.get_den()) == 1);
    }

    Ball enclose(Int64 bits) const override;
    bool equals(const Rational& x) const override { return x == value_; }
    std::optional<Rational> known_rational() const override { return value_; }

  private:
    Rational value_;
};

class RootNumber final : public Number {
  public:
    /// Requires that `interval` isolates a simple root of `f`, which may be reducible.
    RootNumber(std::shared_ptr<const Polynomial> f, RootInterval interval)
        : f_(std::move(f)), interval_(std::move(interval)), refiner_(f_, interval_) {}

    Ball enclose(Int64 bits) const override;
    bool equals(const Rational& x) const override;
    std::optional<Rational> known_rational() const override;

    /// Records a narrower isolating interval that was found by other means.
    void learn(Narrowed narrowed) const;

    const Polynomial& polynomial() const { return *f_; }
    const RootInterval& interval() const { return interval_; }

  private:
    std::shared_ptr<const Polynomial> f_;
    RootInterval interval_;
    mutable CancellableMutex mutex_{[this] { reconstruct_in_place(refiner_, f_, interval_); }};
    mutable RootRefiner refiner_;
};

inline constexpr Int64 no_accuracy = std::numeric_limits<Int64>::min();

/// Speeds up later calls of numbers[i]->enclose(bits[i]). If many of the numbers are roots of one polynomial,
/// they are refined together, which shares most of the work (roots/together.hpp). Numbers whose bits[i] is
/// `no_accuracy` are skipped. Requires that the numbers are in increasing order.
void refine_together(std::span<const NumberPtr> numbers, std::span<const Int64> bits);

}  // namespace sage_cf
