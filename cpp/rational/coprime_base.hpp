// A coprime base of some integers: a set of pairwise coprime integers, such that each given integer is a
// product of their powers. For example, {5, 6, 7} is a coprime base of 30 and 42.
//
// Radicals are simplified over such a base, where it does all that the prime factors would. Unlike them, it
// is found by gcds alone (factor refinement: Bach, Driscoll and Shallit 1993).
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "integer/integer.hpp"
#include "support/words.hpp"

namespace sage_cf {

class CoprimeBase {
  public:
    /// Pairs (index of an element, its exponent), by increasing index.
    using Factors = std::vector<std::pair<std::size_t, Int64>>;

    /// A base for the given positive integers. No element is a p-th power for a prime p that divides
    /// one of the `root_indices`.
    CoprimeBase(const std::set<Integer>& integers, const std::set<Uint64>& root_indices);

    /// Pairwise coprime, above 1 and increasing.
    const std::vector<Integer>& elements() const { return elements_; }

    /// Divides n > 0 by the highest power of each element that divides it, and returns those powers.
    Factors divide_out(Integer& n) const;
    /// n > 0 as a product of the elements, if it is one.
    std::optional<Factors> factor(Integer n) const;

  private:
    std::vector<Integer> elements_;
};

}  // namespace sage_cf
