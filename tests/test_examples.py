"""Runs every example in the README, the manual, the docstrings and the command line's help.

A ``sage:`` example runs as at Sage's prompt, and those of one page or one docstring share their variables. A
page starts after ``from sage_cf import *``. A docstring must import our names itself, since it is also run by
Sage's own ``sage -t``. A ``console`` block is a series of ``$ command`` and output. In both kinds of example,
``...`` matches anything, and the comment ``# random`` means that any output will do.
"""

import ast
import doctest
import importlib
import importlib.util
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import sage_cf
from sage_cf._cli import COMMANDS
from sage_cf._support.sage import namespace as sage

ROOT = Path(__file__).parent.parent
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
MODULES = sorted(ROOT.glob("sage_cf/**/*.py"))
PROMPT = re.compile(r"(?m)^ *sage: ")
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
ANY_OUTPUT = "(any output)\n"
#: What a console block may run. Commands that install or serve belong in a ``sh`` block.
RUNNABLE = re.compile(r"(sage-cf|scripts/run|printf|echo|cat) (?!.*--scheduler)")


def name_of(path):
    return str(path.relative_to(ROOT))


def fenced(page, language=r"\w*"):
    """Return a page with all but its fenced blocks blanked, so that lines keep their numbers."""
    lines, inside = [], None
    for line in page.read_text(encoding="utf-8").splitlines():
        if line.lstrip().startswith("```"):
            inside = line.strip("` ") if inside is None else None
            line = ""
        lines.append(line if inside is not None and re.fullmatch(language, inside) else "")
    return "\n".join(lines) + "\n"


def sage_sessions():
    for page in PAGES:
        if "sage: " in (text := fenced(page)):
            yield pytest.param(page, 0, text, id=name_of(page))
    for path in MODULES:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
                text = ast.get_docstring(node, clean=False) or ""
                if PROMPT.search(text):
                    name = f"{name_of(path)}:{getattr(node, 'name', '')}"
                    yield pytest.param(path, node.body[0].lineno - 1, text, id=name)


@pytest.fixture(autouse=True)
def empty_folder_and_default_options(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with (
        sage_cf.options(threads=None, progress=None, memory_limit=None, kernel=None),
        sage_cf.accelerate_qqbar(False),
    ):
        yield


class Checker(doctest.OutputChecker):
    def check_output(self, want, got, optionflags):
        return want is ANY_OUTPUT or super().check_output(want, got, optionflags)


def failures_of(text, path="", line=0, *, with_our_names=False):
    """Run a Sage session, and return the report of what went wrong.

    Sage's own ``floor``, ``sign`` and so on are left out, so that a missing import cannot test them instead.
    """
    from sage.repl.preparse import preparse

    text = re.sub(r"(?m)^( *)sage: ", r"\1>>> ", text)
    text = re.sub(r"(?m)^( *)\.\.\.\.:", r"\1...", text)
    names = {**vars(sage), "__name__": "__main__", "x": sage.SR.var("x")}
    names = {name: value for name, value in names.items() if name not in sage_cf.__all__}
    if with_our_names:
        names.update({name: getattr(sage_cf, name) for name in sage_cf.__all__})
    session = doctest.DocTestParser().get_doctest(text, names, "example", str(path), line)
    assert session.examples
    for example in session.examples:
        if "# random" in example.source:
            example.want = ANY_OUTPUT
        example.source = preparse(example.source) + "\n"
    report = []
    doctest.DocTestRunner(Checker(), verbose=False, optionflags=FLAGS).run(session, out=report.append)
    return "".join(report)


@pytest.mark.parametrize(("path", "line", "text"), list(sage_sessions()))
def test_sage_examples_print_what_they_show(path, line, text):
    if report := failures_of(text, path, line, with_our_names=path in PAGES):
        pytest.fail(report, pytrace=False)


def test_a_wrong_example_is_noticed():
    assert not failures_of("sage: 2^3/6\n4/3\n")
    assert "Expected" in failures_of("sage: 2^3/6\n1\n")


def test_a_missing_import_is_noticed():
    assert not failures_of("sage: from sage_cf import floor\nsage: floor(3/2)\n1\n")
    assert "NameError" in failures_of("sage: floor(3/2)\n1\n")


def sage_doctest_command():
    """Return what ``sage -t`` runs in the Sage of this Python."""
    if importlib.util.find_spec("sage.doctest.__main__"):
        command = [sys.executable, "-m", "sage.doctest"]
    else:  # in older Sages the runner is a script, in this environment or the one that it was made from
        folders = [f"{sys.prefix}/bin", f"{sys.base_prefix}/bin", *os.get_exec_path()]
        script = shutil.which("sage-runtests", path=os.pathsep.join(folders))
        assert script, "this Sage has no sage-runtests"
        command = [sys.executable, script]
    # passagemath's smaller distributions lack the default environment, which needs sage.all.
    return command if sage.__name__ == "sage.all" else [*command, f"--environment={sage.__name__}"]


def test_the_docstrings_pass_under_sages_own_doctest_runner(environment, tmp_path, tmp_path_factory):
    prompts = {path: len(PROMPT.findall(path.read_text(encoding="utf-8"))) for path in MODULES}
    files = [str(path) for path, count in prompts.items() if count]
    timings = tmp_path_factory.mktemp("doctests") / "timings.json"
    command = [*sage_doctest_command(), "--timeout=120", f"--stats-path={timings}", *files]
    result = subprocess.run(
        command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300
    )
    output = result.stdout + result.stderr
    assert result.returncode == 0 and "All tests passed!" in output, output
    assert sum(map(int, re.findall(r"\[(\d+) tests?, ", output))) == sum(prompts.values()) > 200, output
    assert not list(tmp_path.iterdir()), "an example left a file in the current folder"


@pytest.fixture
def shell(cli, environment):
    """Run one command. A plain ``sage-cf`` runs in this process, which saves starting Sage."""

    def run(command):
        assert RUNNABLE.match(command), f"not a command that the tests run: {command}"
        command = command.replace("scripts/run ", "sage-cf ")
        unquoted = re.sub(r"\"[^\"]*\"|'[^']*'", "", command)
        if command.startswith("sage-cf") and not re.search(r"[|<>;&]", unquoted):
            return cli(*shlex.split(command, comments=True)[1:])
        script = f'sage-cf() {{ {shlex.quote(sys.executable)} -m sage_cf "$@"; }}; {command}'
        return subprocess.run(["bash", "-c", script], env=environment, capture_output=True, text=True)

    return run


@pytest.mark.parametrize("page", [page for page in PAGES if fenced(page, "console").strip()], ids=name_of)
def test_shell_examples_print_what_they_show(page, shell):
    examples = re.split(r"(?m)^\$ ", fenced(page, "console"))[1:]
    assert examples
    for example in examples:
        command, _, want = example.partition("\n")
        result = shell(command)
        got = result.stdout + result.stderr
        assert "# random" in command or Checker().check_output(want.strip(), got.strip(), FLAGS), (
            command,
            got,
        )
        assert result.returncode == 0 or "sage-cf: " in want, (command, got)


@pytest.mark.parametrize("name", COMMANDS)
def test_the_examples_in_the_help_run_and_can_give_json(name, shell):
    commands = importlib.import_module(f"sage_cf._cli.{name}").EXAMPLE.strip().splitlines()
    assert any(f"sage-cf {name}" in command for command in commands)
    Path("numbers.txt").write_text("2^(1/3)\n5^(1/3)\n")
    for command in commands:
        result = shell(command.strip())
        assert result.returncode == 0, (command, result.stderr)
    assert json.loads(shell(f"{commands[-1].strip()} --format json").stdout) not in (None, [], {})


def test_the_page_on_cpp_shows_the_example_that_is_built():
    assert (
        fenced(ROOT / "docs/cpp.md", "cpp").strip() == (ROOT / "examples/cpp/example.cpp").read_text().strip()
    )
