"""A line that shows how far a long search is."""

import sys
import threading


def _is_watched() -> bool:
    """Whether standard error is a terminal or a notebook."""
    stream = sys.stderr
    return type(stream).__module__.startswith("ipykernel.") or (stream is not None and stream.isatty())


class ProgressLine:
    """Native threads call it with the items done and their total. Leaving its `with` block erases the line."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._width = 0
        self._is_over = False
        # After Ctrl-C, a last report may still be on its way.
        self._lock = threading.Lock()

    def __call__(self, done: int, total: int) -> None:
        with self._lock:
            if not self._is_over and _is_watched():
                self._write(f"{self._title}: {done:,} of {total:,} ({100 * done // total}%)")

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._is_over = True
            if self._width:
                self._write("", end="\r")

    def _write(self, text: str, end: str = "") -> None:
        self._width = max(self._width, len(text))
        print("\r" + text.ljust(self._width), end=end, file=sys.stderr, flush=True)
