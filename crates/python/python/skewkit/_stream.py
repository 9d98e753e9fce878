"""Decoding while packets arrive."""

from __future__ import annotations

from typing import Any, Protocol

from skewkit import _native
from skewkit._arguments import natural
from skewkit._bytes import is_bytes
from skewkit._containers import is_row
from skewkit._field import Field
from skewkit._quoting import quote
from skewkit._results import Decoded
from skewkit._words import Restore, read_matrix


class _Code(Protocol):
    """What is needed of a `Code`, whose module imports this one."""

    field: Field
    _native: _native.Code


class StreamDecoder:
    """Decodes a lifted code while its packets arrive. `Code.stream_decoder` makes one.

    Each packet costs one interpolation step, so an answer costs only the root finding. A folded code, or one of more
    than 1024 rows, interpolates afresh for each answer.

    >>> code = Code("gabidulin", q=2, m=8, n=8, k=2, lifted=True)
    >>> first, second, *_ = code.encode([[7, 9]])
    >>> decoder = code.stream_decoder()
    >>> decoder.push(first), decoder.push(first), decoder.answer()
    (True, False, None)
    >>> decoder.push(second), decoder.dimension, decoder.answer()
    (True, 2, Decoded(message=[[7, 9]], errors=6, insertions=0, deletions=6))
    """

    def __init__(self, code: _Code) -> None:
        self._code = code
        self._native = _native.StreamDecoder(code._native)
        # A list of the first packet, whose form an answer takes.
        self._first: list[Any] = []

    def push(self, packet: Any) -> bool:
        """Takes a row of the shot, the locator and the symbols, and says whether it is independent of those before.

        A packet that is refused changes nothing.
        """
        if not (is_row(packet) or is_bytes(packet)):
            raise TypeError(f"expected a packet, as a row of elements, found {quote(packet)}")
        [row], restore = self._read([packet])
        if not row:
            raise ValueError("the packet is empty, and must have a shot, a locator and symbols")
        is_new = self._native.push(natural("the shot", row[0]), row[1:])
        self._first = self._first or restore([row])
        return is_new

    @property
    def dimension(self) -> int:
        """The number of independent packets so far."""
        return self._native.dimension()

    def answer(self) -> Decoded | None:
        """What `Code.decode` gives for the list of the packets so far, or None where that fails.

        Later packets can change it: any k independent packets fit some message, corrupt or not.
        """
        found = self._native.answer()
        if found is None:
            return None
        _, restore = self._read(self._first)
        return Decoded(restore(found[0]), *found[1:])

    def _read(self, packets: list[Any]) -> tuple[list[list[int]], Restore]:
        return read_matrix(self._code.field, "packet", packets, list)

    def __getstate__(self) -> dict[str, Any]:
        return {"code": self._code, "packets": self._native.packets(), "first": self._first}

    def __setstate__(self, state: dict[str, Any]) -> None:
        StreamDecoder.__init__(self, state["code"])
        self._first = state["first"]
        for shot, packet in state["packets"]:
            self._native.push(shot, packet)

    def __repr__(self) -> str:
        return f"<StreamDecoder: dimension {self.dimension}, for the {self._code}>"
