#include "tower/zero_test.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "tower/tuning.hpp"

namespace sage_cf::tower {
namespace {

class ZeroTest {
  public:
    ZeroTest(Tower& tower, Traces& traces, Int64 bits) : tower_(tower), traces_(traces), bits_(bits) {}

    bool proves(Element x) {
        add_obligation(std::move(x));
        while (!obligations_.empty()) {
            Element y = std::move(obligations_.back());
            obligations_.pop_back();
            if (is_constant(y) || !descend(std::move(y))) return false;
        }
        return true;
    }

  private:
    /// The proof now needs x to be zero too.
    void add_obligation(Element x) {
        if (x.empty()) return;
        const Integer content = tower_.content(x);
        obligations_.push_back(tower_.divide(std::move(x), content));
    }

    /// Whether `test` holds at some precision that suits coefficients of this length.
    template <class Test>
    bool at_some_precision(Int64 height, const Test& test) {
        const auto last = static_cast<Int64>(std::bit_ceil<Uint64>(2 * height + bits_));
        for (Int64 precision = tuning::first_tower_bits;; precision = std::min(4 * precision, last)) {
            if (test(precision)) return true;
            if (precision >= last) return false;
        }
    }

    bool seems_zero(const Element& x) {
        const auto is_apart = [&](Int64 precision) { return tower_.enclose(x, precision).excludes_zero(); };
        return x.empty() || (!is_constant(x) && !at_some_precision(height_bits(x), is_apart));
    }

    /// Drops the leading coefficients that are taken to be zero.
    void trim(Coefficients& a) {
        for (; !a.empty() && seems_zero(a.back()); a.pop_back()) add_obligation(std::move(a.back()));
    }

    /// Replaces x by its coefficients in an earlier generator, if they all seem to be zero. That takes
    /// out a generator which has no part in the relation, and whose norms would only grow.
    bool splits(const Element& x) {
        if (x.size() < tuning::split_terms) return false;
        std::set<std::size_t> generators;
        for (const Term& term : x) {
            checkpoint();
            for (const Power power : term.powers) generators.insert(generator_of(power));
        }
        generators.erase(top_of(x));
        for (const std::size_t generator : generators) {
            tower_.meter().spend(static_cast<double>(x.size()) * tuning::term_work);
            std::vector<Element> parts = parts_by(x, generator);
            std::ranges::sort(parts, {}, &Element::size);
            if (!std::ranges::all_of(parts, [this](const Element& part) { return seems_zero(part); }))
                continue;
            for (Element& part : parts) add_obligation(std::move(part));
            return true;
        }
        return false;
    }

    /// Multiplies by a number that is not zero, to keep the next remainders short.
    void simplify(Coefficients& a) {
        if (a.size() > 2 && !is_constant(a.back())) {
            const auto invert = [&] { return traces_.inverse({a.back()}); };
            if (const std::optional<Fraction> inverse = tower_.meter().within(allowance_, invert)) {
                for (Element& coefficient : a) coefficient = tower_.multiply(coefficient, inverse->numerator);
            }
            allowance_ *= 2;
        }
        Integer content = 0;
        for (auto coefficient = a.rbegin(); coefficient != a.rend(); ++coefficient) {
            content = tower_.content(*coefficient, std::move(content));
        }
        content *= sgn(a.back()[0].coefficient);
        for (Element& coefficient : a) coefficient = tower_.divide(std::move(coefficient), content);
    }

    /// The remainder of a, times a power of the leading coefficient of b, on division by b.
    Coefficients remainder(Coefficients a, const Coefficients& b) {
        if (a.size() < b.size()) return a;
        const bool is_monic = is_one(b.back());
        Element scale = constant(1);
        std::deque<Element> rest;  // scale times the coefficients so far, modulo b
        for (auto coefficient = a.rbegin(); coefficient != a.rend(); ++coefficient) {
            rest.push_front(is_one(scale) ? std::move(*coefficient) : tower_.multiply(*coefficient, scale));
            if (rest.size() < b.size()) continue;
            const Element leading = std::move(rest.back());
            rest.pop_back();
            if (leading.empty()) continue;
            tower_.meter().spend(10 * static_cast<double>(rest.size()));
            for (std::size_t k = 0; k < rest.size(); ++k) {
                if (!is_monic) rest[k] = tower_.multiply(rest[k], b.back());
                if (!b[k].empty()) rest[k] = add(std::move(rest[k]), tower_.multiply(leading, b[k]), -1);
            }
            if (!is_monic && coefficient + 1 != a.rend()) scale = tower_.multiply(scale, b.back());
        }
        return {std::make_move_iterator(rest.begin()), std::make_move_iterator(rest.end())};
    }

    /// Puts elements without the last generator of x in its place. False if no proof can follow.
    bool descend(Element x) {
        const std::size_t t = top_of(x);
        const auto [known, is_new] = polynomials_.try_emplace(t);
        Coefficients& f = known->second;
        if (is_new) f = tower_.polynomial(t);
        if (!tower_.is_in_field(t) && splits(x)) return true;
        Coefficients a = remainder(coefficients_in(std::move(x), t), f);
        if (f.size() == 2 || tower_.is_in_field(t)) {
            for (Element& coefficient : a) add_obligation(std::move(coefficient));
            return true;
        }
        trim(a);
        if (a.empty()) return true;
        allowance_ = tuning::inverse_work;
        for (Coefficients b = f;;) {
            if (a.size() == 1) return false;
            simplify(a);
            Coefficients rest = remainder(std::move(b), a);
            if (a.size() == 2) {  // x is thought to be zero, so the divisor cannot get shorter
                add_obligation(std::move(rest[0]));
                break;
            }
            trim(rest);
            if (rest.empty()) break;
            b = std::exchange(a, std::move(rest));
        }
        Int64 height = std::ssize(f);
        for (const Coefficients* g : {&f, &a}) {
            for (const Element& coefficient : *g) height = std::max(height, height_bits(coefficient));
        }
        const bool is_proved = at_some_precision(height, [&](Int64 precision) {
            return tower_.is_root_of_factor(f, a, tower_.enclose(t, precision), precision);
        });
        f = std::move(a);
        return is_proved;
    }

    Tower& tower_;
    Traces& traces_;
    Int64 bits_;
    double allowance_ = 0;  ///< for the next inverse; the remainders grow, and so does it
    std::vector<Element> obligations_;
    std::map<std::size_t, Coefficients> polynomials_;  ///< each holds if all obligations are zero
};

}  // namespace

bool proves_zero(Tower& tower, Traces& traces, Element x, Int64 bits) {
    return ZeroTest(tower, traces, bits).proves(std::move(x));
}

}  // namespace sage_cf::tower
