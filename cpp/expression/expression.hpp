// An *expression* is an algebraic number written as a straight-line program: a list of nodes, each of which
// applies one operation to earlier nodes. The exact methods work on this form.
//
// The list is flat, so even a deeply nested number is processed by a loop, with no recursion. Any node may be
// complex.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "integer/matrix.hpp"
#include "polynomial/polynomial.hpp"
#include "real/root.hpp"
#include "roots/disc.hpp"

namespace sage_cf {

/// What a node computes. Here v is the node's `value`, g is its `coefficients`, and x, y, ... are its
/// operands. In a `power`, x must not be a real number <= 0 unless v is an integer, and must not be 0 unless
/// v > 0. In a `disc_root`, the last operand must not be zero.
enum class Operation {
    rational,    ///< v
    root,        ///< the real root of an integer polynomial that the node's `root` holds
    cosine,      ///< cos(v pi), for 0 < v < 1
    unity,       ///< exp(i v pi), for 0 < |v| < 1
    sum,         ///< v + x + y + ...
    product,     ///< v * x * y * ..., for v != 0
    power,       ///< x^v, on the principal branch
    polynomial,  ///< v * g(x), for v != 0 and g not constant
    homography,  ///< (g0 x + g1) / (g2 x + g3), with a nonzero determinant and denominator
    conjugate,   ///< the complex conjugate of x
    real_part,   ///< the real part of x
    disc_root,   ///< the root t of the polynomial x + y t + ... that the node's `disc` singles out
};

struct Node {
    Operation operation = Operation::rational;
    Rational value{};
    std::vector<std::size_t> operands{};  ///< indices of earlier nodes
    std::vector<Integer> coefficients{};
    std::shared_ptr<const RootNumber> root{};
    std::shared_ptr<const Disc> disc{};
    bool is_real = false;  ///< whether the node is proved to be real
    std::size_t tag = 0;   ///< if not 0, the key under which an exact value of the node is reported
};

inline bool is_radical(const Node& node) {
    return node.operation == Operation::power && node.value.get_den() != 1;
}

/// Whether the node's value is an angle, as a multiple of pi.
inline bool is_angle(const Node& node) {
    return node.operation == Operation::cosine || node.operation == Operation::unity;
}

/// Whether the node is a rational function of its operands.
bool is_rational_function(const Node& node);

/// The value of an expression is that of its last node. Every other node is an operand of a later one.
using Expression = std::vector<Node>;

/// Whether each operand is an earlier node, each node but the last is used, and the values are as
/// Operation says.
bool is_well_formed(const Expression& expression);
bool has_conjugates(const Expression& expression);

/// The expression of one node, without the nodes that it does not use.
Expression subexpression(const std::vector<Node>& nodes, std::size_t last);
Expression subexpression(std::vector<Node>&& nodes, std::size_t last);

/// For each node, how many times it is an operand.
std::vector<std::size_t> use_counts(const Expression& expression);

/// For a `root` node, or a `disc_root` node whose operands are all rational nodes, the polynomial with
/// integer coefficients. Otherwise nothing.
std::optional<Polynomial> rational_polynomial(const Expression& expression, const Node& node);

/// The node as an invertible Moebius map of its one operand, if it is one.
std::optional<Matrix2> as_homography(const Node& node);

/// Removes the outermost Moebius maps of an expression, and returns their composition. Such maps do not
/// change the degree of a number.
Matrix2 peel_homographies(Expression& expression);

}  // namespace sage_cf
