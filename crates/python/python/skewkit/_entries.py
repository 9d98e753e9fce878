"""The entries of a matrix, from any container."""

import sys
from collections.abc import Iterable, Iterator
from typing import Any

from skewkit import _foreign, _native
from skewkit._arrays import check_array
from skewkit._containers import in_order, is_row
from skewkit._field import Element, Field
from skewkit._quoting import quote


def read(field: Field, value: Any) -> _native.Matrix:
    """A vector is one row."""
    if _foreign.is_array(value):
        return _read_array(field, value)
    if _foreign.is_sage(value, "Matrix"):
        return _read_sage(field, value)
    if not isinstance(value, Iterable):
        raise TypeError(f"expected the rows of a matrix, found {quote(value)}")
    items = list(in_order(value))
    rows = [items] if items and not _is_row(items[0]) else items
    if stray := [row for row in rows if not _is_row(row)]:
        raise TypeError(f"expected a row of a matrix, found {quote(stray[0])}")
    return from_rows(field, field._rows(rows), 0)


def from_rows(field: Field, rows: list[list[int]], columns: int) -> _native.Matrix:
    """The number of columns matters only if there are no rows."""
    return _native.Matrix(field._native, rows) if rows else _native.Matrix.zero(field._native, (0, columns))


def is_operand(value: Any) -> bool:
    """Whether it may stand beside a `Matrix` in arithmetic. NumPy's own arrays mean other operations by the signs."""
    if _foreign.is_array(value):
        return value.ndim > 0 and _foreign.parent_field(value) is not None
    return isinstance(value, list | tuple) or _foreign.is_sage(value, "Matrix", "Vector")


def is_vector(value: Any) -> bool:
    """Whether it is one flat row, and not a list of rows."""
    if isinstance(value, list | tuple):
        return not value or not _is_row(value[0])
    return _foreign.is_sage(value, "Vector") or getattr(value, "ndim", 0) == 1


def field_for(value: Any, field: Field) -> Field:
    """The field in which to read a list beside a matrix: that of its elements, if the matrix is over GF(p)."""
    if field.degree > 1 or not isinstance(value, list | tuple):
        return field
    entries = (entry for item in value for entry in (item if isinstance(item, list | tuple) else [item]))
    return next((c.field for c in entries if isinstance(c, Element) and c.field.degree > 1), field)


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
