// Expands the sums, products and powers of polynomials that occur in a text.
//
// Polynomials are stored sparsely, so x^1000000 - 2 costs two terms. A dense product with rational
// coefficients is done as one product of integers (Kronecker's substitution). Before a product or power is
// computed, its degree and size are estimated, and it is refused if either exceeds a limit.
#pragma once

#include <map>
#include <vector>

#include "text/constants.hpp"

namespace sage_cf::text {

/// A sum of terms c x^(k + shift), stored by k. No c is the rational 0. Multiplying by x only changes
/// `shift`, so a polynomial in Horner's form is read in linear time.
class SparseTerms {
  public:
    struct Term {
        Constant coefficient;
        Int64 serial;  ///< order of insertion; terms are processed in it, which fixes the nodes' order
    };
    using Terms = std::map<Int64, Term>;

    /// The polynomial c x^degree.
    static SparseTerms monomial(Constant c, Int64 degree);

    /// Inserts the term c at k, unless c is the rational 0. Requires that there is no term at k.
    void append(Int64 k, Constant c);
    /// The terms in order of insertion.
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
