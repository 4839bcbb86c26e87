#include "real/root.hpp"

#include <algorithm>
#include <functional>
#include <mutex>
#include <utility>
#include <vector>

#include "polynomial/evaluation.hpp"
#include "real/tuning.hpp"
#include "roots/together.hpp"
#include "support/memory.hpp"

namespace sage_cf {
namespace {

/// Makes a point of each interval whose root is a short fraction. Each is divided out, from the largest down,
/// so that the next has less to divide.
///
/// Even so, each proof goes through all the bits of what is left of f. A tree of products is the next thing
/// to try.
void find_fractions(const Polynomial& f, std::vector<std::optional<Narrowed>>& roots) {
    // A quotient is dense, and each of its coefficients may be as long as the longest of f.
    const double bytes = static_cast<double>(f.size()) * static_cast<double>(height_bits(f)) / 8;
    if (bytes > 4 * bytes_of(f) || !has_room(2 * (bytes + bytes_of(f)))) return;
    std::vector<std::pair<Rational, RootInterval*>> guesses;
    for (std::optional<Narrowed>& root : roots) {
        if (!root) continue;
        auto& [low, high] = root->interval;
        const Int64 size = std::max<Int64>(bit_length(low.get_num()) - bit_length(low.get_den()), 0);
        const std::optional<Rational> x = short_fraction_near(to_ball(low, size + 2 * fraction_accuracy));
        if (x && low < *x && *x < high) guesses.emplace_back(*x, &root->interval);
    }
    std::ranges::sort(guesses, std::greater(), [](const auto& guess) { return Rational(abs(guess.first)); });
    std::optional<Polynomial> rest;
    for (const auto& [x, interval] : guesses) {
        if (std::optional<Polynomial> quotient = without_root(rest ? *rest : f, x)) {
            rest = std::move(quotient);
            *interval = {x, x};
        }
    }
}

}  // namespace

Ball RationalNumber::enclose(Int64 bits) const {
    const Int64 magnitude = bit_length(value_.get_num()) - bit_length(value_.get_den()) + 1;
    return to_ball(value_, std::max<Int64>(bits + magnitude, 0) + 16);
}

Ball RootNumber::enclose(Int64 bits) const {
    const std::lock_guard lock(mutex_);
    return refiner_.enclose(bits);
}

bool RootNumber::equals(const Rational& x) const {
    if (interval_.is_point()) return x == interval_.low;
    if (!(interval_.low < x && x < interval_.high)) return false;
    if (const std::lock_guard lock(mutex_); refiner_.has_found(x)) return true;
    return is_root(*f_, x);
}

void RootNumber::learn(Narrowed narrowed) const {
    const std::lock_guard lock(mutex_);
    refiner_.learn(std::move(narrowed));
}

void refine_together(std::span<const NumberPtr> numbers, std::span<const Int64> bits) {
    std::vector<const RootNumber*> roots;
    std::vector<Wanted> wanted;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const auto* root = dynamic_cast<const RootNumber*>(numbers[i].get());
        if (root == nullptr || bits[i] == no_accuracy) continue;
        const Polynomial& f = root->polynomial();
        if (degree(f) < tuning::together_degree || (!roots.empty() && &f != &roots[0]->polynomial()))
            continue;
        roots.push_back(root);
        wanted.push_back({root->interval(), std::min(bits[i], tuning::together_bits_per_degree * degree(f))});
    }
    if (roots.size() < tuning::together_roots) return;
    std::vector<std::optional<Narrowed>> found = narrow_together(roots[0]->polynomial(), wanted);
    find_fractions(roots[0]->polynomial(), found);
    for (std::size_t i = 0; i < roots.size(); ++i) {
        if (std::optional<Narrowed>& root = found[i]) roots[i]->learn(std::move(*root));
    }
}

std::optional<Rational> RootNumber::known_rational() const {
    return interval_.is_point() ? std::optional(interval_.low) : std::nullopt;
}

}  // namespace sage_cf
