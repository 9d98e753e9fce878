"""The indices that select entries of a `Matrix` or a `PolyMatrix`."""

import operator
from typing import Any, NamedTuple

from skewkit._arguments import is_boolean, is_integer
from skewkit._containers import in_order, is_row
from skewkit._quoting import quote


class Entry(NamedTuple):
    """From `M[i, j]`."""

    row: int
    column: int


class Block(NamedTuple):
    """From slices and lists of indices."""

    rows: list[int]
    columns: list[int]


def selection(index: Any, shape: tuple[int, int]) -> int | Entry | Block:
    """What the index in `M[index]` selects. One integer selects a row."""
    height, width = shape
    if is_integer(index):
        return _position("row", index, height)
    if isinstance(index, tuple) and len(index) != 2:
        raise IndexError(f"a matrix takes one or two indices, and got {len(index)}")
    down, across = index if isinstance(index, tuple) else (index, slice(None))
    if is_integer(down) and is_integer(across):
        return Entry(_position("row", down, height), _position("column", across, width))
    return Block(_positions("row", down, height), _positions("column", across, width))


def _position(what: str, index: Any, size: int) -> int:
    """A negative index counts from the end."""
    if is_boolean(index):
        raise TypeError(f"the index of a {what} must be an integer, not a mask of True and False")
    if not is_integer(index):
        raise TypeError(f"the index of a {what} must be an integer, and is {quote(index)}")
    position = operator.index(index)
    if not -size <= position < size:
        raise IndexError(f"there is no {what} {quote(position)}: the matrix has {size}")
    return position % size


def _positions(what: str, index: Any, size: int) -> list[int]:
    """From an integer, a slice or a list."""
    if isinstance(index, slice):
        return list(range(size)[index])
    return [_position(what, one, size) for one in (in_order(index) if is_row(index) else [index])]
