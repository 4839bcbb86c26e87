#include "api/boundary.hpp"
#include "integer/refusals.hpp"
#include "minpoly/minimal_polynomial.hpp"
#include "polynomial/ntl.hpp"
#include "polynomial/square_free.hpp"
#include "rational/rational_arithmetic.hpp"
#include "real/order.hpp"
#include "roots/real_roots.hpp"
#include "support/memory.hpp"
#include "text/reader.hpp"

namespace sage_cf {
namespace {

using graph::Kind;

template <class Make>
[[gnu::noinline]] Real made(const Make& make) {
    return Access::real(in_task(make));
}

template <Kind kind>
Real combined(Real& x, Real& y) {
    const long* a = Access::integer(x);
    const long* b = Access::integer(y);
    if (const std::optional<Int64> z =
            a != nullptr && b != nullptr ? graph::on_words(kind, *a, *b) : std::nullopt)
        return *z;
    NodeBlocks& blocks = NodeBlocks::of_this_thread();  // first, so that no double is held across the call
    const RoughBall rough = graph::rough_of(kind, Access::rough(x), Access::rough(y));
    if (!rough.is_known())
        return made([&] { return graph::arithmetic(kind, Access::node(x), Access::node(y)); });
    AlgebraicPtr first = Access::take_node(x, blocks);
    AlgebraicPtr second = Access::take_node(y, blocks);
    return Access::real(
        AlgebraicPtr(::new (blocks.take()) Algebraic(kind, std::move(first), std::move(second), rough)));
}

/// GMP lets a fraction be in any terms.
Rational in_lowest_terms(const mpq_class& x) {
    require_bits(height_bits(x));
    return x.get_den() == 1 ? x : make_rational(x.get_num(), x.get_den());
}

int order(const Real& x, const Real& y) {
    if (const int side = (Access::rough(x) + -Access::rough(y)).sign()) return side;
    return in_task([&] { return graph::compare(Access::node(x), Access::node(y)); });
}

}  // namespace

void Real::share() const noexcept { Access::state(*this)->share().leak(); }

void Real::drop() noexcept { const AlgebraicPtr share(Access::state(*this)); }

Real::Real(const mpz_class& value)
    : Real(value.fits_slong_p() ? Real(value.get_si()) : Real(mpq_class(value))) {}

Real::Real(const mpq_class& value) : Real(made([&] { return graph::rational(in_lowest_terms(value)); })) {}

Real::Real(std::string_view text)
    : Real(made([text] {
          text::Warnings unshown;
          return text::read_number(text::from_utf8(text), nullptr, unshown).real_value();
      })) {}

// The left side is copied, so that it keeps its value if the operation throws.
Real& Real::operator+=(Real y) { return *this = *this + std::move(y); }
Real& Real::operator-=(Real y) { return *this = *this - std::move(y); }
Real& Real::operator*=(Real y) { return *this = *this * std::move(y); }
Real& Real::operator/=(Real y) { return *this = *this / std::move(y); }

[[gnu::flatten]] Real operator+(Real x, Real y) { return combined<Kind::sum>(x, y); }
[[gnu::flatten]] Real operator-(Real x, Real y) { return combined<Kind::difference>(x, y); }
[[gnu::flatten]] Real operator*(Real x, Real y) { return combined<Kind::product>(x, y); }
[[gnu::flatten]] Real operator/(Real x, Real y) { return combined<Kind::quotient>(x, y); }
Real operator-(Real x) { return std::move(x) * Real(-1); }

Real pow(const Real& x, const mpq_class& exponent) {
    return made([&] {
        const Rational n = in_lowest_terms(exponent);
        const AlgebraicPtr base = Access::node(x);
        if (n.get_den() != 1 && graph::sign(*base) < 0)
            throw NotReal("a fractional power of a negative number is not real; root() takes the real root");
        return graph::power(base, n);
    });
}

[[gnu::flatten]] Real sqrt(Real x) {
    NodeBlocks& blocks = NodeBlocks::of_this_thread();
    const RoughBall rough = square_root(Access::rough(x));
    if (!rough.is_known()) return root(x, 2);
    AlgebraicPtr radicand = Access::take_node(x, blocks);
    return Access::real(AlgebraicPtr(::new (blocks.take())
                                         Algebraic(Kind::square_root, std::move(radicand), nullptr, rough)));
}

Real root(const Real& x, long n) {
    if (n < 1) throw std::domain_error("the index of a root must be positive");
    return made([&] {
        AlgebraicPtr y = graph::real_root(Access::node(x), {1, n});
        if (!y) throw NotReal("an even root of a negative number is not real");
        return y;
    });
}

Real abs(const Real& x) { return sign(x) < 0 ? -x : x; }

int sign(const Real& x) {
    const RoughBall rough = Access::rough(x);
    if (rough.sign() != 0 || rough.radius == 0) return rough.sign();
    return in_task([&] { return graph::sign(*Access::node(x)); });
}

mpz_class floor(const Real& x) {
    return in_task([&] { return round_towards(*Access::node(x), -1); });
}

mpz_class ceil(const Real& x) {
    return in_task([&] { return round_towards(*Access::node(x), 1); });
}

bool operator==(const Real& x, const Real& y) { return order(x, y) == 0; }
bool operator<(const Real& x, const Real& y) { return order(x, y) < 0; }

NTL::ZZX minimal_polynomial(const Real& x) {
    return in_task([&] {
        const Polynomial f = minimal_polynomial(Access::node(x)->written_out());
        require_memory(2 * bytes_of(f), "a minimal polynomial");
        return to_ntl(f);
    });
}

std::vector<Real> real_roots(const NTL::ZZX& f) {
    return in_task([&] {
        require_degree(NTL::deg(f));
        Polynomial coefficients = from_ntl(f);
        normalize(coefficients);
        const RealRoots roots = find_real_roots(std::move(coefficients));
        const auto simple = roots.is_square_free
                                ? roots.polynomial
                                : std::make_shared<const Polynomial>(square_free_part(*roots.polynomial));
        std::vector<Real> numbers;
        numbers.reserve(roots.intervals.size());
        for (const RootInterval& interval : roots.intervals)
            numbers.push_back(Access::real(graph::root(simple, interval)));
        return numbers;
    });
}

}  // namespace sage_cf
