#include "algebraic/square_roots.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace sage_cf {
namespace {

constexpr unsigned most_generators = 6;
constexpr unsigned monomials = 1U << most_generators;

/// The budgets, past which the work is given up: integers, limbs in each, and products of two.
constexpr std::size_t most_integers = 2048;
constexpr std::size_t most_limbs = 64;
constexpr int most_products = 8192;

constexpr std::size_t most_shared_nodes = 64;

/// A set of generators, by its bits.
using Mask = unsigned;

struct Term {
    Mask mask;
    const Integer* coefficient;
};

/// Terms with distinct masks, none of them zero.
using Element = std::span<const Term>;

/// An element over a positive integer.
struct Quotient {
    Element numerator;
    const Integer* denominator = nullptr;
};

/// The integers and terms of a thread. They keep their limbs from one number to the next.
struct Store {
    std::vector<Integer> integers = std::vector<Integer>(most_integers);
    std::vector<Term> terms = std::vector<Term>(most_integers);
    const Integer one = 1;
};

/// Once a budget is spent, every result is meaningless, and the work winds down.
class SquareRoots {
  public:
    explicit SquareRoots(Store& store) : store_(store), one_(&store.one) {}

    std::optional<Rational> rational(const Algebraic& x) {
        const auto [numerator, denominator] = value_of(x);
        if (is_spent_ || !is_integer(numerator)) return std::nullopt;
        return numerator.empty() ? Rational(0) : make_rational(*numerator[0].coefficient, *denominator);
    }

  private:
    /// A sum that is being collected.
    struct Sum {
        std::array<Integer*, monomials> coefficients;  ///< only those that are `present` are set
        Uint64 present = 0;
    };

    static bool is_integer(Element x) { return x.empty() || (x.size() == 1 && x[0].mask == 0); }

    Integer* fresh() {
        is_spent_ |= integers_ + 1 == most_integers;
        return &store_.integers[is_spent_ ? most_integers - 1 : integers_++];
    }

    bool may_multiply(const Integer* a, const Integer* b) {
        is_spent_ |= ++products_ > most_products || limbs_of(*a).size() + limbs_of(*b).size() > most_limbs;
        return !is_spent_;
    }

    const Integer* times(const Integer* a, const Integer* b) {
        if (a == one_ || b == one_) return a == one_ ? b : a;
        Integer* product = fresh();
        if (may_multiply(a, b)) *product = *a * *b;
        return product;
    }

    Element term(Mask mask, const Integer* coefficient) {
        is_spent_ |= terms_ == most_integers;
        if (is_spent_ || *coefficient == 0) return {};
        return {&(store_.terms[terms_++] = {mask, coefficient}), 1};
    }

    /// Adds sign a b times the product of two monomials.
    void add(Sum& sum, Mask first, Mask second, const Integer* a, const Integer* b, int sign) {
        const Mask mask = first ^ second;
        if (const Mask both = first & second) {
            a = times(a, b);
            for (const Term& square : square_of(both))
                add(sum, mask, square.mask, a, square.coefficient, sign);
            return;
        }
        const bool is_new = ((sum.present >> mask) & 1) == 0;
        if (is_new) sum.coefficients[mask] = fresh();
        sum.present |= Uint64{1} << mask;
        if (!may_multiply(a, b)) return;
        mpz_ptr total = sum.coefficients[mask]->get_mpz_t();
        if (!is_new) return (sign > 0 ? mpz_addmul : mpz_submul)(total, a->get_mpz_t(), b->get_mpz_t());
        mpz_mul(total, a->get_mpz_t(), b->get_mpz_t());
        if (sign < 0) mpz_neg(total, total);
    }

    Element finished(const Sum& sum) {
        const std::size_t start = terms_;
        for (Uint64 left = sum.present; left != 0; left &= left - 1) {
            const auto mask = static_cast<Mask>(std::countr_zero(left));
            term(mask, sum.coefficients[mask]);
        }
        return std::span(store_.terms).subspan(start, terms_ - start);
    }

    /// x times y, with the signs changed of the terms of y that have the generator `mirrored`.
    Element product(Element x, Element y, Mask mirrored = 0) {
        Sum sum;
        for (const Term& a : x) {
            for (const Term& b : y)
                add(sum, a.mask, b.mask, a.coefficient, b.coefficient, (b.mask & mirrored) != 0 ? -1 : 1);
        }
        return finished(sum);
    }

    /// It has only earlier generators than the last of the monomial, so the recursion of `add` ends.
    Element square_of(Mask mask) {
        if (is_spent_) return {};
        if (((known_squares_ >> mask) & 1) == 0) {
            squares_[mask] = product(square_of(mask & (mask - 1)), square_of(mask & -mask));
            known_squares_ |= Uint64{1} << mask;
        }
        return squares_[mask];
    }

    Quotient sum(const Quotient& x, const Quotient& y, int sign) {
        const bool are_alike = x.denominator == y.denominator || *x.denominator == *y.denominator;
        Sum total;
        for (const Term& a : x.numerator)
            add(total, a.mask, 0, a.coefficient, are_alike ? one_ : y.denominator, 1);
        for (const Term& b : y.numerator)
            add(total, b.mask, 0, b.coefficient, are_alike ? one_ : x.denominator, sign);
        return {finished(total), are_alike ? x.denominator : times(x.denominator, y.denominator)};
    }

    Quotient product(const Quotient& x, const Quotient& y) {
        return {product(x.numerator, y.numerator), times(x.denominator, y.denominator)};
    }

    Quotient inverse(const Quotient& x) {
        Element above = term(0, x.denominator);
        Element below = x.numerator;
        while (!is_integer(below)) {  // (a + b t) (a - b t) is without t
            const Mask last = std::bit_floor(below.back().mask);
            const Element factor = below.size() == 1 ? term(below[0].mask, one_) : below;
            above = product(above, factor, last);
            below = product(below, factor, last);
        }
        is_spent_ |= below.empty();
        if (is_spent_) return {{}, one_};
        if (*below[0].coefficient > 0) return {above, below[0].coefficient};
        const Element minus_one = term(0, integer(-1));
        return {product(above, minus_one), times(below[0].coefficient, integer(-1))};
    }

    /// Requires x > 0. The root of n / d is that of n d, over d.
    Quotient square_root(const Quotient& x) {
        const Element radicand =
            x.denominator == one_ ? x.numerator : product(x.numerator, term(0, x.denominator));
        is_spent_ |= radicand.empty();
        const auto is_alike = [](const Term& a, const Term& b) {
            return a.mask == b.mask && *a.coefficient == *b.coefficient;
        };
        for (unsigned k = 0; k < generators_ && !is_spent_; ++k) {
            if (std::ranges::equal(radicand, squares_[1U << k], is_alike))
                return {term(1U << k, one_), x.denominator};
        }
        // If the radicand times the square s of a monomial m is q^2, then its root is q m / s.
        for (Mask mask = 0; mask < 1U << generators_ && is_integer(radicand) && !is_spent_; ++mask) {
            const Element square = (mask & nested_) != 0 ? Element()
                                   : mask == 0           ? term(0, one_)
                                                         : square_of(mask);
            if (square.empty()) continue;
            const Integer* multiple = times(radicand[0].coefficient, square[0].coefficient);
            if (mpz_perfect_square_p(multiple->get_mpz_t()) == 0) continue;
            Integer* root = fresh();
            mpz_sqrt(root->get_mpz_t(), multiple->get_mpz_t());
            return {term(mask, root), times(square[0].coefficient, x.denominator)};
        }
        is_spent_ |= generators_ == most_generators;
        if (is_spent_) return {{}, one_};
        const Mask generator = 1U << generators_++;
        squares_[generator] = radicand;
        known_squares_ |= Uint64{1} << generator;
        if (!is_integer(radicand)) nested_ |= generator;
        return {term(generator, one_), x.denominator};
    }

    const Integer* integer(Int64 value) { return value == 1 ? one_ : &(*fresh() = value); }

    Quotient constant(const Rational& x) {
        may_multiply(&x.get_num(), &x.get_den());
        return {term(0, &x.get_num()), x.get_den() == 1 ? one_ : &x.get_den()};
    }

    Quotient general(const Node& node, std::span<const AlgebraicPtr> operands) {
        if (node.operation == Operation::power) {
            Quotient base = value_of(operands[0]);
            if (is_radical(node)) base = square_root(base);
            if (node.value < 0) base = inverse(base);
            Quotient result = base;
            for (Uint64 k = 1; k < node.value.get_num().get_ui() && !is_spent_;
                 ++k, is_spent_ |= ++products_ > most_products)
                result = product(result, base);
            return result;
        }
        Quotient result = constant(node.value);
        for (const AlgebraicPtr& x : operands)
            result =
                node.operation == Operation::sum ? sum(result, value_of(x), 1) : product(result, value_of(x));
        return result;
    }

    Quotient value_of(const Algebraic& x) {
        using Kind = Algebraic::Kind;
        is_spent_ |= ++products_ > most_products;
        if (is_spent_) return {{}, one_};
        if (x.kind() == Kind::integer) return {term(0, integer(x.integer())), one_};
        if (const Node* node = x.operation()) return general(*node, x.operands());
        const Quotient first = value_of(x.operands()[0]);
        if (x.kind() == Kind::square_root) return square_root(first);
        const Quotient second = value_of(x.operands()[1]);
        if (x.kind() == Kind::product || x.kind() == Kind::quotient)
            return product(first, x.kind() == Kind::product ? second : inverse(second));
        return sum(first, second, x.kind() == Kind::sum ? 1 : -1);
    }

    Quotient value_of(const AlgebraicPtr& x) {
        if (x->owners() == 1 || x->kind() == Algebraic::Kind::integer) return value_of(*x);
        const auto end = shared_.begin() + shared_count_;
        if (const auto known = std::find(shared_.begin(), end, x.get()); known != end)
            return shared_values_[known - shared_.begin()];
        const Quotient value = value_of(*x);
        if (shared_count_ < most_shared_nodes) {
            shared_[shared_count_] = x.get();
            shared_values_[shared_count_++] = value;
        }
        return value;
    }

    Store& store_;
    const Integer* one_;
    std::size_t integers_ = 0, terms_ = 0;
    int products_ = 0;
    bool is_spent_ = false;
    unsigned generators_ = 0;
    Mask nested_ = 0;  ///< the generators whose squares are not integers
    Uint64 known_squares_ = 0;
    std::array<Element, monomials> squares_;
    std::size_t shared_count_ = 0;
    std::array<const Algebraic*, most_shared_nodes> shared_{};
    std::array<Quotient, most_shared_nodes> shared_values_;
};

}  // namespace

std::optional<Rational> rational_by_square_roots(const Algebraic& x) {
    static thread_local Store store;
    return SquareRoots(store).rational(x);
}

}  // namespace sage_cf
