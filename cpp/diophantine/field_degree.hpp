// The degree over Q of the field that some algebraic numbers generate. Matveev's bound in Baker's method
// needs this degree.
//
// The numbers are adjoined one at a time, by finding a primitive element. For Q(a, b), the candidates are
// a + c b for c = 1, 2, ... A candidate generates the field if it passes either of two tests:
//
// - Its degree is more than half of an upper bound on the degree of Q(a, b). Its degree divides that of the
//   field, so the two must then be equal.
// - The sums a' + c b' are all distinct, as a' and b' run over the conjugates of a and b. This holds for all
//   but finitely many c, so the search ends.
#pragma once

#include <vector>

#include "real/number.hpp"
#include "support/words.hpp"

namespace sage_cf {

/// Throws PastLimit if a minimal polynomial that it needs exceeds the limit on degrees.
Int64 field_degree(const std::vector<NumberPtr>& numbers);

}  // namespace sage_cf
