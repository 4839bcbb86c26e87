#include <algorithm>
#include <string>

#include "api/boundary.hpp"
#include "expansion/convergents.hpp"
#include "expansion/expander.hpp"
#include "support/memory.hpp"

namespace sage_cf {
namespace {

/// More terms than any memory holds. It keeps the sums of counts from overflowing.
constexpr std::size_t most_terms = std::size_t{1} << 62;

/// An mpz_class of one limb, with what malloc adds.
constexpr double bytes_per_listed_term = 48;

Expansion& up_to(const std::shared_ptr<void>& state, std::size_t index) {
    Expansion& expansion = *static_cast<Expansion*>(state.get());
    const std::size_t known = expansion.extend(std::min(index, most_terms) + 1);
    if (known <= index)
        throw std::domain_error("the expansion of this rational has only " + std::to_string(known) +
                                " terms");
    return expansion;
}

}  // namespace

ContinuedFraction::ContinuedFraction(const Real& x)
    : state_(in_task([&] { return expand(as_number(Access::node(x))); })) {}

mpz_class ContinuedFraction::operator[](std::size_t index) const {
    return in_task(
        [&] { return up_to(state_, index).read([index](const Terms& terms) { return terms[index]; }); });
}

std::vector<mpz_class> ContinuedFraction::terms(std::size_t count) const {
    return in_task([&] {
        Expansion& expansion = *static_cast<Expansion*>(state_.get());
        count = std::min(count, expansion.extend(std::min(count, most_terms)));
        require_memory(bytes_per_listed_term * static_cast<double>(count), "this many terms");
        const Terms known = expansion.slice(0, count);
        std::vector<mpz_class> list;
        list.reserve(count);
        for (std::size_t index = 0; index < count; ++index) list.push_back(known[index]);
        return list;
    });
}

mpq_class ContinuedFraction::convergent(std::size_t index) const {
    return in_task([&] {
        const Terms known = up_to(state_, index).slice(0, index + 1);
        require_memory(convergent_bytes_per_term * static_cast<double>(index), "a convergent");
        Column column = sage_cf::convergent(known, index);
        mpq_class value;
        value.get_num() = std::move(column.x);
        value.get_den() = std::move(column.y);
        return value;
    });
}

}  // namespace sage_cf
