// The form of an expression, which shows most hidden zeros and rationals at no precision at all.
//
// A node with no form of its own, such as a nested radical, becomes an unknown that stands for it.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "numbers/expression.hpp"
#include "numbers/form.hpp"

namespace sage_cf {

/// Which generators a form may have.
struct Support {
    bool has_radicals = false;
    bool has_roots_of_unity = false;
    bool is_mixed = false;               ///< several unknowns, or a negative power of one
    std::optional<std::size_t> unknown;  ///< the node of an unknown

    void include(const Support& other);
    bool is_radical() const { return !has_roots_of_unity && !unknown; }
    bool is_cyclotomic() const { return !has_radicals && !unknown; }
    bool is_polynomial_in_unknown() const { return !has_radicals && !has_roots_of_unity && !is_mixed; }
};

class NormalForm {
  public:
    /// Finds the forms of all nodes, and keeps those of the last and of the nodes in `kept`.
    /// The expression must outlive this object.
    explicit NormalForm(const Expression& expression, const std::set<std::size_t>& kept = {});

    const Form& form(std::size_t node) const { return forms_[node]; }
    const Form& form() const { return forms_.back(); }
    const Support& support(std::size_t node) const { return supports_[node]; }
    const FormAlgebra& algebra() const { return *algebra_; }
    const CoprimeBase& base() const { return *base_; }
    const Expression& expression() const { return expression_; }
    /// For each power or homography that is an unknown, the form of its operand; empty if too long.
    const std::map<std::size_t, Form>& relations() const { return relations_; }

    /// At least the degree of a field that holds every node.
    Integer degree_bound() const;

  private:
    void find_forms(const std::set<std::size_t>& kept);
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
    std::vector<Monomial> radicals_;  ///< the results of all roots that have a form
    std::map<std::size_t, Form> relations_;
};

}  // namespace sage_cf
