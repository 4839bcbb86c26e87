"""``options`` and the progress bar."""

import io

import pytest

from sage_cf import _progress, continued_fraction, options
from sage_cf._core import task


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_block_restores_the_settings_even_after_an_error():
    before = repr(options()), task.thread_count(), task.active_kernel()
    with pytest.raises(KeyError), options(threads=3, kernel="portable"):
        with options(threads=7, memory_limit="1.5 GiB"):
            assert (task.thread_count(), task.active_kernel(), options().memory_limit) == (
                7,
                "portable",
                3 << 29,
            )
        assert (task.thread_count(), options().memory_limit) == (3, None)
        raise KeyError
    assert (repr(options()), task.thread_count(), task.active_kernel()) == before


def test_a_plain_call_holds_until_the_next():
    with options(threads=None):
        cores = task.thread_count()
        options(threads=5)
        assert task.thread_count() == 5
        options(threads=None)
        assert task.thread_count() == cores


@pytest.mark.parametrize(
    "bad",
    [
        {"threads": 0},
        {"threads": 10**5000},
        {"threads": 1.5},
        {"kernel": "sse"},
        {"progress": "no"},
        {"memory_limit": -1},
        {"memory_limit": float("nan")},
        {"memory_limit": "lots"},
    ],
)
def test_a_bad_setting_is_named_and_changes_nothing(bad):
    before = repr(options())
    with pytest.raises((ValueError, TypeError), match=next(iter(bad))):
        options(**{"threads": 3, **bad})
    assert repr(options()) == before


def test_work_past_the_memory_limit_is_refused():
    cf = continued_fraction("2^(1/3)")
    with options(memory_limit="50 MB"), pytest.raises(MemoryError):
        cf.array(10**8)
    assert cf[571] == 7451


@pytest.mark.parametrize(
    ("stream", "progress", "delay", "shown"),
    [
        (Terminal, True, 0, True),
        (Terminal, False, 0, False),
        (Terminal, True, 999, False),
        (io.StringIO, True, 0, False),
    ],
)
def test_the_bar_shows_only_on_long_work_in_a_terminal(monkeypatch, stream, progress, delay, shown):
    monkeypatch.setattr(_progress, "DELAY", delay)
    monkeypatch.setattr("sys.stderr", output := stream())
    with options(progress=progress):
        continued_fraction("2^(1/3)").array(2 * 10**6)
    assert ("%|" in output.getvalue()) if shown else (output.getvalue() == "")
