"""The CF-tree of Collins and Krandick (2012): the recursion of their Algorithm 1, node by node.

The backend builds the tree. A node's string can be astronomically long once root bounds are used, so
it is not stored: Algorithm 2 recovers it from the node's matrix.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage_cf._core import classical, task
from sage_cf._input.polynomial import read_polynomial
from sage_cf._support import sage
from sage_cf._support.aliases import (
    PolynomialLike,
    SageGraphics,
    SageInteger,
    SageMatrix,
    SagePolynomial,
    SageRational,
)
from sage_cf._support.pickling import Reduction, permanent
from sage_cf._support.progress import job
from sage_cf._support.table import Table

__all__ = ["IsolationNode", "IsolationTree", "isolation_tree"]

#: The place of a node's parent, and its polynomial, matrix, sign variations and level.
_Row = tuple[int, list[int], tuple[int, int, int, int], int, int]


def _read_square_free(f: PolynomialLike) -> list[SageInteger]:
    """Return the coefficients with each repeated factor taken once, and otherwise as they were given."""
    given = read_polynomial(f)
    coefficients = given if isinstance(given, list) else given.as_integers()
    if coefficients is None:
        raise ValueError("Collins and Krandick's method needs rational coefficients; use isolate_real_roots")
    if not any(coefficients):
        raise ValueError("the zero polynomial has no CF-tree: every number is a root of it")
    whole = sage.PolynomialRing(sage.ZZ, "x")(coefficients)
    repeated = whole.gcd(whole.derivative())
    return (whole if repeated.is_constant() else whole // (repeated // repeated.content())).list()


class IsolationNode:
    r"""
    A node of the tree that :func:`~sage_cf.isolation_tree` returns.

    EXAMPLES::

        sage: from sage_cf import isolation_tree
        sage: node = isolation_tree(x^5 - 2*(x^2 - 3*x + 1)^2).nodes[2]
        sage: node.string, node.level, node.interval, node.sign_variations
        ('2', 1, (0, 1), 2)
        sage: node.polynomial
        -2*x^5 + 2*x^4 + 6*x^3 - 2*x^2 - 6*x - 1
        sage: [child.string for child in node.children]
        ['21', '22']
    """

    __slots__ = ("_place", "_tree")

    def __init__(self, tree: IsolationTree, place: int) -> None:
        self._tree, self._place = tree, place

    @property
    @job("working")
    def polynomial(self) -> SagePolynomial:
        """The polynomial whose positive roots stand for the roots in :attr:`interval`."""
        return sage.PolynomialRing(sage.ZZ, "x")(self._tree._polynomials[self._place])

    @property
    def sign_variations(self) -> SageInteger:
        """The sign variations of :attr:`polynomial`. A node with fewer than two is a leaf."""
        return sage.Integer(self._tree._variations[self._place])

    @property
    def level(self) -> SageInteger:
        """The length of :attr:`string`."""
        return sage.Integer(self._tree._levels[self._place])

    @property
    @job("working")
    def matrix(self) -> SageMatrix:
        """The matrix of the map ``(a*x + b)/(c*x + d)`` from the positive reals onto :attr:`interval`."""
        return sage.matrix(sage.ZZ, 2, 2, self._tree._matrices[self._place])

    @property
    @job("working")
    def interval(self) -> tuple[SageRational, SageRational]:
        """The ends of the node's open interval, of which the upper may be ``Infinity``."""
        a, b, c, d = self._tree._matrices[self._place]
        ends = sage.QQ((b, d)), sage.QQ((a, c)) if c else sage.Infinity
        return min(ends), max(ends)

    @property
    def string(self) -> str:
        """The path from the root: 1 for a translation, 2 for a reciprocal and then a translation."""
        task.require_memory(2 * self._tree._levels[self._place], "the string of this node")
        factors = classical.factor_matrix(self._tree._matrices[self._place])
        return "".join("2" + "1" * (d - 1) if c else "1" * b for _, b, c, d in factors)

    @property
    def children(self) -> tuple[IsolationNode, ...]:
        """The left and the right child. A leaf has none, and a jump by a root bound gives only one."""
        return tuple(self._tree._nodes[place] for place in self._tree._children[self._place])

    def __repr__(self) -> str:
        name = repr(self.string) if self.level <= 60 else f"at level {self.level}"
        return f"node {name} on {self.interval} with sign variations {self.sign_variations}"

    def __reduce__(self) -> Reduction:
        return _restore_tree_node, (self._tree, self._place)


class IsolationTree:
    r"""
    The CF-tree of a polynomial, as made by :func:`isolation_tree`.

    ``nodes`` lists the nodes in the dictionary order of their strings, and ``height`` is the greatest
    level among them.
    """

    @job("finding roots")
    def __init__(self, f: PolynomialLike, *, root_bounds: bool = False) -> None:
        self._link(classical.tree(_read_square_free(f), root_bounds))

    def _link(self, rows: Sequence[_Row]) -> None:
        parents, self._polynomials, self._matrices, self._variations, self._levels = zip(*rows)
        self._children: list[list[int]] = [[] for _ in rows]
        for place in range(1, len(rows)):
            # A translation keeps the first column of the matrix.
            is_left = self._matrices[place][::2] == self._matrices[parents[place]][::2]
            self._children[parents[place]].insert(0 if is_left else 1, place)
        self._nodes = [IsolationNode(self, place) for place in range(len(rows))]

        self.nodes: list[IsolationNode] = []
        waiting = [0]
        while waiting:
            place = waiting.pop()
            self.nodes.append(self._nodes[place])
            waiting.extend(reversed(self._children[place]))
        self.height = sage.Integer(max(self._levels))

    def __repr__(self) -> str:
        count = len(self.nodes)
        return f"CF-tree of height {self.height} with {count} node{'s' * (count > 1)}"

    def __reduce__(self) -> Reduction:
        parents = [0] * len(self._children)
        for parent, children in enumerate(self._children):
            for child in children:
                parents[child] = parent
        columns = (parents, self._polynomials, self._matrices, self._variations, self._levels)
        return _restore_tree, (list(zip(*columns)),)

    @job("working")
    def table(self) -> Table:
        r"""
        Return a table of the nodes, which prints as text, LaTeX or HTML.

        EXAMPLES::

            sage: from sage_cf import isolation_tree
            sage: isolation_tree(x^3 - 7*x + 7).table()
            node  matrix      interval        variations  polynomial
            ----  ----------  --------------  ----------  ------------------------
                  [1 0; 0 1]  (0, +Infinity)           2  x^3 - 7*x + 7
            1     [1 1; 0 1]  (1, +Infinity)           2  x^3 + 3*x^2 - 4*x + 1
            11    [1 2; 0 1]  (2, +Infinity)           0  x^3 + 6*x^2 + 5*x + 1
            12    [1 2; 1 1]  (1, 2)                   2  x^3 - x^2 - 2*x + 1
            121   [1 3; 1 2]  (1, 3/2)                 1  x^3 + 2*x^2 - x - 1
            122   [2 3; 1 2]  (3/2, 2)                 1  x^3 + x^2 - 2*x - 1
            2     [0 1; 1 1]  (0, 1)                   0  7*x^3 + 14*x^2 + 7*x + 1
        """
        task.require_memory(4 * sum(self._levels), "the strings of all nodes")
        rows = (
            (n.string, "[{} {}; {} {}]".format(*n.matrix.list()), n.interval, n.sign_variations, n.polynomial)
            for n in self.nodes
        )
        return Table(["node", "matrix", "interval", "variations", "polynomial"], rows, align="lllrl")

    @job("working")
    def plot(self) -> SageGraphics:
        r"""
        Return a picture of the tree, with the sign variations of each node.

        A leaf that isolates a root is filled. A small tree also shows the intervals of those leaves.

        EXAMPLES::

            sage: from sage_cf import isolation_tree
            sage: isolation_tree(x^8 - 2*(x^2 - 3*x + 1)^2).plot()
            Graphics object consisting of ... graphics primitives
        """
        from sage_cf._classical.tree_plot import plot_tree

        return plot_tree(self.nodes)


def _tree_of_rows(rows: Sequence[_Row]) -> IsolationTree:
    tree = IsolationTree.__new__(IsolationTree)
    tree._link(rows)
    return tree


def _node_of_tree(tree: IsolationTree, place: int) -> IsolationNode:
    return tree._nodes[place]


_restore_tree = permanent("sage_cf._restore_tree", _tree_of_rows)
_restore_tree_node = permanent("sage_cf._restore_tree_node", _node_of_tree)


def isolation_tree(f: PolynomialLike) -> IsolationTree:
    r"""
    Return the recursion tree of the continued fraction method for isolating the positive roots of ``f``.

    Collins and Krandick call this the CF-tree of ``f``.

    INPUT:

    - ``f`` -- a nonzero polynomial with rational coefficients; repeated factors are taken once

    A tree of more than 100,000 nodes raises a ``ValueError``. Two close roots can be enough to cause that;
    :func:`sage_cf.papers.tree_with_root_bounds` shortens the long runs of translations in such a tree.

    ALGORITHM:

    This is the continued fraction method, which rests on Descartes' rule of signs. A polynomial with no sign
    variation has no positive root, and one with a single variation has exactly one; these are the leaves. Any
    other polynomial `f` of degree `n` has two children: `f(x + 1)` for its roots above 1, and
    `(x + 1)^n f(1/(x + 1))` for those below 1. All arithmetic is in integers.

    REFERENCES:

    - Collins and Krandick (2012, Algorithm 1), *On the computing time of the continued fractions method*

    EXAMPLES::

        sage: from sage_cf import isolation_tree
        sage: tree = isolation_tree(x^8 - 2*(x^2 - 3*x + 1)^2); tree
        CF-tree of height 6 with 13 nodes
        sage: [(node.string, node.interval) for node in tree.nodes if node.sign_variations == 1]
        [('1', (1, +Infinity)), ('212221', (5/13, 2/5)), ('212222', (3/8, 5/13))]
    """
    return IsolationTree(f)
