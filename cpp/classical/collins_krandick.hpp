// The continued-fraction method of real root isolation, as Collins and Krandick (2012) analyse it, and the
// tree of its recursion (the *CF-tree*).
//
// Their Algorithm 1 isolates the positive roots of a polynomial A of degree n. If the coefficients of A have
// fewer than two sign variations, Descartes' rule gives the number of roots, and A is a leaf. Otherwise (0,
// infinity) is split at 1, and A has two children: the translation A(x + 1) for the roots above 1, and
// (x + 1)^n A(1 / (x + 1)) for those below 1. A node is named by its path s from the top, and its polynomial
// is A_s.
//
// The variant with root bounds (Section 3.1) first computes a lower bound on the positive roots. It then
// makes one *jump* in place of all the translations that cannot pass a root.
//
// The height of the tree can be exponential in the length of the coefficients, so the code uses a loop and a
// stack in place of recursion. Only nodes with at least two variations are pushed. Variations are subadditive
// (Theorem 21), so the stack holds at most n / 2 nodes.
#pragma once

#include <cstddef>
#include <vector>

#include "classical/schoolbook.hpp"
#include "roots/refinement.hpp"
#include "support/words.hpp"

namespace sage_cf::classical {

/// The most nodes that cf_tree returns.
inline constexpr Int64 most_tree_nodes = 100'000;

struct TreeNode {
    Polynomial polynomial;        ///< A_s
    Matrix2 matrix;               ///< m_s of Definition 7
    std::size_t variations = 0;   ///< var(A_s)
    Integer level;                ///< the length of s
    std::size_t parent = 0;       ///< the parent's index among the nodes; 0 for the root
    bool splits_at_root = false;  ///< whether it splits, and A_s(1) = 0
};

/// The CF-tree of the nonzero square-free f, parents first. A jump
/// is a node's only child. Throws InvalidInput if there are more than most_tree_nodes.
std::vector<TreeNode> cf_tree(const Polynomial& f, bool root_bounds);

/// All real roots of the nonzero square-free f, increasing. Keeps no tree.
std::vector<RootInterval> isolate_by_cf_tree(const Polynomial& f, bool root_bounds);

/// The cost of Algorithm 1 as in Section 13: the bits of the longer operand, summed over all additions.
Uint64 count_bit_operations(const Polynomial& f);

/// Algorithm 2: `matrix` as a product of matrices (1 f; 0 1) and (0 1; 1 f), which is empty for the
/// identity. Throws InvalidInput unless it is the matrix of a node (Theorem 8).
std::vector<Matrix2> factor_node_matrix(const Matrix2& matrix);

}  // namespace sage_cf::classical
