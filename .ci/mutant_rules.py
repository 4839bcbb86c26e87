"""Makes mutants by three fixed rules, in the files that docs/proofs.md names, and draws a seeded sample.

A list of mutants that is written with the tests finds only what the tests already cover. These rules know
nothing of the tests, or of what the code means:

- Drop a term of a sum or a difference.
- Force a condition: that of an ``if`` or of a conditional expression to be true or false, one side of an
  "and" to be true, or one side of an "or" to be false.
- Shift a constant: an integer by 1, and a floating-point number by a factor of 2, up or down.

The rules leave out assertions, messages, indices, the heads of loops, and what C++ computes as it compiles.
"""

from __future__ import annotations

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import tree_sitter_cpp
import tree_sitter_python
from tree_sitter import Language, Node, Parser

#: What the mutants of C++ call. Each function changes its argument only in the mutant with that number.
FUNCTIONS = """#include <type_traits>
template <class T, class U> class __gmp_expr;
namespace rule {
template <class T> struct Evaluated { using Type = T; };
template <class T, class U> struct Evaluated<__gmp_expr<T, U>> { using Type = __gmp_expr<T, T>; };
template <class T, class V = typename Evaluated<T>::Type> V zero(int n, const T& x) {
    return mutant == n ? V{} : V(x);
}
inline bool force(bool value, int n, bool x) { return mutant == n ? value : x; }
template <class T> T shift(int step, int n, T x) {
    if (mutant != n) return x;
    return !std::is_floating_point_v<T> || x == 0 ? T(x + step) : step > 0 ? T(x * 2) : T(x / 2);
}
}
"""
#: For each change, what goes before and after an expression of C++. The mutant's number replaces the braces.
WRAPPERS = {
    "dropped": ("rule::zero({}, ", ")"),
    "true": ("rule::force(true, {}, bool(", "))"),
    "false": ("rule::force(false, {}, bool(", "))"),
    "up": ("rule::shift(1, {}, ", ")"),
    "down": ("rule::shift(-1, {}, ", ")"),
}
SKIPPED = {
    *("template_argument_list", "template_parameter_list", "static_assert_declaration", "array_declarator"),
    *("throw_statement", "subscript_argument_list", "enumerator", "requires_clause", "alignas_qualifier"),
    *("raise_statement", "assert_statement", "type", "string", "decorator"),
}
NAMED_CONSTANT = re.compile(r"(?m)^(?:inline )?constexpr (?:double|int|Int64|Uint64|std::size_t) (\w+) =")
NOT_A_SUM = re.compile(r"""["']|\.(r?begin|r?end|data)\(\)""")


class Site(NamedTuple):
    file: str
    start: int
    end: int
    change: str  # a key of WRAPPERS
    text: str  # the lines around the place, and the change; no two sites of a file share it
    python: str  # what replaces the expression in a file of Python


def named_files(root: Path) -> list[Path]:
    """Return the sources that the page of proofs names. A header stands for its ``.cpp`` too."""
    sources = [*root.glob("cpp/**/*.?pp"), *root.glob("sage_cf/**/*.py")]
    page = (root / "docs/proofs.md").read_text("utf-8")
    files: set[Path] = set()
    for name in re.findall(r"`([\w/]+\.(?:[ch]pp|py))`", page):
        (path,) = (path for path in sources if str(path).endswith("/" + name))
        files |= {path, path.with_suffix(".cpp")} & {*sources}
    return sorted(files)


def code(node: Node | None) -> str:
    return node.text.decode() if node and node.text else ""


def runs(node: Node) -> bool:
    """Return whether the rules apply to this node and below it."""
    parent, is_constant = node.parent, any(code(child) == "constexpr" for child in node.children)
    if node.type in SKIPPED or code(node).startswith("assert(") or node.type.startswith("preproc_def"):
        return False
    if is_constant and node.type != "if_statement":
        return False
    if parent is None:
        return True
    if parent.type in ("for_statement", "for_range_loop", "while_statement"):
        return node == parent.child_by_field_name("body")
    if parent.type in ("subscript", "case_statement"):
        return (node == parent.child_by_field_name("value")) == (parent.type == "subscript")
    return not (node.type == "condition_clause" and code(parent).startswith("if constexpr"))


def condition_of(node: Node) -> Node | None:
    if node.type not in ("if_statement", "elif_clause", "conditional_expression"):
        return None
    condition = node.child_by_field_name("condition") or node.named_children[1]
    if condition.type == "condition_clause" and runs(condition):
        condition = condition.child_by_field_name("value") or condition
    return None if condition.type in ("condition_clause", "declaration") else condition


def changes(node: Node, constants: set[str]) -> Iterator[tuple[Node, str]]:
    """Yield each expression at or below a node that a rule applies to, with the change."""
    if not runs(node):
        return
    left, operator, right = map(node.child_by_field_name, ("left", "operator", "right"))
    if left and right and code(operator) in ("+", "-", "+=", "-=") and not NOT_A_SUM.search(code(node)):
        terms = (right,) if "=" in code(operator) else (left, right)
        # A term that is a number is shifted instead, and a sum of terms has them dropped one by one.
        yield from (
            (term, "dropped")
            for term in terms
            if not code(term)[0].isdigit() or term.named_children
            if code(term.child_by_field_name("operator")) not in ("+", "-") or term.type.startswith("unary")
        )
    if left and right and code(operator) in ("&&", "and", "||", "or"):
        sides = (
            side for side in (left, right) if code(side.child_by_field_name("operator")) != code(operator)
        )
        yield from ((side, "true" if code(operator) in ("&&", "and") else "false") for side in sides)
    if condition := condition_of(node):
        yield from ((condition, "true"), (condition, "false"))
    if node.type in ("number_literal", "integer", "float") or code(node) in constants:
        yield from ((node, "up"), (node, "down"))
        return
    for child in node.named_children:
        yield from changes(child, constants)


def in_python(node: Node, change: str) -> str:
    step = 1 if change == "up" else -1
    if change in ("up", "down"):
        return f"{code(node)} * 2.0 ** {step}" if node.type == "float" else f"{code(node)} + {step}"
    if change == "dropped":  # a zero of the term's own type, so that the mutant does not die of a TypeError
        return f"(lambda t: 0 * t if hasattr(t, '__rmul__') else t - t)({code(node)})"
    return f"(({code(node)}), {change.title()})[1]"


def sites_of(path: Path, name: str) -> Iterator[Site]:
    source, is_python = path.read_bytes(), path.suffix == ".py"
    grammar = (tree_sitter_python if is_python else tree_sitter_cpp).language()
    pair = [] if is_python else [path.with_suffix(suffix) for suffix in (".hpp", ".cpp")]
    declarations = "".join(file.read_text("utf-8") for file in pair if file.exists())
    constants = set(NAMED_CONSTANT.findall(declarations))
    seen: Counter[str] = Counter()
    for node, change in changes(Parser(Language(grammar)).parse(source).root_node, constants):
        before, after = source[: node.start_byte].decode(), source[node.end_byte :].decode()
        lines = "{}«{}»{}".format(before.rpartition("\n")[2], code(node), after.partition("\n")[0])
        text = " ".join(re.sub("  #.*" if is_python else "//.*", "", lines).split()) + f" => {change}"
        seen[text] += 1
        text += f" ({seen[text]})" if seen[text] > 1 else ""
        start = len(before)
        yield Site(name, start, start + len(code(node)), change, text, in_python(node, change))


def all_sites(root: Path, seed: int) -> list[Site]:
    """Return all sites, shuffled by a hash of their text. So an edit elsewhere leaves a site in a sample."""
    sites = (site for path in named_files(root) for site in sites_of(path, str(path.relative_to(root))))
    return sorted(sites, key=lambda site: hashlib.sha256(f"{seed} {site.file} {site.text}".encode()).digest())
