"""The layers of the architecture map hold in the sources, and the lists kept beside them are up to date."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import sage_cf

ROOT = Path(__file__).parent.parent
LAYERS = re.search(r"set\(layers (.*)\)", (ROOT / "cpp/CMakeLists.txt").read_text())[1].split()


def includes(folder):
    paths = [path for path in (ROOT / "cpp" / folder).rglob("*") if path.suffix in (".cpp", ".hpp")]
    assert paths
    for path in paths:
        for header in re.findall(r'(?m)^\s*#\s*include\s*["<](.*?)[">]', path.read_text(encoding="utf-8")):
            yield path.name, header


def test_every_cpp_folder_is_a_layer():
    assert {path.name for path in (ROOT / "cpp").iterdir() if path.is_dir()} == {*LAYERS, "tests"}


@pytest.mark.parametrize("layer", LAYERS)
def test_a_cpp_folder_includes_only_those_before_it_and_never_python(layer):
    forbidden = (*(f"{later}/" for later in LAYERS[LAYERS.index(layer) + 1 :]), "tests/", "../", "Python.h")
    assert [(name, header) for name, header in includes(layer) if header.startswith(forbidden)] == []


def test_the_bindings_import_neither_sage_nor_the_layers_above():
    sources = sorted((ROOT / "sage_cf/_core").glob("*.p*"))
    assert sources
    for path in sources:
        modules = re.findall(r"(?m)^\s*(?:from|c?import)\s+(sage[\w.]*)", path.read_text(encoding="utf-8"))
        assert [
            name for name in modules if not name.startswith(("sage_cf._core", "sage_cf._definition"))
        ] == [], path.name


def test_the_package_its_bindings_and_the_parser_load_without_sage(environment):
    modules = [f"sage_cf._core.{path.stem}" for path in (ROOT / "sage_cf/_core").glob("*.pyx")]
    code = f"import sys, sage_cf, sage_cf._text, {', '.join(modules)}; print('sage' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], env=environment, text=True) == "False\n"


def test_the_citation_names_the_present_version():
    assert f"\nversion: {sage_cf.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_the_reference_has_every_public_name():
    documented = re.findall(r"\.\. auto\w+:: (?:sage_cf\.)?(\w+)", (ROOT / "docs/reference.md").read_text())
    assert set(sage_cf.__all__) <= set(documented)
