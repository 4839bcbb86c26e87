// A number that several tests use, and terms in a form that GoogleTest can compare and print.
#pragma once

#include <memory>
#include <vector>

#include "expansion/terms.hpp"
#include "real/root.hpp"

namespace sage_cf::testing {

using List = std::vector<Integer>;

inline List as_list(const Terms& terms) {
    List list;
    for (std::size_t i = 0; i < terms.size(); ++i) list.push_back(terms[i]);
    return list;
}

inline NumberPtr cube_root_of_two() {
    return std::make_shared<RootNumber>(std::make_shared<Polynomial>(Polynomial{-2, 0, 0, 1}),
                                        RootInterval{1, 2});
}

}  // namespace sage_cf::testing
