#include "definition/building.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "algebraic/operations.hpp"
#include "integer/refusals.hpp"
#include "real/isolating.hpp"
#include "support/errors.hpp"
#include "support/pruning.hpp"
#include "support/task.hpp"

namespace sage_cf {
namespace {

Rational fraction(const Integer& p, const Integer& q) {
    require_well_formed(q > 0, "a denominator is not positive");
    return q == 1 || p == 1 ? Rational(p, q) : make_rational(p, q);
}

Polynomial polynomial_from(const std::vector<Integer>& parameters, std::size_t start) {
    Polynomial f(parameters.begin() + static_cast<std::ptrdiff_t>(start), parameters.end());
    normalize(f);
    require_degree(degree(f));
    return f;
}

Disc disc_from(const std::vector<Integer>& v) {
    require_well_formed(v[2] > 0 && bit_length(v[2]) <= 32, "the radius of a disc is out of range");
    require_bits(bit_length(v[3]) < limb_bits ? std::abs(v[3].get_d()) : HUGE_VAL);
    const Int64 exponent = v[3].get_si();
    return {{{v[0], exponent}, {v[1], exponent}}, Bound(v[2].get_d(), exponent)};
}

/// For a node that is not real, though its operands are.
[[noreturn]] void refuse_node(const DefinitionNodes& nodes, std::size_t index) {
    const auto& [operation, operands, v] = nodes[index];
    if (operation == "disc_root")
        throw NotReal("the number is not real: it has the non-real " + describe(nodes, index));
    const bool is_power = operation == "power";
    if (is_power && plain_rational(nodes[operands[0]]) == -1 && v[0] == 1 && v[1] == 2)
        throw NotReal("the number is not real: it has an imaginary part");
    const bool has_real_branch = is_power && mpz_odd_p(v[1].get_mpz_t()) != 0;
    throw NotReal(describe(nodes, index) + " is not real: " + describe(nodes, operands.at(0)) +
                  " is negative" +
                  (has_real_branch
                       ? "; a power takes the principal branch, and real_nth_root (cbrt in text) the real one"
                       : ""));
}

[[noreturn]] void refuse_division(const DefinitionNodes& nodes, std::size_t index) {
    if (nodes[index].operation != "power")
        throw DivisionByZero("division by zero: the number is the pole of the homography");
    const std::string divisor = describe(nodes, nodes[index].operands[0]);
    throw DivisionByZero(divisor == "0" ? "division by zero"
                                        : "division by zero: " + divisor + " is exactly zero");
}

}  // namespace

AlgebraicPtr build_node(const DefinitionNode& node, std::vector<AlgebraicPtr> operands, bool trust_roots) {
    checkpoint();
    const std::vector<Integer>& v = node.parameters;
    for (const Integer& parameter : v) require_bits(bit_length(parameter));
    const auto is = [&](std::string_view operation, std::size_t operand_count, std::size_t parameter_count) {
        return operands.size() == operand_count && v.size() == parameter_count && node.operation == operation;
    };
    const auto at_least = [&v](std::size_t count) { return std::max(v.size(), count); };
    if (is("rational", 0, 2))
        return v[1] == 1 && v[0].fits_slong_p() ? graph::integer(v[0].get_si())
                                                : graph::rational(fraction(v[0], v[1]));
    if (is("power", 1, 2)) return graph::power(operands[0], fraction(v[0], v[1]));
    if (is("sum", operands.size(), 0)) return graph::sum(std::move(operands));
    if (is("product", operands.size(), 0)) return graph::product(std::move(operands));
    if (is("real_root", 1, 1)) return graph::real_root(operands[0], fraction(1, v[0]));
    if (is("abs", 1, 0)) return graph::absolute_value(operands[0]);
    if (is("conjugate", 1, 0)) return graph::conjugate(operands[0]);
    if (is("real_part", 1, 0)) return graph::real_part(operands[0]);
    if (is("imaginary_part", 1, 0)) return graph::imaginary_part(operands[0]);
    if (is("disc_root", std::max<std::size_t>(operands.size(), 2), 4)) {
        require_degree(operands.size() - 1);
        AlgebraicPtr root = graph::disc_root(std::move(operands), disc_from(v));
        require_well_formed(root != nullptr, "a disc does not single out a root");
        return root;
    }
    if (is("cos", 0, 2)) return graph::cosine(fraction(v[0], v[1]));
    if (is("homography", 1, 4)) return graph::homography(operands[0], {v[0], v[1], v[2], v[3]});
    if (is("polynomial", 1, at_least(1)))
        return graph::polynomial(operands[0], polynomial_from(v, 1), fraction(1, v[0]));
    require_well_formed(is("root", 0, at_least(4)),
                        "an operation is unknown, or has the wrong number of arguments");
    auto f = std::make_shared<const Polynomial>(polynomial_from(v, 4));
    RootInterval interval{fraction(v[0], v[1]), fraction(v[2], v[3])};
    require_well_formed(trust_roots || isolates(*f, interval), "an interval does not isolate a simple root");
    return graph::root(std::move(f), std::move(interval));
}

void build(const DefinitionNodes& nodes, std::size_t index, std::vector<AlgebraicPtr>& values,
           bool trust_roots) {
    values.resize(nodes.size());
    for (const std::size_t i :
         used_by(nodes, index, [&values](std::size_t k) { return values[k] != nullptr; })) {
        if (values[i]) continue;
        std::vector<AlgebraicPtr> operands;
        operands.reserve(nodes[i].operands.size());
        for (const std::size_t operand : nodes[i].operands) operands.push_back(values[operand]);
        try {
            values[i] = build_node(nodes[i], std::move(operands), trust_roots);
        } catch (const DivisionByZero&) {
            refuse_division(nodes, i);
        }
        if (values[i]) continue;
        if (values[nodes[i].operands[0]]->is_known_real()) refuse_node(nodes, i);
        throw NotReal("a real root of a number that is not real does not exist");
    }
}

void refuse_as_not_real(const DefinitionNodes& nodes, std::size_t index) {
    std::vector<AlgebraicPtr> values;
    build(nodes, index, values);
    // Follow operands that are not real, down to one whose own are all real.
    for (;;) {
        const std::vector<std::size_t>& operands = nodes[index].operands;
        const auto fault =
            std::ranges::find_if(operands, [&](std::size_t x) { return !values[x]->is_known_real(); });
        if (fault == operands.end()) refuse_node(nodes, index);
        index = *fault;
    }
}

}  // namespace sage_cf
