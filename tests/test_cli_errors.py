"""Whatever goes wrong, the command line ends with one line and a status that is not an answer."""

import pickle
import shlex
import signal
import sys
from concurrent.futures import CancelledError
from pathlib import Path

import pytest

from sage_cf._cli import sign
from sage_cf._support import sage


def error_of(result):
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith("sage-cf: error: ") and result.stderr.count("\n") == 1
    return result.stderr.removeprefix("sage-cf: error: ").removesuffix("\n")


def ending_of(process):
    return process.communicate(timeout=300)[1], process.returncode


def hear_signals():
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


@pytest.mark.parametrize(
    ("error", "line"),
    [
        (KeyError("x"), "internal error (KeyError): 'x'"),
        (TypeError("two\nlines"), "internal error (TypeError): two lines"),
        (IndexError("far"), "internal error (IndexError): far"),
        (NotImplementedError(), "internal error (NotImplementedError): no message"),
        (AssertionError("no rule"), "internal error (AssertionError): no rule"),
        (RecursionError("deep"), "internal error (RecursionError): deep"),
        (OverflowError("large"), "internal error (OverflowError): large"),
        (ArithmeticError("they differ"), "internal error (ArithmeticError): they differ"),
        (EOFError("early"), "internal error (EOFError): early"),
        (pickle.UnpicklingError("cut"), "internal error (UnpicklingError): cut"),
        (CancelledError(), "internal error (CancelledError): no message"),
        (ValueError(), "internal error (ValueError): no message"),
        (RuntimeError("internal error in sage_cf: odd"), "internal error (RuntimeError): odd"),
        (sage.signals.SignalError("Bus error"), "internal error (SignalError): Bus error"),
        (UnicodeError("not text"), "not text"),
        (MemoryError(), "out of memory"),
        (ConnectionError("the cluster has gone"), "the cluster has gone"),
        (ImportError("no yaml", name="yaml"), "the installation is incomplete or damaged: no yaml"),
    ],
    ids=repr,
)
def test_any_exception_is_one_line(cli, monkeypatch, error, line):
    def fail(arguments):
        raise error

    monkeypatch.setattr(sign, "run", fail)
    assert error_of(cli("sign", 1)) == line


def test_an_error_of_pari_is_said_to_be_one(cli, monkeypatch):
    monkeypatch.setattr(sign, "run", lambda arguments: sage.pari("1/0"))
    assert error_of(cli("sign", 1)).startswith("PARI could not do its part: ")


def test_an_error_that_ctrl_c_caused_is_an_interrupt(cli, monkeypatch):
    def fail(arguments):
        raise ImportError("initialization failed") from KeyboardInterrupt()

    monkeypatch.setattr(sign, "run", fail)
    result = cli("sign", 1)
    assert (result.returncode, result.stderr) == (130, "sage-cf: interrupted\n")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("convergents 'x^2 - 2'", "has 2 real roots"),
        ("convergents 2 -n -1", "must not be negative"),
        ("convergents 2 --base 2", "--base is for --from-digits"),
        ("convergents \udcff", "unexpected character"),
        ("pell", "required: D"),
        ("pell 4", "D must not be a square"),
        ("pell -5", "D must be at least 1"),
        ("pell 2 1.5", "argument N: '1.5' is not an integer"),
        ("pell 10^10^10", "bits, past the limit"),
        ("pell 10^16+61 --memory-limit 1MB", "1 MB is the memory_limit"),
        ("thue 'x^3 - 2'", "required: M"),
        ("thue 'x^3 - 2y^3 = 1' 1", "give the left side"),
        ("thue 'x^3 - 2y^2' 1", "not homogeneous"),
        ("thue 'x^3/2 - y^3' 1", "must be integers"),
        ("thue 'x^2 - 2y^2' 1", "see sage-cf pell"),
        ("thue 'x^3 - y^3' 0", "infinitely often"),
        ("thue 'x^3 - 2' 1 --bound -1", "the bound must not be negative"),
        ("thue - 1", "the text is empty"),
    ],
    ids=ascii,
)
def test_bad_input_is_refused_with_its_cause(cli, command, cause):
    assert cause in error_of(cli(*shlex.split(command)))


@pytest.mark.skipif(not getattr(sys, "get_int_max_str_digits", int)(), reason="this Python has no such limit")
def test_the_limit_of_python_on_digits_is_named_with_the_way_out(cli):
    assert "PYTHONINTMAXSTRDIGITS=0" in error_of(cli("expand", 2, "--format", "bfile", "--offset", "10^5000"))


@pytest.mark.parametrize(
    "command", ["convergents --file", "convergents --load", "convergents --from-digits", "verify", "survey"]
)
def test_a_file_that_cannot_be_used_is_named(cli, tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    Path("folder").mkdir()
    Path("blank").touch()
    Path("binary").write_bytes(bytes(range(256)) + bytes(99))
    Path("truncated").write_bytes(b"\x89SCF\r\n")
    for name in ("missing", "folder", "binary", "truncated"):
        assert error_of(cli(*command.split(), name)).startswith(name)
    assert "internal" not in error_of(cli(*command.split(), "blank"))
    assert "the name of the file is empty" in error_of(cli(*command.split(), ""))


def test_verify_does_not_send_a_truncated_file_to_verify(cli):
    assert error_of(cli("verify", "-", stdin=b"\x89SCF\r\n")) == "standard input is not a saved expansion"


def test_a_plot_that_cannot_be_drawn_is_no_internal_error(cli, tmp_path, monkeypatch):
    def fail(*arguments, **options):
        raise RuntimeError("no TeX")

    monkeypatch.setattr("matplotlib.figure.Figure.savefig", fail)
    result = cli("stats", "2^(1/3)", "-n", 50, "--plot", tmp_path / "plot.pdf")
    assert result.returncode == 2
    assert result.stderr == f"sage-cf: error: Matplotlib could not draw {tmp_path / 'plot.pdf'}: no TeX\n"


def test_a_child_process_that_dies_is_an_error(cli, monkeypatch):
    monkeypatch.setattr("sage_cf._diophantine.thue._by_pari", lambda *_: signal.raise_signal(signal.SIGKILL))
    assert "child process failed" in error_of(cli("thue", "x^3 - 2", 1))


def on_import(module, statement):
    """Return code that makes Python run the statement when it looks for the module."""
    return f"""
import signal, sys, time, weakref
class Finder:
    def find_spec(name, *_):
        if name == {module!r}:
            {statement}
sys.meta_path.insert(0, Finder)
"""


@pytest.mark.parametrize("command", ["convergents pi", "pell 2", "thue x^3-2 1"])
def test_a_missing_sage_is_named_with_the_way_out(spawn, command):
    prelude = on_import("sage", "raise ModuleNotFoundError(name=name)")
    line, status = ending_of(spawn(*command.split(), prelude=prelude))
    assert status == 2 and line.startswith("sage-cf: error: sage_cf needs SageMath") and line.count("\n") == 1


@pytest.mark.parametrize("module", ["sage_cf._cli._arguments", "sage_cf._cli.pell", "sage"])
@pytest.mark.parametrize(
    ("statement", "ending"),
    [
        ("raise SyntaxError('odd')", ("sage-cf: error: internal error (SyntaxError): odd\n", 2)),
        ("signal.raise_signal(signal.SIGINT)", ("sage-cf: interrupted\n", 130)),
        (
            "weakref.finalize(Finder(), signal.raise_signal, signal.SIGINT); "
            "[time.sleep(0.1) for _ in range(999)]",
            ("sage-cf: interrupted\n", 130),
        ),
    ],
    ids=["error", "ctrl-c", "ctrl-c in a finalizer"],
)
def test_a_start_that_is_cut_short_has_no_traceback(spawn, module, statement, ending):
    assert (
        ending_of(spawn("pell", 2, prelude=on_import(module, statement), preexec_fn=hear_signals)) == ending
    )


def test_a_terminal_that_hangs_up_is_no_success(spawn):
    process = spawn("convergents", "pi", "-n", "10^9", preexec_fn=hear_signals)
    assert process.stdout.readline() == "3/1\n"  # so Sage has started, and has taken over the signal
    process.send_signal(signal.SIGHUP)
    assert ending_of(process) == ("sage-cf: error: stopped by a signal before the work was done\n", 2)
