#include "real/root.hpp"

#include <algorithm>
#include <mutex>

#include "polynomial/evaluation.hpp"
#include "real/tuning.hpp"
#include "roots/together.hpp"

namespace sage_cf {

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
    return interval_.low < x && x < interval_.high && is_root(*f_, x);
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
    for (std::size_t i = 0; i < roots.size(); ++i) {
        if (std::optional<Narrowed>& root = found[i]) roots[i]->learn(std::move(*root));
    }
}

std::optional<Rational> RootNumber::known_rational() const {
    return interval_.is_point() ? std::optional(interval_.low) : std::nullopt;
}

}  // namespace sage_cf
