"""Fuzz targets for the readers of text and of saved files, with their seeds and their oracle.

``test_fuzzing.py`` runs them on seeded mutants. As a program, this runs one under atheris::

    python tests/fuzzing.py TARGET FOLDER [libFuzzer's options]

The corpus grows in FOLDER/corpus. The first finding ends the run, and its input stays in FOLDER/finding.
The next run adds that to the corpus, and so fails until it is fixed. ``run(TARGET, data)`` repeats it alone.
"""

import ast
import contextlib
import csv
import faulthandler
import functools
import pickle
import random
import re
import struct
import sys
import tempfile
import time
import warnings
import zlib
from pathlib import Path

if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["sage_cf"]):
        import sage_cf.roots
        import sage_cf.saved

import sage_cf
import sage_cf.expansion
from sage_cf._constant.kinds import checked_real
from sage_cf._expansion.terms import TermStore
from sage_cf._input.text import is_polynomial
from sage_cf._saved import frames
from sage_cf._support.sage import namespace as sage

TESTS = Path(__file__).parent
MEMORY_LIMIT = "200 MB"
#: Seconds after which the alarm cuts an input off, and after which a process that ignores it is ended.
ALARM, WATCHDOG = 0.05, 30
#: Where the frame of the number starts, and the size of a frame's head.
START, HEAD = 12, 28

#: Python's own words, which show that an exception of a documented type is an accident.
ACCIDENT = re.compile(
    r"to unpack|invalid literal|math domain|string conversion|substring not|not in list|empty sequence"
    r"|iterable argument|codec can't|cannot convert|negative (shift )?count|modulo by zero"
)


@contextlib.contextmanager
def may_refuse(*kinds, saying=""):
    """Let the block end in MemoryError, or in one of ``kinds`` that matches ``saying``, with a message."""
    try:
        yield
    except (MemoryError, *kinds) as error:
        message = str(error)
        assert message and message.isprintable() and not ACCIDENT.search(message), repr(error)
        assert isinstance(error, MemoryError) or re.search(saying, message), repr(error)


def expansion_of(definition):
    return sage_cf.expansion.expansion_of(TermStore(checked_real(definition)))


def check_expansion(cf):
    """The terms of what was accepted are those of a fresh expansion, and can be stored and read back."""
    with may_refuse(ValueError, saying="limit"):
        count = cf._engine.extend(0) + 8
        fresh = expansion_of(cf._real.definition.nodes)
        assert cf.terms(count) == fresh.terms(count) == pickle.loads(pickle.dumps(cf)).terms(count)
    return True


def as_text(data):
    return data.decode(errors="surrogateescape")


def number(data):
    cf = None
    with may_refuse(ValueError, ZeroDivisionError):
        cf = sage_cf.continued_fraction(as_text(data))
    return cf is not None and check_expansion(cf)


def polynomial(data):
    text, expansions = as_text(data), None
    with may_refuse(ValueError):
        is_polynomial(text)
    with may_refuse(ValueError, ZeroDivisionError):
        expansions = list(sage_cf.expand_roots(text))
    return expansions is not None and all(map(check_expansion, expansions[:2]))


def repaired(data):
    """Return a file with right checksums. Its number ends at the first zero byte, where a block starts."""
    data, start = bytearray(data), START
    while start + HEAD <= len(data):
        body = start + HEAD
        first, count, size = struct.unpack_from("<QIQ", data, start)
        if start == START and size < 2**16:
            size = len(data[body:].partition(b"\0")[0])
        fields = struct.pack("<QIQI", first, count, size, zlib.crc32(data[body : body + size]))
        data[start:body] = fields + struct.pack("<I", zlib.crc32(fields))
        start = body + size
    return bytes(data)


def saved(data):
    cf = None
    with tempfile.NamedTemporaryFile(buffering=0) as file, may_refuse(ValueError):
        file.write(repaired(data))
        cf = sage_cf.load_expansion(file.name)
    return cf is not None and check_expansion(cf)


TARGETS = {"number": number, "polynomial": polynomial, "saved": saved}


@functools.cache
def warm_up():
    """Make the imports that are put off until first use, since one that the alarm cuts short stays broken."""
    assert number(b"sqrt(2)") and polynomial(b"x^3 - 2") and saved(saved_seeds()[0])


def run(target, data):
    """Return whether the input was accepted, or None if the alarm cut it off. A finding is an exception."""
    warm_up()
    start = time.thread_time()  # so that a busy machine does not count
    accepted = None
    with warnings.catch_warnings(), sage_cf.options(memory_limit=MEMORY_LIMIT, threads=1, progress=False):
        warnings.simplefilter("ignore", UserWarning)
        with contextlib.suppress(sage.AlarmInterrupt):
            try:
                sage.alarm(ALARM)
                accepted = TARGETS[target](data)
            finally:
                sage.cancel_alarm()
    assert time.thread_time() - start < ALARM + 1, "the alarm did not stop it within a second"
    return accepted


def text_seeds():
    """The short strings in the tests of text, and the numbers of a stored survey."""
    with open(TESTS / "data/release-1.0/spellings.csv", encoding="utf-8") as file:
        texts = {row["number"] for row in csv.DictReader(file)}
    for name in ("test_text.py", "test_pasted_text.py"):
        for node in ast.walk(ast.parse((TESTS / name).read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str) and len(node.value) < 100:
                texts.add(node.value.replace(">>>", ""))
    return sorted(text.encode(errors="replace") for text in texts if re.search(r"\d", text))


#: Between them these have every operation, and so both versions of the format.
DEFINITIONS = [
    "rational : -355 113",
    "rational : 2 1;power 0 : 1 3",
    "root : 1 1 3 2 7 -7 0 1;homography 0 : 0 1 1 -1;polynomial 1 : 2 1 0 3",
    "cos : 1 5;rational : -3 1;real_root 1 : 3;sum 0 2 :;abs 3 :;product 4 0 :",
    "rational : 2 1;power 0 : 1 2;rational : 8 1;power 2 : -1 2;product 1 3 :",
    "rational : -2 1;power 0 : 1 5;conjugate 1 :;real_part 2 :;imaginary_part 1 :;sum 3 4 :",
    "rational : 2 1;rational : 0 1;rational : 1 1;disc_root 0 1 2 : 0 1448 16 -10;imaginary_part 3 :",
    "rational : 3 1;log 0 :;pi :;power 2 : -1 2;arctan2 1 3 :;homography 4 : 1 2 3 4;gamma 5 :;sum 1 6 :",
]


def saved_seeds():
    """The stored files, and one of each definition with no terms and with two blocks."""
    seeds = [path.read_bytes() for path in sorted(TESTS.glob("data/**/*.cf"))]
    for lines in DEFINITIONS:
        body = lines.replace(";", "\n").encode() + b"\n"
        cf = expansion_of(frames.decode_definition(body))
        seeds.append(frames.opening(cf._real.definition))
        with tempfile.TemporaryDirectory() as folder:
            for stop in (2, 12):
                cf.save(Path(folder, "run"), stop)
            seeds.append(Path(folder, "run").read_bytes())
    return seeds


def seeds(target):
    return saved_seeds() if target == "saved" else text_seeds()


SPELLINGS = (TESTS.parent / "cpp/text/spellings.cpp").read_text("utf-8")
INTEGERS = [0, 1, -1, 2, 3, 7, 10**6, 2**28, 2**31, 2**32, 2**63, -(2**63), 2**64, 10**400]
WORDS = [
    *sorted(
        {word for words in re.findall(r'(?:\{|has_word\()"([^"]*)"', SPELLINGS) for word in words.split()}
    ),
    *("**", "==", "..", r"\cdot", r"\div", r"\over"),
    *"+-*/^()[]{}|,=²⁻√∛°½∞;.#&$!\\ \n\0xy",
    *("10^400", "(10^400)", "9^9^7", "1e-400", "(x-x)", "(√8-2√2)", "index=", r"\frac", r"\sqrt"),
]
PIECE = re.compile(rb"[0-9]+|[A-Za-z_]+|[\xc0-\xff][\x80-\xbf]*|.", re.DOTALL)
#: Ways to build on what is there. X stands for all of it, Y for another operand, and N for an integer.
FORMULAS = "X+Y (X)-(X) (X)*(Y) (Y)/(X) (X)^(N/N) N^(X) abs(X) surd(X,N) cos(pi*(X)) RootOf(X,N,N) x^2-(X)"
NODES = (
    "rational : N N;cos : N N;sum X Y :;product X Y :;power X : N N;real_root X : N;abs X :;conjugate X :;"
    "real_part X :;imaginary_part X :;polynomial X : N N N N;homography X : N N N N;disc_root X Y : N N N N"
)


def grown(target, data, other, generator):
    """Return ``data`` with one more operation. A saved file loses its terms, which would be wrong."""

    def filled(form, x, y):
        parts = {"X": x, "Y": y, "N": None}
        integers = generator.choice([INTEGERS, range(-3, 8)])
        return b"".join(parts.get(c, c.encode()) or b"%d" % generator.choice(integers) for c in form)

    if target != "saved":
        return filled(generator.choice(FORMULAS.split()), data, other)
    lines = data[START + HEAD :].partition(b"\0")[0]
    last = max(lines.count(b"\n") - 1, 0)
    node = filled(generator.choice(NODES.split(";")), b"%d" % last, b"%d" % generator.randint(0, last))
    return data[: START + HEAD] + lines + node + b"\n"


def mutant(target, data, other, generator):
    """Return ``data`` grown, or with a number, a word or a byte changed, or with a part of ``other``."""
    kept = START + HEAD if target == "saved" and generator.random() < 0.9 else 0
    pieces, donor = PIECE.findall(data[kept:]), PIECE.findall(other[kept:])
    integers = [place for place, piece in enumerate(pieces) if piece.isdigit()]
    at, start = generator.randint(0, len(pieces)), generator.randint(0, len(donor))
    replaced = slice(at, at + generator.randrange(3))
    match generator.randrange(6):
        case 0:
            return grown(target, data, other, generator)
        case 1 | 2 if integers:
            pieces[generator.choice(integers)] = b"%d" % generator.choice(INTEGERS)
        case 3 if target != "saved":
            pieces[replaced] = [generator.choice(WORDS).encode()]
        case 4:
            pieces[replaced] = donor[start : start + generator.randrange(12)]
        case _:
            pieces[at : at + 1] = [generator.randbytes(1)]
    return data[:kept] + b"".join(pieces)


def sow(folder, inputs):
    Path(folder).mkdir(parents=True, exist_ok=True)
    for seed in inputs:
        Path(folder, f"seed-{zlib.crc32(seed):08x}").write_bytes(seed)


def main(target, folder, *flags):
    corpus, finding = Path(folder, "corpus"), Path(folder, "finding")
    donors = seeds(target)
    sow(corpus, donors + ([finding.read_bytes()] if finding.exists() else []))

    def mutate(data, size, seed):
        generator = random.Random(seed)
        if generator.random() < 0.3:
            return atheris.Mutate(data, size)
        return mutant(target, data, generator.choice(donors), generator)[:size]

    def run_one(data):
        finding.write_bytes(data)  # beforehand, since a crash or a hang leaves no time
        faulthandler.dump_traceback_later(WATCHDOG, exit=True)
        run(target, data)
        faulthandler.cancel_dump_traceback_later()
        finding.unlink()

    # The alarm and Ctrl-C are Sage's, so libFuzzer must leave their signals alone.
    ours = ["-timeout=0", "-handle_int=0", "-max_len=1024", f"-exact_artifact_path={finding}"]
    atheris.Setup([sys.argv[0], str(corpus), *ours, *flags], run_one, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
