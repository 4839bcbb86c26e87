// Runs one of the papers' four methods of expansion, chosen by name: on one root, on all real roots, or step
// by step with a record of each step.
//
// Throughout, `name` is a value of the plugin's `algorithm=` argument, such as "behrend". The polynomial f
// must be square-free, and `interval` must isolate one of its roots.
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

/// The expansions of all real roots, in increasing order, with `count` terms of each computed. Yuan's method
/// expands the roots together, and the others one by one. The papers do not say how to isolate the roots, so
/// that is done by the CF-tree with root bounds (collins_krandick.hpp).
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
