// Rewrites an expression as a sum of radicals with like terms collected (a Form: see form.hpp). This reveals
// many zeros and rationals, such as sqrt(8) - 2 sqrt(2) = 0, with no numerical work.
//
// A node that cannot be written in that way, such as a nested radical or a cosine, becomes an unknown, and
// the nodes that use it are written in terms of that unknown.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "expression/expression.hpp"
#include "radicals/form.hpp"

namespace sage_cf {

/// The kinds of generator that may occur in a form.
struct Support {
    bool has_radicals = false;
    bool is_mixed = false;               ///< several unknowns, or a negative power of one
    std::optional<std::size_t> unknown;  ///< the node that one of the unknowns stands for

    void include(const Support& other);
    bool is_radical() const { return !unknown; }
    bool is_polynomial_in_unknown() const { return !has_radicals && !is_mixed; }
};

class NormalForm {
  public:
    /// Computes the forms of all nodes, but stores only those of the last node and of the nodes in `wanted`.
    /// The expression must outlive this object. The work is charged to `meter`, unless that is null.
    explicit NormalForm(const Expression& expression, const std::set<std::size_t>& wanted = {},
                        Meter* meter = nullptr);

    const Form& form(std::size_t node) const { return forms_[node]; }
    const Form& form() const { return forms_.back(); }
    const Support& support(std::size_t node) const { return supports_[node]; }
    const FormAlgebra& algebra() const { return *algebra_; }

  private:
    void find_forms(const std::set<std::size_t>& wanted);
    Form form_of(const Node& node, const std::vector<std::size_t>& uses);
    Form form_of_sum(const Node& node, const std::vector<std::size_t>& uses);
    Form form_of_polynomial(const Polynomial& g, const Form& x);
    Form form_of_radical(const Form& x, const Rational& exponent);
    Support support_of(const Form& x) const;

    const Expression& expression_;
    std::set<Integer> radicands_;
    std::unique_ptr<CoprimeBase> base_;
    std::unique_ptr<FormAlgebra> algebra_;
    std::vector<Form> forms_;
    std::vector<Support> supports_;
};

}  // namespace sage_cf
