"""Changes the bounds and proofs, one place at a time, and fails unless the tests notice.

A changed program is a mutant. It dies if a test fails, crashes or hangs. The mutants come from the list in
tests/mutants.txt, or with --sample from the rules of mutant_rules.py. A mutant may survive only if
tests/mutants.txt or tests/survivors.txt says why it gives no wrong answer.

All the mutants of C++ are compiled into one copy of the backend, where an environment variable chooses among
them. Assertions are off, so it is the tests that must fail. Each mutant of Python has a copy of the package.
"""

from __future__ import annotations

import argparse
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COPY = ROOT / "build/mutants"
CORES = len(os.sched_getaffinity(0))
#: Several times what all the tests take.
SECONDS = 60
#: The statuses of tests that pass a limit on time.
OUT_OF_TIME = (124, -signal.SIGKILL, -signal.SIGXCPU)
#: The tests of the proofs that are in Python, by folder, with the likeliest to fail first.
PYTHON_TESTS = {
    "_diophantine": ("reduction", "lattice_reduction", "first_bound", "equations"),
    "_expansion": ("expansion_values", "reduction", "first_bound"),
    "_constant": ("constant_proofs", "constants", "symbolic_functions"),
    "_input": ("symbolic_functions", "constants", "constant_proofs"),
}
SWITCH = """#include <cstdlib>
inline const int mutant = std::getenv("MUTANT") ? std::atoi(std::getenv("MUTANT")) : 0;
"""


@dataclass
class Mutant:
    number: int  # its line in the list, or its place in the sample
    file: str
    text: str
    start: int
    end: int
    wrapper: tuple[str, str]  # goes before and after the expression from start to end
    slack: str  # why it may survive


def entries(name: str) -> Iterator[tuple[int, str, str, str]]:
    """Yield the line, the file, the text and the slack of each entry of a list."""
    lines = (ROOT / "tests" / name).read_text("utf-8").splitlines()
    for number, (text, following) in enumerate(zip(lines, [*lines[1:], ""]), 1):
        if text.startswith("[") and " => " not in text:
            file = text.strip("[]")
        elif text and not text.startswith((" ", "#")):
            yield number, file, text, following.strip() if following.startswith("    slack: ") else ""


def replacing(file: str, number: int, weaker: str) -> tuple[str, str]:
    is_python = file.endswith(".py")
    return f"(({weaker}) if True else (" if is_python else f"(mutant == {number} ? ({weaker}) : (", "))"


def listed_mutants() -> Iterator[Mutant]:
    for line, file, text, slack in entries("mutants.txt"):
        place, weaker = text.rsplit(" => ", 1)
        parts = (r"\s*".join(map(re.escape, part.split())) for part in re.split("«|»", place))
        found = list(re.finditer(r"{}\s*({})\s*{}".format(*parts), (ROOT / file).read_text("utf-8")))
        if len(found) != 1:
            sys.exit(f"mutants.txt:{line}: {file} has {len(found)} places like {place}")
        yield Mutant(line, file, text, *found[0].span(1), replacing(file, line, weaker), slack)


def sampled_mutants(size: int, seed: int) -> tuple[list[Mutant], str]:
    """Return the sample, and the functions that its mutants of C++ call."""
    import mutant_rules as rules  # the list needs no parser

    sites = rules.all_sites(ROOT, seed)
    print(f"the rules make {len(sites)} mutants in {len({site.file for site in sites})} files", flush=True)
    slack = {(file, text): reason for _, file, text, reason in entries("survivors.txt")}
    if stale := slack.keys() - {(site.file, site.text) for site in sites}:
        sys.exit(f"survivors.txt lists mutants that the rules do not make: {stale}")
    mutants = []
    for number, (file, start, end, change, text, python) in enumerate(sites[:size], 1):
        before, after = rules.WRAPPERS[change]
        wrapper = replacing(file, number, python) if file.endswith(".py") else (before.format(number), after)
        mutants.append(Mutant(number, file, text, start, end, wrapper, slack.get((file, text), "")))
    return mutants, rules.FUNCTIONS


def with_mutants(source: str, mutants: list[Mutant]) -> str:
    # At one place, the outermost expression opens first.
    edits = [(m.start, -m.end, m.wrapper[0]) for m in mutants]
    edits += [(m.end, -len(source), m.wrapper[1]) for m in mutants]
    for place, _, text in sorted(edits, reverse=True):
        source = source[:place] + text + source[place:]
    return source


def build(mutants: list[Mutant], functions: str) -> None:
    files = {"switch.hpp": SWITCH + functions}
    patterns = ("CMakeLists.txt", "cmake/*", "benchmarks/*.cpp", "examples/cpp/*", "cpp/**/*.*")
    for path in (path for pattern in patterns for path in ROOT.glob(pattern)):
        name = str(path.relative_to(ROOT))
        files[name] = with_mutants(path.read_text("utf-8"), [m for m in mutants if m.file == name])
    for path in COPY.glob("cpp/**/*.*"):
        if str(path.relative_to(COPY)) not in files:
            path.unlink()
    for name, text in files.items():
        path = COPY / name
        if not path.exists() or path.read_text("utf-8") != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, "utf-8")
    flags = f"-DCMAKE_CXX_FLAGS=-w -include {COPY}/switch.hpp"
    for command in (
        ["cmake", "-B", "build", "-G", "Ninja", "-DSAGE_CF_TESTS=ON", flags],
        ["ninja", "-C", "build", f"-j{CORES}", "-k0", "--quiet"],
    ):
        done = subprocess.run(command, cwd=COPY, capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(done.stdout + done.stderr)


def run_tests(command: list[str | Path], seconds: int, **options: object) -> subprocess.CompletedProcess[str]:
    """Run tests under a limit on the processor's time, which a busy machine does not use up."""
    limits = ["timeout", str(5 * seconds), "prlimit", f"--cpu={seconds}"]
    return subprocess.run([*limits, *command], capture_output=True, text=True, errors="replace", **options)


def first_failure(number: int, tests: str) -> str | None:
    """Return the name of the first of these tests that fails, crashes or hangs."""
    command = [COPY / "build/cpp/tests/backend_tests", f"--gtest_filter={tests}", "--gtest_break_on_failure"]
    done = run_tests(command, SECONDS, env={**os.environ, "MUTANT": str(number)})
    name = ["at the start", *re.findall(r"\[ RUN      \] (.*)", done.stdout)][-1]
    return name + (" in time" if done.returncode in OUT_OF_TIME else "") if done.returncode else None


def first_python_failure(names: Iterable[str], mutant: Mutant | None = None) -> str | None:
    """Return the same of these Python tests, on a copy of the package with this mutant."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(
            ROOT / "sage_cf", Path(folder, "sage_cf"), ignore=shutil.ignore_patterns("__pycache__")
        )
        if mutant is not None:
            source = with_mutants((path := Path(folder, mutant.file)).read_text("utf-8"), [mutant])
            path.write_text(source, "utf-8")
        tests = [ROOT / f"tests/test_{name}.py" for name in names]
        command = [sys.executable, "-m", "pytest", "-xq", "-p", "no:cacheprovider", *tests]
        done = run_tests(command, 3 * SECONDS, cwd=folder, env={**os.environ, "PYTHONPATH": folder})
    if done.returncode in (2, 3, 4, 5):  # pytest ran no tests; a mutant that breaks the import shows nothing
        sys.exit(done.stdout + done.stderr)
    other = "in time" if done.returncode in OUT_OF_TIME else "by a crash"
    return [*re.findall(r"FAILED \S*::(.{1,100})", done.stdout), other][0] if done.returncode else None


def dies(mutant: Mutant) -> bool:
    if mutant.file.endswith(".py"):
        failure = first_python_failure(PYTHON_TESTS[mutant.file.split("/")[1]], mutant)
    else:  # the tests of products are the slowest, and no other folder can fail them
        failure = first_failure(
            mutant.number, "*" if mutant.file.startswith("cpp/integer/") else "-Kernels/*"
        )
    verdict = "ok" if (failure is None) == bool(mutant.slack) else "WRONG"
    outcome = f"fails {failure}" if failure else mutant.slack or "passes every test"
    print(f"{verdict}: {mutant.number}: {mutant.file}: {mutant.text}\n    {outcome}", flush=True)
    return failure is not None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", type=int, nargs="*", help="run only the mutants with these numbers")
    parser.add_argument("--sample", type=int, help="make so many mutants by rule, in place of the list")
    parser.add_argument("--seed", type=int, default=1, help="chooses the sample")
    parser.add_argument("--check", action="store_true", help="only check that the list fits the sources")
    arguments = parser.parse_args()
    if arguments.sample:
        mutants, functions = sampled_mutants(arguments.sample, arguments.seed)
    else:
        mutants, functions = list(listed_mutants()), ""
    if arguments.check:
        return
    chosen = [mutant for mutant in mutants if mutant.number in arguments.numbers or not arguments.numbers]
    failure = None
    if not all(mutant.file.endswith(".py") for mutant in chosen):
        build(mutants, functions)
        failure = first_failure(0, "*")
    for folder in {mutant.file.split("/")[1] for mutant in chosen if mutant.file.endswith(".py")}:
        failure = failure or first_python_failure(PYTHON_TESTS[folder])
    if failure:
        sys.exit(f"with no mutant, the tests fail: {failure}")
    with ThreadPoolExecutor(CORES) as pool:
        deaths = list(pool.map(dies, chosen))
    wrong = sum(is_dead == bool(mutant.slack) for is_dead, mutant in zip(deaths, chosen))
    print(f"of {len(chosen)} mutants, {sum(deaths)} die; {wrong} are not as listed")
    sys.exit(1 if wrong or not chosen else 0)


if __name__ == "__main__":
    main()
