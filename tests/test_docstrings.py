"""The public docstrings name their methods, and cite only works of the bibliography."""

import ast
import inspect
import re
from operator import attrgetter
from pathlib import Path

import pytest

import sage_cf

ROOT = Path(__file__).parent.parent

#: The public names that have no method of their own to describe.
WITHOUT_ALGORITHM = {"AlgebraicContinuedFraction", "UnprovedWarning", "options", "papers"}
METHODS = [
    "apply_homography", "best_approximation", "common_tail", "convergent", "length", "numerical_approx",
    "period", "statistics", "steps", "terms", "verify",
]  # fmt: skip
WITH_ALGORITHM = [
    *(name for name in sage_cf.__all__ if name not in WITHOUT_ALGORITHM),
    *(f"AlgebraicContinuedFraction.{name}" for name in METHODS),
    *(f"papers.{name}" for name in ("factor_matrix", "reproduce", "tree_with_root_bounds")),
]

#: How an entry of the bibliography, or of a REFERENCES block, begins: authors (year), *title*.
WORK = re.compile(r"(?:† )?([^(]+) \(([^)]+)\)[.,] \*([^*]+)\*")


def block(docstring, heading):
    """Return the text between a heading and the next one, or the empty string."""
    match = re.search(rf"(?ms)^{heading}:\n\n(.*?)(?=^[A-Z]+::?$|\Z)", docstring)
    return match[1].strip() if match else ""


def bullets(text):
    return [" ".join(item.split()) for item in re.split(r"(?m)^- ", text)[1:]]


def works_in(entry):
    """Return the surnames, year and title of an entry, once for each of its years."""
    match = WORK.match(entry)
    assert match, f"not of the form 'authors (year), *title*': {entry}"
    authors, years, title = match.groups()
    surnames = re.sub(r",(?: ?\w\.)+", "", authors)
    return {(surnames, year, title) for year in re.findall(r"\d{4}", years)}


def is_in_bibliography(citation):
    entries = bullets((ROOT / "docs/bibliography.md").read_text(encoding="utf-8"))
    cited = works_in(citation)
    return bool(cited) and any(cited <= works_in(entry) for entry in entries)


def reference_blocks():
    for path in sorted(ROOT.glob("sage_cf/**/*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
                docstring = ast.get_docstring(node) or ""
                if "REFERENCES:" in docstring:
                    yield block(docstring, "REFERENCES")


@pytest.mark.parametrize("name", WITH_ALGORITHM)
def test_a_public_function_says_what_its_algorithm_is(name):
    assert block(inspect.getdoc(attrgetter(name)(sage_cf)), "ALGORITHM")


def test_every_reference_is_in_the_bibliography():
    blocks = list(reference_blocks())
    assert len(blocks) >= 15 and all(text.startswith("- ") for text in blocks)
    assert [item for text in blocks for item in bullets(text) if not is_in_bibliography(item)] == []


def test_a_wrong_reference_is_noticed():
    right = "Dujella and Pethő (1998, Lemma 5), *A generalization of a theorem of Baker and Davenport*"
    assert is_in_bibliography(right)
    for old, new in [("1998", "1999"), ("1998, ", ""), (" and Pethő", ""), ("theorem", "lemma")]:
        assert not is_in_bibliography(right.replace(old, new))
