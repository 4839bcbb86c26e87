"""What release 1.2 stored still opens, and what it offered still works. Nothing here may ever change."""

import json
import pickle
from pathlib import Path

import interface
import pytest
from test_release_1_1 import takes_every_call_of

from sage_cf import load_expansion

RELEASE = Path(__file__).parent / "data" / "release-1.2"


def test_every_name_and_flag_takes_what_it_took():
    offered = json.loads((RELEASE / "interface.json").read_text())
    names, flags = interface.names(), interface.flags()
    for name, old in offered["names"].items():
        assert name in names and (not old or takes_every_call_of(old, names[name])), name
    for flag, old in offered["flags"].items():
        assert {*old} <= {*flags[flag]}, flag


@pytest.mark.parametrize("name", ["bound", "bounds", "constant", "lattice"])
def test_a_stored_result_prints_as_it_did(name):
    result = pickle.loads((RELEASE / f"{name}.pickle").read_bytes())
    assert repr(result) == (RELEASE / f"{name}.txt").read_text()


@pytest.mark.parametrize(("name", "total"), [("functions", 2991), ("complex-parts", 2983)])  # PARI's sums
def test_a_saved_run_opens_and_goes_on(name, total):
    assert load_expansion(RELEASE / f"{name}.cf").array(350)[1:].sum() == total


def test_the_command_line_gives_what_it_gave(cli):
    assert cli("convergents", "2^(1/3)", "-n", 3).stdout == "1/1\n4/3\n5/4\n"
    assert cli("pell", 61, -1).stdout == "(29718, 3805)\n"
    assert cli("thue", "x^3 - 2*y^3", -1, "--bound", 100).stdout.startswith("(-1, 0)\n(1, 1)\n")
