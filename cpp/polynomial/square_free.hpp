// The square-free decomposition of an integer polynomial, which root isolation needs because it assumes
// simple roots.
//
// Most polynomials are already square-free, and one gcd modulo a prime p proves that. Suppose that p does not
// divide the leading coefficient of f. Then a common factor of f and f' has the same degree modulo p. So if f
// and f' are coprime modulo p, they are coprime over the rationals. Only if this test fails is the
// decomposition computed, with NTL's arithmetic.
#pragma once

#include <vector>

#include "polynomial/polynomial.hpp"
#include "support/words.hpp"

namespace sage_cf {

struct SquareFreeFactor {
    Polynomial factor;  ///< primitive, not constant, with a positive leading coefficient
    Int64 multiplicity;
};

/// Pairwise coprime square-free factors, by increasing multiplicity, whose powers multiply to f up
/// to a constant. Requires f != 0.
std::vector<SquareFreeFactor> square_free_decomposition(Polynomial f);

/// The product of the factors of a decomposition, each taken once.
Polynomial square_free_part(const std::vector<SquareFreeFactor>& factors);

/// The primitive polynomial with the roots of f, all simple. Requires f != 0.
Polynomial square_free_part(const Polynomial& f);

}  // namespace sage_cf
