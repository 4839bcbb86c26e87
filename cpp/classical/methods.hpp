// The four methods of expansion by name, for one root, for all roots, or step by step.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "expansion/expansion.hpp"
#include "polynomial/polynomial.hpp"
#include "roots/refinement.hpp"

namespace sage_cf::classical {

// `name` is a value of algorithm=. f is square-free, and `interval` isolates a root of it.

/// Does no work until a term is asked for.
std::shared_ptr<Expansion> expand_by(const std::string& name, const Polynomial& f,
                                     const RootInterval& interval);

/// All real roots, increasing, with `count` terms of each known. Yuan's method takes them together, the
/// others in turn. The papers leave the isolation open: it is by the CF-tree with root bounds.
std::vector<std::shared_ptr<Expansion>> expand_all_by(const std::string& name, const Polynomial& f,
                                                      std::size_t count);

struct TracedStep {
    Integer term;
    std::string rule;
    Polynomial successor;  ///< primitive, with a positive leading coefficient; empty after a last term
    bool reduced = false;
};

/// The first `count` steps, or all if there are fewer. No leap is taken.
std::vector<TracedStep> trace(const std::string& name, const Polynomial& f, const RootInterval& interval,
                              std::size_t count);

}  // namespace sage_cf::classical
