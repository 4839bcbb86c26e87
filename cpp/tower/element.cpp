#include "tower/element.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <utility>

#include "support/limits.hpp"
#include "support/memory.hpp"
#include "support/meter.hpp"

namespace sage_cf::tower {
namespace {

/// No exponent may be larger, so that sums of two cannot overflow, nor can the exponent of a ball.
constexpr Uint64 most_exponent = 1 << 24;

/// Limbs in a factor from which its products go to the multiplier that can be cancelled.
constexpr std::size_t long_limbs = 200;

/// Fewer terms are searched one by one. It is a power of two.
constexpr std::size_t few_terms = 8;

/// The bytes of a term beside its coefficient, with its share of the tables and of the allocator's.
constexpr double term_bytes = 200;

void require_room(double terms, double bits) {
    const double bytes = terms * (term_bytes + bits / 8);
    if (bytes > 1 << 16) require_memory(bytes, "an exact test");
}

}  // namespace

bool operator<(const Term& x, const Term& y) {
    return x.powers != y.powers ? x.powers < y.powers : x.coefficient < y.coefficient;
}

Element constant(Integer a) {
    Element x;
    if (a != 0) x.push_back({{}, std::move(a)});
    return x;
}

Int64 height_bits(const Element& x) {
    Int64 bits = 0;
    for (const Term& term : x) bits = std::max(bits, bit_length(term.coefficient));
    return bits;
}

Element add(Element x, Element y, int sign) {
    Element sum;
    sum.reserve(x.size() + y.size());
    auto left = x.begin();
    for (Term& term : y) {
        checkpoint();
        if (sign < 0) term.coefficient = -term.coefficient;
        while (left != x.end() && left->powers > term.powers) sum.push_back(std::move(*left++));
        if (left != x.end() && left->powers == term.powers) term.coefficient += (left++)->coefficient;
        if (term.coefficient != 0) sum.push_back(std::move(term));
    }
    std::move(left, x.end(), std::back_inserter(sum));
    return sum;
}

Element times_power(Element x, std::size_t generator, Uint64 exponent) {
    assert(x.empty() || is_constant(x) || top_of(x) < generator);
    if (exponent == 0) return x;
    for (Term& term : x) term.powers.push_front(power_of(generator, exponent));
    return x;
}

Coefficients coefficients_in(Element x, std::size_t generator) {
    Coefficients result;
    for (Term& term : x) {
        Uint64 exponent = 0;
        if (!term.powers.empty() && generator_of(term.powers[0]) == generator) {
            exponent = exponent_of(term.powers[0]);
            term.powers.erase(term.powers.begin());
        }
        if (result.empty()) {
            require_room(static_cast<double>(exponent), 0);
            result.resize(exponent + 1);
        }
        result[exponent].push_back(std::move(term));
    }
    return result;
}

std::vector<Element> parts_by(const Element& x, std::size_t generator) {
    // Terms with the same power of the generator keep their order without it.
    std::map<Power, Element> parts;
    for (Term term : x) {
        checkpoint();
        const auto found = std::ranges::find(term.powers, generator, generator_of);
        const Power power = found == term.powers.end() ? 0 : *found;
        if (power != 0) term.powers.erase(found);
        parts[power].push_back(std::move(term));
    }
    std::vector<Element> result;
    result.reserve(parts.size());
    for (auto& part : parts) result.push_back(std::move(part.second));
    return result;
}

void add_product(Integer& sum, const Integer& a, const Integer& b) {
    if (std::min(limbs_of(a).size(), limbs_of(b).size()) < long_limbs) {
        mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    } else {
        sum += multiply(a, b);
    }
}

std::size_t& Collector::slot_of(const Powers& powers) {
    Uint64 hash = 0;
    for (const Power power : powers) hash = (hash ^ hash >> 29 ^ power ^ power >> 20) * 0x9E37'79B9'7F4A'7C15;
    for (std::size_t i = hash >> 32;; ++i) {
        std::size_t& slot = slots_[i & (slots_.size() - 1)];
        if (slot == 0 || terms_[slot - 1].powers == powers) return slot;
    }
}

void Collector::grow() {
    if (std::ssize(terms_) >= limits::tower_terms) throw Meter::Exhausted{};
    require_room(2 * static_cast<double>(terms_.size()),
                 bits_ + static_cast<double>(product_.size()) * limb_bits);
    slots_.assign(4 * terms_.size(), 0);
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        if (i % 1024 == 0) checkpoint();
        slot_of(terms_[i].powers) = i + 1;
    }
}

/// That of a new term is the end.
std::size_t Collector::place_of(const Powers& powers) {
    if (terms_.size() < few_terms) return std::ranges::find(terms_, powers, &Term::powers) - terms_.begin();
    if (2 * terms_.size() >= slots_.size()) grow();
    std::size_t& slot = slot_of(powers);
    if (slot == 0) slot = terms_.size() + 1;
    return slot - 1;
}

bool Collector::add(const Powers& x, const Powers& y, const Integer& a, const Integer& b) {
    if (terms_.empty()) {
        require_room(few_terms, bits_);
        terms_.reserve(few_terms);
    }
    product_.resize(x.size() + y.size());
    Power* out = product_.begin();
    const Power* left = x.begin();
    const Power* const end = x.end();
    for (Power power : y) {
        while (left != end && generator_of(*left) > generator_of(power)) *out++ = *left++;
        if (left != end && generator_of(*left) == generator_of(power)) power += exponent_of(*left++);
        if (exponent_of(power) > most_exponent) throw Meter::Exhausted{};
        *out++ = power;
    }
    while (left != end) *out++ = *left++;
    product_.resize(out - product_.begin());
    const std::size_t place = place_of(product_);
    const bool is_new = place == terms_.size();
    if (is_new) terms_.push_back({product_, {}});
    add_product(terms_[place].coefficient, a, b);
    return is_new;
}

Element Collector::finish() {
    std::erase_if(terms_, [](const Term& term) { return term.coefficient == 0; });
    std::size_t comparisons = 0;
    std::sort(terms_.begin(), terms_.end(), [&comparisons](const Term& x, const Term& y) {
        if (++comparisons % 4096 == 0) checkpoint();
        return x.powers > y.powers;
    });
    return std::move(terms_);
}

}  // namespace sage_cf::tower
