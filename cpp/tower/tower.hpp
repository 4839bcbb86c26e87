// Exact arithmetic on algebraic numbers, in a tower of extensions Z[t_0][t_1]... of the integers. Towers
// prove equalities (equality/tower_value.hpp) and give characteristic polynomials (traces.hpp).
//
// Each *generator* t_i stands for one complex number, and has a callback that encloses that number in a ball.
// The number is a simple root of a polynomial whose coefficients are in the earlier generators. There are two
// kinds of generator:
//
// - Most have a monic polynomial, of some degree n. It gives a *rule* that rewrites t^n in lower powers, such
//   as t^2 -> 2 for sqrt(2). An element is *reduced* if no rule applies to it.
// - A *reciprocal* u stands for 1 / y. It has the polynomial y u - 1, and no rule. Adjoining u saves
//   computing the inverse of y.
//
// The polynomials need not be irreducible, so none has to be factored (Della Dora, Dicrescenzo and Duval
// 1985). The price is that a nonzero reduced element may still stand for the number zero. zero_test.hpp
// proves such zeros.
#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "ball/complex.hpp"
#include "support/meter.hpp"
#include "support/words.hpp"
#include "tower/element.hpp"

namespace sage_cf::tower {

/// A callback that encloses one fixed number at a given working precision. The radius must tend to zero as
/// the precision grows.
using Source = std::function<ComplexBall(Int64)>;

/// The terms (exponent, coefficient) of t^n - f(t) for a monic f of degree n, by decreasing exponent.
using Tail = std::vector<std::pair<Uint64, Element>>;

/// A Meter counts the work of a tower. So any call may throw Meter::Exhausted, or whatever the meter's
/// callback throws. The tower is still usable afterwards.
class Tower {
  public:
    explicit Tower(Meter& meter) : meter_(meter) {}

    Meter& meter() const { return meter_; }
    std::size_t size() const { return generators_.size(); }
    /// The product of the degrees of the generators that have rules.
    double dimension() const { return dimension_; }

    /// Adjoins and returns the simple root of t^degree - tail(t) that `source` encloses. If that root is a
    /// generator already, it is not adjoined again. If other roots a of the same polynomial are generators,
    /// the new generator's polynomial is the quotient by their factors t - a.
    Element root(Uint64 degree, Tail tail, const Source& source);
    /// Adjoins a primitive root of unity of prime order. Its rule comes from the cyclotomic polynomial, or,
    /// with `is_short`, is just t^order = 1.
    Element root_of_unity(Uint64 order, bool is_short, Source source);
    /// The reciprocal generator 1 / y, which `source` must enclose.
    Element reciprocal(const Element& y, Source source);
    /// Declares that the polynomials of all generators so far are irreducible. This only lets the zero test
    /// take a shortcut: no proof depends on the declaration being true.
    void declare_field() { field_size_ = size(); }
    bool is_in_field(std::size_t generator) const { return generator < field_size_; }

    /// The exponent n such that the generator's rule rewrites t^n, or 0 for a reciprocal.
    Uint64 degree(std::size_t generator) const { return generators_[generator].degree; }
    /// The element that replaces t^n.
    const Element& rule(std::size_t generator);
    /// The generator's polynomial. The generator is a simple root of it, and its leading coefficient does not
    /// stand for zero.
    Coefficients polynomial(std::size_t generator);

    /// The reduced product x y.
    Element multiply(const Element& x, const Element& y);
    /// x * factor / divisor. Requires that the result has integer coefficients, and factor != 0.
    Element scale(Element x, const Integer& factor, const Integer& divisor);
    Element scale(Element x, const Integer& factor) { return scale(std::move(x), factor, one_); }
    Element divide(Element x, const Integer& divisor) { return scale(std::move(x), one_, divisor); }
    /// The greatest common divisor of `start` and the coefficients.
    Integer content(const Element& x, Integer start = 0);

    const ComplexBall& enclose(std::size_t generator, Int64 precision);
    ComplexBall enclose(const Element& x, Int64 precision);

    /// Whether enclosures show that f / g does not vanish on `root`, so that the root of f in that ball is a
    /// root of g. Requires that `root` contains a root of f, and that g divides f once the generators are
    /// replaced by the complex numbers that they stand for.
    bool is_root_of_factor(const Coefficients& f, const Coefficients& g, const ComplexBall& root,
                           Int64 precision);

  private:
    /// For each polynomial, the generators that are its roots (its *family*).
    using Families = std::map<std::pair<Uint64, Tail>, std::vector<std::size_t>>;

    struct Generator {
        Uint64 degree = 0;
        Source source;
        std::optional<Element> rule{};  ///< made on first use, as a family's later roots have long rules
        const Families::value_type* family = nullptr;
        Element divisor{};  ///< y, for the reciprocal 1 / y
        bool is_short = false;
        ComplexBall ball{};
        Int64 precision = 0;
    };

    Element adjoin(Generator generator);
    Element element_of(std::size_t generator);
    /// The generator of a family that `source` encloses, if there is one.
    std::optional<std::size_t> find_root(const Families::value_type& family, const Source& source);
    /// The index of the first power to which a rule applies, or powers.size() if there is none.
    std::size_t first_reducible(const Powers& powers) const;

    Meter& meter_;
    const Integer one_ = 1;
    std::deque<Generator> generators_;
    Families families_;
    std::map<Element, std::size_t> reciprocals_;
    std::size_t field_size_ = 0;
    double dimension_ = 1;
};

}  // namespace sage_cf::tower
