"""Values in error messages, where each takes a short line at most."""

import reprlib

_LONGEST = 80
# Printing a much longer integer is slow, and Python refuses it.
_MOST_BITS = 4096


class _Short(reprlib.Repr):
    def __init__(self) -> None:
        super().__init__()
        self.maxlevel = 2
        self.maxstring = self.maxother = self.maxlong = _LONGEST

    def repr_int(self, x: int, level: int) -> str:
        return repr(x) if x.bit_length() <= _MOST_BITS else f"an integer of {x.bit_length()} bits"


def quote(value: object) -> str:
    """The value's `repr`, shortened."""
    return shorten(_Short().repr(value))


def shorten(text: object) -> str:
    """The text on one line, without its middle if it is long."""
    line = " ".join(str(text).splitlines())
    kept = _LONGEST // 2 - 1
    return line if len(line) <= _LONGEST else f"{line[:kept]}…{line[-kept:]}"
