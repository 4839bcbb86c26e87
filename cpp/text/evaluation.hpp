// The last stage of the reader: runs the postfix steps of a parsed text (syntax.hpp) on a stack of values
// (values.hpp), to give a number or a polynomial.
//
// Each step is first tried as an algebraic operation. So cos(pi/7) becomes an algebraic number, and only
// something like cos(1) becomes a transcendental constant.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "definition/calls.hpp"
#include "text/named_roots.hpp"
#include "text/syntax.hpp"
#include "text/values.hpp"

namespace sage_cf::text {

/// Errors in the text are thrown as Mistake.
class Evaluator {
  public:
    /// `variable` is the name of the polynomial's variable, or is empty. If `signs` is null, transcendental
    /// constants are not allowed, and a step that needs one throws.
    Evaluator(Constants& constants, std::string variable, const ConstantSigns* signs)
        : constants_(constants), variable_(std::move(variable)), signs_(signs) {}

    /// For a form in two variables, encoded in one (Kronecker's substitution): reads `name` as t^weight, and
    /// the first variable as t^(weight + 1).
    void add_variable(std::string name, Int64 weight) {
        second_ = std::move(name);
        weight_ = weight;
    }

    Constant number(const std::vector<Step>& steps);
    SparseTerms polynomial(std::span<const Step> steps);

  private:
    using Arguments = std::span<Value>;

    Value run(std::span<const Step> steps);
    Value algebraic(const Step& step, Arguments x);
    Value transcendental(const Step& step, Arguments x);
    /// The value as a Constant. A multiple of pi, or e, is written out as nodes.
    Constant spelled_out(const Value& a);
    NodeIndex call(std::string_view name, Arguments x);
    Value logarithm(Arguments x);

    Value of_name(const std::string& name);
    Value sum(Arguments terms);
    Value product(Arguments factors);
    Value product(Value a, Value b);
    Value scaled_angle(const Angle& angle, std::vector<Constant> factors);
    Value negated(Value a);
    Value inverted(const Value& a);
    Value power(const Value& base, const Value& exponent);
    Value circular(const std::string& name, const Value& angle);
    Value named_root(const Step& step, Arguments x);

    Constants& constants_;
    std::string variable_, second_;
    Int64 weight_ = 0;
    const ConstantSigns* signs_;
    std::map<Polynomial, NamedRoots>
        roots_;  ///< cached, as a text often names several roots of one polynomial
};

}  // namespace sage_cf::text
