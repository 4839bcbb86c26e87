"""The layers of the architecture map hold in the sources, and the lists kept beside them are up to date."""

import ast
import graphlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

import sage_cf

ROOT = Path(__file__).parent.parent
LAYERS = re.search(r"set\(layers ([^)]*)\)", (ROOT / "cpp/CMakeLists.txt").read_text())[1].split()


def includes(folder):
    paths = [path for path in (ROOT / "cpp" / folder).rglob("*") if path.suffix in (".cpp", ".hpp")]
    assert paths
    for path in paths:
        for header in re.findall(r'(?m)^\s*#\s*include\s*["<](.*?)[">]', path.read_text(encoding="utf-8")):
            yield path.name, header


def test_no_integer_type_differs_between_linux_and_macos():
    paths = [*(ROOT / "cpp").rglob("*.?pp"), *(ROOT / "sage_cf/_core").glob("*.p[xy][xd]")]
    assert (
        paths and [path.name for path in paths if re.search(r"\bu?int64_t\b", path.read_text("utf-8"))] == []
    )


def test_every_cpp_folder_is_a_layer():
    assert {path.name for path in (ROOT / "cpp").iterdir() if path.is_dir()} == {*LAYERS, "include", "tests"}


@pytest.mark.parametrize("layer", LAYERS)
def test_a_cpp_folder_includes_only_those_before_it_and_never_python(layer):
    forbidden = (*(f"{later}/" for later in LAYERS[LAYERS.index(layer) + 1 :]), "tests/", "../", "Python.h")
    assert [(name, header) for name, header in includes(layer) if header.startswith(forbidden)] == []


#: The parts of sage_cf/, as the architecture page lists them. Each may use only those before it.
PLUGIN = (ROOT / "docs/architecture.md").read_text().partition("## The plugin")[2].partition("\n## ")[0]
PARTS = [name for cell in re.findall(r"(?m)^\| (`.*?) \|", PLUGIN) for name in re.findall(r"`(\w+)/?`", cell)]
TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_bytes()
    )
    for path in ROOT.glob("sage_cf/**/*.py*")
    if path.suffix in (".py", ".pyi")
}


def part_of(module):
    return [*module.split("."), "__init__"][1]


def imports(node, place="top"):
    """Yield each module that is imported, and where: at the top, in a function, or for types."""
    if isinstance(node, ast.Import):
        yield from ((alias.name, place) for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        assert node.level == 0
        for name in (f"{node.module}.{alias.name}" for alias in node.names):
            yield name if name in TREES else node.module, place
    elif isinstance(node, ast.FunctionDef):
        place = "function"
    elif isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        place = "types"
    for child in ast.iter_child_nodes(node):
        yield from imports(child, place)


IMPORTS = {module: set(imports(tree)) for module, tree in TREES.items()}


def loaded_by(module):
    """Return all that importing a module loads."""
    found = [module]
    for name in found:
        found += {other for other, place in IMPORTS.get(name, ()) if place == "top"} - set(found)
    return found


def starts(module, libraries):
    return any(f"{name}.".startswith(libraries) for name in loaded_by(module))


def test_the_architecture_page_names_every_part_once():
    assert sorted(PARTS) == sorted({part_of(module) for module in TREES})


@pytest.mark.parametrize("part", PARTS)
def test_a_part_uses_only_those_before_it(part):
    allowed = PARTS[: PARTS.index(part) + 1]
    used = [(module, name) for module in TREES if part_of(module) == part for name, _ in IMPORTS[module]]
    assert [pair for pair in used if pair[1] in TREES and part_of(pair[1]) not in allowed] == []


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: {name for name, _ in found if name in TREES} for module, found in IMPORTS.items()}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(TREES)


def test_an_import_is_put_off_only_to_keep_sage_or_plotting_from_starting():
    def is_needless(module, name):
        reasons = [("sage.",), ("sage.plot.", "matplotlib.")]
        return not any(starts(name, reason) and not starts(module, reason) for reason in reasons)

    late = [(m, name) for m, found in IMPORTS.items() for name, at in found if at != "top" and name in TREES]
    assert late and [pair for pair in late if is_needless(*pair)] == []


def test_only_its_own_class_touches_the_private_attributes_of_an_expansion():
    private = {"_real", "_store", "_engine", "_convergents", "_make"}
    touched = {
        (module, ast.unparse(node))
        for module, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and node.attr in private and ast.unparse(node.value) != "self"
    }
    assert touched == {
        ("sage_cf._number.real", "holder._real"),
        ("sage_cf._expansion.terms", "holder._store"),
    }


def test_the_bindings_hold_no_inline_cpp():
    sources = sorted((ROOT / "sage_cf/_core").glob("*.p[xy][dx]"))
    assert sources
    for path in sources:
        assert not re.search(r'cdef extern.*:\n\s*"""', path.read_text(encoding="utf-8")), path.name


def test_the_bindings_import_neither_sage_nor_the_layers_above():
    sources = sorted((ROOT / "sage_cf/_core").glob("*.p*"))
    assert sources
    for path in sources:
        modules = re.findall(r"(?m)^\s*(?:from|c?import)\s+(sage[\w.]*)", path.read_text(encoding="utf-8"))
        assert [name for name in modules if not name.startswith("sage_cf._core")] == [], path.name


def test_the_package_its_bindings_and_the_parser_load_without_sage(environment):
    modules = [f"sage_cf._core.{path.stem}" for path in (ROOT / "sage_cf/_core").glob("*.pyx")]
    code = f"import sys, sage_cf, sage_cf._input.text, {', '.join(modules)}; print('sage' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], env=environment, text=True) == "False\n"


def test_the_citation_names_the_present_version():
    assert f"\nversion: {sage_cf.__version__}\n" in (ROOT / "CITATION.cff").read_text()


@pytest.mark.parametrize("page", ["CONTRIBUTING.md", "docs/architecture.md", "docs/proofs.md"])
def test_every_file_that_a_page_names_is_there(page):
    files = [
        str(path) for folder in ("cpp", "docs", "sage_cf", "tests") for path in (ROOT / folder).rglob("*")
    ]
    names = re.findall(r"`([\w/]+\.(?:[ch]pp|pyx?|pxd|txt))`", (ROOT / page).read_text())
    assert names and [name for name in names if not any(file.endswith("/" + name) for file in files)] == []


def test_the_reference_has_every_public_name():
    documented = re.findall(r"\.\. auto\w+:: (?:sage_cf\.)?(\w+)", (ROOT / "docs/reference.md").read_text())
    assert set(sage_cf.__all__) <= set(documented)
