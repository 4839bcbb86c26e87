// Expands sums, products and powers of the polynomials in a text.
//
// Polynomials are sparse, as x^1000000 - 2 should cost two terms. A dense product with rational coefficients
// is one product of integers (Kronecker's substitution). The degree and size of a result are estimated, and
// refused if past a limit, before any of it is computed.
#pragma once

#include <map>
#include <vector>

#include "text/constants.hpp"

namespace sage_cf::text {

/// A sum of terms c x^(k + shift), with no rational zero among the c. The shift makes a product with x free,
/// so that Horner's form takes linear time.
class SparseTerms {
  public:
    struct Term {
        Constant coefficient;
        Int64
            serial;  ///< terms are worked on in the order of their coming, which fixes the order of the nodes
    };
    using Terms = std::map<Int64, Term>;

    /// The polynomial c x^degree.
    static SparseTerms monomial(Constant c, Int64 degree);

    /// Adds the newest term, unless it is a rational zero. Requires that there is none at k.
    void append(Int64 k, Constant c);
    /// The terms in the order of their coming.
    std::vector<const Terms::value_type*> in_order() const;

    Int64 degree() const { return terms.empty() ? 0 : terms.rbegin()->first + shift; }
    bool is_rational() const;
    /// The dense polynomial times its least common denominator. Requires rational coefficients.
    Polynomial cleared(Integer& denominator) const;

    Terms terms;
    Int64 shift = 0;

  private:
    Int64 serials_ = 0;
};

SparseTerms expand_sum(Constants& constants, std::vector<SparseTerms> summands);
/// f times c x^degree.
SparseTerms expand_multiple(Constants& constants, SparseTerms f, const Constant& c, Int64 degree = 0);
SparseTerms expand_product(Constants& constants, std::vector<SparseTerms> factors);
/// Requires exponent >= 0 and a positive degree.
SparseTerms expand_power(Constants& constants, const SparseTerms& f, const Integer& exponent);

}  // namespace sage_cf::text
