"""Matrices as bytes: one for each symbol, column by column, as interleaved blocks are sent."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, TypeGuard

from skewkit._field import Field

Bytes = bytes | bytearray | memoryview

_MOST_ELEMENTS = 256


def is_bytes(value: Any) -> TypeGuard[Bytes]:
    return isinstance(value, Bytes)


def plain(field: Field, data: Bytes) -> bytes:
    """The data as `bytes`, if each is one symbol."""
    if field.order > _MOST_ELEMENTS:
        raise ValueError(f"bytes are for fields of up to {_MOST_ELEMENTS} elements, and {field} has more")
    if isinstance(data, memoryview) and (data.itemsize != 1 or data.ndim != 1):
        raise TypeError("a memoryview must be a flat sequence of bytes")
    return bytes(data)


def blocks(field: Field, data: Bytes, length: int) -> list[bytes]:
    """The data cut into blocks of this length."""
    whole = plain(field, data)
    if rest := len(whole) % length:
        raise ValueError(f"the data ends inside a block: the last has only {rest} of its {length} bytes")
    return [whole[start : start + length] for start in range(0, len(whole), length)]


def to_rows(field: Field, data: Bytes, lengths: Sequence[int]) -> list[list[int]]:
    block = plain(field, data)
    if len(block) != sum(lengths):
        raise ValueError(f"expected a block of {sum(lengths)} bytes, found {len(block)}")
    if len(set(lengths)) == 1:
        return [list(block[row :: len(lengths)]) for row in range(len(lengths))]
    rows: list[list[int]] = [[] for _ in lengths]
    for (row, _), byte in zip(_places(lengths), block):
        rows[row].append(byte)
    return rows


def from_rows(rows: list[list[int]]) -> bytes:
    if len(rows) == 1:
        return bytes(rows[0])
    return bytes(rows[row][column] for row, column in _places([len(row) for row in rows]))


def _places(lengths: Sequence[int]) -> Iterator[tuple[int, int]]:
    """The row and column of each byte. A row that has ended is passed over."""
    for column in range(max(lengths)):
        yield from ((row, column) for row, length in enumerate(lengths) if column < length)
