"""The entries of a matrix from any container, and the indices that select them."""

import operator
import sys
from collections.abc import Iterator
from typing import Any

from skewkit import _foreign, _native
from skewkit._arguments import is_integer
from skewkit._arrays import check_array
from skewkit._containers import in_order, is_row
from skewkit._field import Field


def read(field: Field, value: Any) -> _native.Matrix:
    """A vector is one row."""
    if _foreign.is_array(value):
        return _read_array(field, value)
    if _foreign.is_sage(value, "Matrix"):
        return _read_sage(field, value)
    if not hasattr(value, "__iter__"):
        raise TypeError(f"expected the rows of a matrix, found {value!r}")
    items = list(in_order(value))
    rows = [items] if items and not _is_row(items[0]) else items
    if stray := [row for row in rows if not _is_row(row)]:
        raise TypeError(f"expected a row of a matrix, found {stray[0]!r}")
    return from_rows(field, field._rows(rows), 0)


def from_rows(field: Field, rows: list[list[int]], columns: int) -> _native.Matrix:
    """The number of columns matters only if there are no rows."""
    return _native.Matrix(field._native, rows) if rows else _native.Matrix.zero(field._native, (0, columns))


def _is_row(value: Any) -> bool:
    return is_row(value) or isinstance(value, Iterator)


def _read_sage(field: Field, matrix: Any) -> _native.Matrix:
    rows, columns = matrix.dimensions()
    parent = _foreign.parent_field(matrix.base_ring().zero())
    if parent is None:
        return from_rows(field, field._rows(matrix), columns)
    field._check(_foreign.identity(parent))
    integers = _foreign.to_integers(matrix.list(), parent)
    return from_rows(field, [integers[i * columns : (i + 1) * columns] for i in range(rows)], columns)


def _read_array(field: Field, array: Any) -> _native.Matrix:
    check_array(field, array)
    if array.ndim not in (1, 2):
        raise ValueError(f"a matrix needs an array of 1 or 2 dimensions, and this has {array.ndim}")
    numpy = sys.modules["numpy"]
    plain = numpy.atleast_2d(array.view(numpy.ndarray))
    if plain.dtype.kind == "O" or (plain < 0).any():
        return from_rows(field, field._rows(plain.tolist()), plain.shape[1])
    return _native.Matrix.from_words(field._native, plain.shape, plain.astype("<u8").tobytes())


def position(what: str, index: Any, size: int) -> int:
    """A negative index counts from the end."""
    if isinstance(index, bool) or not is_integer(index):
        raise TypeError(f"the index of a {what} must be an integer, and is {index!r}")
    if not -size <= index < size:
        raise IndexError(f"there is no {what} {index}: the matrix has {size}")
    return operator.index(index) % size


def positions(what: str, index: Any, size: int) -> list[int]:
    """From an integer, a slice or a list."""
    if isinstance(index, slice):
        return list(range(size)[index])
    return [position(what, one, size) for one in (in_order(index) if is_row(index) else [index])]
