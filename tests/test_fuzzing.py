"""Mutated text and files are refused cleanly or read rightly. ``bash .ci/run fuzz`` searches further."""

import contextlib
import gc
import os
import random
import time

import fuzzing
import pytest

from sage_cf import load_expansion
from sage_cf._input.text import parse_number, parse_polynomial
from sage_cf._saved import frames
from sage_cf._support.sage import namespace as sage

COUNT = int(1000 * float(os.environ.get("SAGE_CF_TEST_SCALE", 1)))


@pytest.fixture(autouse=True)
def small_heap():
    """After an alarm Sage may collect garbage, and the objects of other tests would make that slow."""
    gc.freeze()
    yield
    gc.unfreeze()


def mutants(target):
    generator, seeds = random.Random(1), fuzzing.seeds(target)
    for _ in range(COUNT):
        data = generator.choice(seeds)
        for _ in range(generator.randint(1, 2)):
            data = fuzzing.mutant(target, data, generator.choice(seeds), generator)
        yield data


def file_of(lines):
    return frames.SIGNATURE + bytes([2, 0, 0, 0]) + frames.frame(0, 0, lines)


@pytest.mark.parametrize("target", fuzzing.TARGETS)
def test_mutants_are_refused_cleanly_or_read_rightly(target):
    accepted = 0
    for data in mutants(target):
        try:
            accepted += bool(fuzzing.run(target, data))
        except Exception as error:
            raise AssertionError(f"a finding: fuzzing.run({target!r}, {data!r})") from error
    assert accepted >= COUNT // 30


def test_a_refusal_of_mutated_text_shows_its_place(monkeypatch):
    def parse(data):
        text = fuzzing.as_text(data)
        for read in (parse_number, parse_polynomial):
            with fuzzing.may_refuse(ValueError, ZeroDivisionError, saying="column|empty|msolve|MPSolve"):
                read(text)

    monkeypatch.setitem(fuzzing.TARGETS, "parse", parse)
    for data in mutants("number"):
        fuzzing.run("parse", data)


def test_repair_leaves_a_good_file_and_lets_a_changed_number_through():
    seeds = fuzzing.saved_seeds()
    assert {seed[8] for seed in seeds} == {1, 2, 3}
    assert all(fuzzing.repaired(seed) == seed for seed in seeds)
    changed = file_of(b"rational : 2 1\n").replace(b": 2", b": 200")
    assert fuzzing.repaired(changed) == file_of(b"rational : 200 1\n")


@pytest.mark.parametrize("error", [IndexError("list"), ValueError(), ValueError("math domain error")])
def test_an_undocumented_or_accidental_error_is_a_finding(error):
    with pytest.raises((IndexError, AssertionError)), fuzzing.may_refuse(ValueError):
        raise error


def test_terms_of_another_number_are_a_finding():
    cf = fuzzing.expansion_of([("rational", (), (355, 113))])
    cf._real.definition = parse_number("22/7")
    with pytest.raises(AssertionError):
        fuzzing.check_expansion(cf)


def test_slow_input_is_cut_off_but_ignoring_the_alarm_is_a_finding(monkeypatch):
    def ignore_alarm(data):
        with contextlib.suppress(sage.AlarmInterrupt):
            time.sleep(10)
        late = time.thread_time() + 2
        monkeypatch.setattr(time, "thread_time", lambda: late)

    monkeypatch.setitem(fuzzing.TARGETS, "slow", lambda data: time.sleep(10) or True)
    assert fuzzing.run("slow", b"") is None
    monkeypatch.setitem(fuzzing.TARGETS, "stubborn", ignore_alarm)
    with pytest.raises(AssertionError, match="did not stop"):
        fuzzing.run("stubborn", b"")


@pytest.mark.parametrize("character", [b"\x1b[2J", b"\r", b"\0", b"\x7f"])
def test_a_message_repeats_no_control_character_of_a_file(tmp_path, character):
    (tmp_path / "run").write_bytes(file_of(b"rational : 2 1" + character + b"\n"))
    with pytest.raises(ValueError, match="damaged in its header.*a control character$"):
        load_expansion(tmp_path / "run")
