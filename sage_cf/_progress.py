"""The progress bar, which appears in a terminal or a notebook once a call has lasted a second."""

from __future__ import annotations

import functools
import sys
import threading
import time
import warnings
from typing import Any

#: Seconds of work before a bar appears.
DELAY = 1.0

_LAYOUT = "{desc}: {percentage:3.0f}%|{bar}| {unit}"


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _is_watched() -> bool:
    stream: Any = sys.stderr
    return _in_notebook() or (hasattr(stream, "isatty") and not stream.closed and stream.isatty())


@functools.cache
def _bar_class() -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a notebook without widgets gets the text bar, and no complaint
        from tqdm.auto import tqdm

    class Bar(tqdm):
        monitor_interval = 0  # starts no thread, which would outlive the call

    Bar.set_lock(threading.RLock())
    return Bar


class ProgressDisplay:
    """The bar of one call into the backend."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._bar: Any = None

    def update(self, label: str, fraction: float) -> None:
        """Show that this share of the time of the call has passed."""
        elapsed = time.monotonic() - self._start
        if self._bar is None:
            if elapsed < DELAY or not _is_watched():
                return
            self._bar = _bar_class()(desc=label, total=1, unit="", bar_format=_LAYOUT, leave=False, miniters=0)
        bar = self._bar
        fraction = min(max(fraction, 0.0), 1.0)
        # The clock of tqdm starts with the bar, so the times are ours.
        left = bar.format_interval(elapsed * (1 - fraction) / fraction) if fraction > 0 else "?"
        bar.unit = f"{bar.format_interval(elapsed)}, {left} left"
        bar.set_description_str(label, refresh=False)
        bar.update(max(fraction - bar.n, 0))

    def close(self) -> None:
        """Take the bar away."""
        if self._bar is not None:
            self._bar.close()
