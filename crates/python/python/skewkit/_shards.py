"""Erasure-coded shards, and their repair."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from typing import Any

from skewkit import _native
from skewkit._arguments import is_boolean, natural
from skewkit._containers import any_order, in_order
from skewkit._quoting import quote


@dataclasses.dataclass(frozen=True)
class Repaired:
    """What `Shards.repair` found. Shards are numbered from 0, and ranges are pairs of byte offsets, start and end.

    `shards` has every shard as `bytes`, or None for a missing one of which nothing could be rebuilt. An intact shard
    is not copied: if it was given as another buffer, it is a read-only `memoryview` of that.

    `damaged` lists the shards that were given, but were short, long, corrupt or swapped. In the `lost` ranges some
    shard is beyond repair: its bytes are as they were given, or zeros. In the `unchecked` ranges the missing shards
    have used up the redundancy, so corruption there would go unseen.
    """

    shards: list[bytes | memoryview | None] = dataclasses.field(repr=False)
    missing: list[int]
    damaged: list[int]
    lost: list[tuple[int, int]]
    unchecked: list[tuple[int, int]]


class Shards:
    """A way to store data as `data` shards and `parity` more, which finds corrupt shards without checksums.

    `layout` names the Reed–Solomon code of another library: `"backblaze"` for klauspost/reedsolomon, `"cauchy"` for
    ISA-L, or `"zfec"`. In its place, `groups` gives a maximally recoverable code: the data and parity shards fall into
    that many equal runs, and each run has `local` more parity shards, which come last.

    A shard is `bytes`, or any other buffer of single bytes, such as a NumPy array of `uint8`.

    >>> shards = Shards(2, 3, layout="zfec")
    >>> stored = [b"skew", b" kit", *shards.encode([b"skew", b" kit"])]
    >>> repaired = shards.repair([b"stew", None, *stored[2:]])
    >>> repaired, repaired.shards == stored
    (Repaired(missing=[1], damaged=[0], lost=[], unchecked=[]), True)
    """

    def __init__(
        self, data: int, parity: int, layout: str | None = None, *, groups: int | None = None, local: int | None = None
    ) -> None:
        self.data: int = natural("data", data)
        self.parity: int = natural("parity", parity)
        self.layout: str | None = layout
        self.groups: int | None = None
        self.local: int | None = None
        if layout is not None and groups is None and local is None:
            self._native = _native.Shards.named(self.data, self.parity, layout)
            self.layout = layout.lower()
        elif layout is None and groups is not None:
            self.groups, self.local = natural("groups", groups), natural("local", 1 if local is None else local)
            self._native = _native.Shards.grouped(self.data, self.parity, self.groups, self.local)
        else:
            raise ValueError('give either layout ("backblaze", "cauchy" or "zfec"), or groups and perhaps local')

    @property
    def count(self) -> int:
        """The number of all shards, with the local parity."""
        return self._native.count()

    def encode(self, shards: Iterable[Any]) -> list[bytes]:
        """The parity shards of the data shards, which must have one length. Any local ones come last."""
        return self._native.encode([_flat(shard) for shard in _listed(shards)])

    def repair(self, shards: Iterable[Any]) -> Repaired:
        """Checks and repairs all the shards in their order, with None for a missing one. Look at the result's `lost`.

        The buffers are never changed. Raises `ValueError` if the shards fit another layout better.
        """
        given = [None if shard is None else _flat(shard) for shard in _listed(shards)]
        changed, damaged, lost, unchecked = self._native.repair(given)
        missing = [number for number, shard in enumerate(given) if shard is None]
        return Repaired(
            [old if new is None else new for old, new in zip(given, changed)], missing, damaged, lost, unchecked
        )

    def sources(self, missing: Iterable[int]) -> list[int]:
        """The fewest shards that must be read to rebuild these. `repair` does so if it is given only those.

        >>> Shards(12, 2, groups=2).sources([3])
        [0, 1, 2, 4, 5, 6, 14]
        """
        numbers = list(in_order(any_order(missing)))
        if any(map(is_boolean, numbers)):
            raise TypeError("missing holds the numbers of shards, not a mask of True and False")
        return self._native.sources([natural("a shard's number", number) for number in numbers])

    def _keys(self) -> dict[str, Any]:
        return {"groups": self.groups, "local": self.local} if self.layout is None else {"layout": self.layout}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shards) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))

    def __getstate__(self) -> dict[str, Any]:
        return {"data": self.data, "parity": self.parity, **self._keys()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Shards.__init__(self, **state)

    def __repr__(self) -> str:
        keys = ", ".join(f"{key}={value!r}" for key, value in self._keys().items())
        return f"Shards({self.data}, {self.parity}, {keys})"


def _listed(shards: Any) -> Iterable[Any]:
    if isinstance(shards, bytes | bytearray):
        raise TypeError("expected a list of shards, found one string of bytes; cut it into shards of one length")
    return in_order(shards)


def _flat(shard: Any) -> bytes | memoryview:
    """The shard as one run of bytes, with no copy if it is one already."""
    if isinstance(shard, bytes):
        return shard
    try:
        view = memoryview(shard)
    except TypeError:
        raise TypeError(f"a shard must be bytes or another buffer, and is {quote(shard)}") from None
    if view.itemsize != 1:
        raise TypeError(f"a shard must hold single bytes, and this buffer has items of {view.itemsize} bytes")
    return view.cast("B").toreadonly() if view.c_contiguous and view.nbytes else view.tobytes()
