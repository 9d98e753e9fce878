"""Messages and words in whatever form they come, and results in that same form."""

from __future__ import annotations

import dataclasses
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from skewkit import _bytes, _foreign, _native
from skewkit._arguments import is_boolean, natural
from skewkit._arrays import check_array, to_array
from skewkit._containers import any_order, entries_of, in_order, is_row
from skewkit._field import Element, Field
from skewkit._matrix import Matrix
from skewkit._poly import SkewRing, is_polynomial
from skewkit._quoting import quote

if TYPE_CHECKING:
    from skewkit._native import _Rows, _Word

Restore = Callable[["_Rows"], Any]


@dataclasses.dataclass(frozen=True)
class Word:
    """A word with erasures. A word without any is just its matrix, and in a list `None` erases a column too.

    A row erasure is (block, the known values of an error of rank one); a column erasure is (block, its known
    coefficients in GF(q)).

    >>> code = Code("reed-solomon", q=11, n=5, k=3)
    >>> code.decode(Word([6, 0, 2, 0, 9], erased=[1, 3])).message
    [1, 2, 3]
    """

    symbols: Any
    erased: Sequence[int] = ()
    row_erasures: Sequence[tuple[int, Sequence[Any]]] = ()
    column_erasures: Sequence[tuple[int, Sequence[Any]]] = ()


def _unchanged(rows: _Rows) -> _Rows:
    return rows


def _flattened(rows: _Rows) -> Any:
    return rows[0] if len(rows) == 1 else rows


def _is_rectangular(rows: _Rows) -> bool:
    return len({len(row) for row in rows}) == 1


def _restorer(field: Field, value: Any, sample: Any, flat: bool) -> Restore:
    """How to give rows the form of `value`, whose first entry is `sample`."""
    finish = _flattened if flat else _unchanged
    if _foreign.is_array(value):
        return lambda rows: (
            to_array(finish(rows), field, value)
            if _is_rectangular(rows)
            else [to_array(row, field, value) for row in rows]
        )
    if isinstance(sample, Element):
        return lambda rows: finish([field._elements(row) for row in rows])  # type: ignore[misc]
    parent = _foreign.parent_field(sample)
    if parent is None:
        return finish
    if _foreign.identity(parent) != field._identity:
        parent = field.to_sage() if _foreign.is_sage(parent) else field.to_galois()

    def restore(rows: _Rows) -> Any:
        entries = [[_foreign.from_integer(c, parent) for c in row] for row in rows]
        if isinstance(value, list | tuple):
            return finish(entries)
        if _is_rectangular(rows) and not (flat and len(rows) == 1):
            return _foreign.sage("matrix.constructor").matrix(parent, entries)
        return finish([_foreign.sage("modules.free_module_element").vector(parent, row) for row in entries])

    return restore


def _polynomial_restorer(field: Field, polynomial: Any, flat: bool) -> Restore:
    """How to give rows the form that the polynomial's library has for vectors."""
    if _foreign.is_galois_poly(polynomial):
        return _restorer(field, polynomial.coeffs, None, flat)
    sample = polynomial.base_ring().zero() if _foreign.is_sage(polynomial) else field(0)
    return _restorer(field, polynomial, sample, flat)


def _as_matrix(field: Field, rows: _Rows) -> Matrix | list[list[Element]]:
    return Matrix(field, rows) if not rows or _is_rectangular(rows) else [field._elements(row) for row in rows]


def _rows_of_bytes(rows: _Rows) -> list[bytes]:
    return [bytes(row) for row in rows]


def _read(field: Field, value: Any, lengths: Callable[[], Sequence[int]]) -> tuple[_Rows, set[int], Restore]:
    """The rows as integers, the columns that hold None, and how to restore the form. Bytes need the rows' lengths."""
    if _bytes.is_bytes(value):
        return _bytes.to_rows(field, value, lengths()), set(), _bytes.from_rows
    if isinstance(value, list | tuple) and value and all(map(_bytes.is_bytes, value)):
        return [list(_bytes.plain(field, row)) for row in value], set(), _rows_of_bytes
    if isinstance(value, Matrix):
        field._check(value.field._identity)
        return value.tolist(), set(), lambda rows: _as_matrix(field, rows)
    if _foreign.is_array(value):
        check_array(field, value)
        items = value.view(sys.modules["numpy"].ndarray).tolist()
    elif not (is_row(value) or _foreign.is_sage(value, "Matrix")):
        raise TypeError(f"expected a matrix or a vector, found {quote(value)}")
    else:
        items = value if isinstance(value, list) else list(in_order(value))
    flat = bool(items) and not is_row(items[0])
    rows = [items] if flat else items
    # Plain integers are the common case, and the native code checks their range.
    if all(type(row) is list and set(map(type, row)) <= {int} for row in rows):
        return (
            rows,
            set(),
            _restorer(field, value, None, flat) if items is not value else _flattened if flat else _unchanged,
        )
    rows = [list(entries_of(row)) for row in rows]
    erased = {j for row in rows for j, c in enumerate(row) if c is None}
    sample = next((c for row in rows for c in row if not isinstance(c, int | None)), None)
    integers = [[0 if c is None else field._integer(c) for c in row] for row in rows]
    return integers, erased, _restorer(field, value, sample, flat)


def _erased_columns(erased: Any, rows: _Rows) -> list[int]:
    listed = list(in_order(any_order(erased)))
    if any(map(is_boolean, listed)):
        raise TypeError("erased holds the indices of columns, not a mask of True and False")
    columns = [natural("an erased column", column) for column in listed]
    # With a 0 or 1 for each column, indices would repeat.
    if rows and len(columns) == len(rows[0]) > 2 and max(columns) <= 1:
        raise TypeError("erased holds the indices of columns, not a mask of 0 and 1")
    return columns


def _row_lengths(code: _native.Code) -> list[int]:
    shape = code.word_shape()
    if shape is None:
        raise ValueError("bytes cannot hold the words of a lifted code, which have no fixed length")
    rows, columns = shape
    return [columns] * rows


def each_word(code: _native.Code, field: Field, words: Any) -> Iterable[Any]:
    """The words of a batch, which may be one string of bytes."""
    return _bytes.blocks(field, words, sum(_row_lengths(code))) if _bytes.is_bytes(words) else in_order(words)


def each_message(code: _native.Code, field: Field, messages: Any) -> Iterable[Any]:
    """The messages of a batch, which may be one string of bytes."""
    return _bytes.blocks(field, messages, sum(code.dimensions())) if _bytes.is_bytes(messages) else in_order(messages)


def read_word(code: _native.Code, field: Field, value: Any) -> tuple[_Word, Restore]:
    if not isinstance(value, Word):
        rows, erased, restore = _read(field, value, lambda: _row_lengths(code))
        return (rows, sorted(erased), [], []), restore
    rows, erased, restore = _read(field, value.symbols, lambda: _row_lengths(code))
    erased.update(_erased_columns(value.erased, rows))
    by_row, by_column = (
        [(natural("a block", block), field._integers(known)) for block, known in erasures]
        for erasures in (value.row_erasures, value.column_erasures)
    )
    return (rows, sorted(erased), by_row, by_column), restore


def write_word(word: _Word, restore: Restore = _unchanged) -> Any:
    rows, *erasures = word
    return Word(restore(rows), *word[1:]) if any(erasures) else restore(rows)


def read_matrix(field: Field, what: str, value: Any, lengths: Callable[[], Sequence[int]]) -> tuple[_Rows, Restore]:
    """Rows that cannot have erasures."""
    rows, erased, restore = _read(field, value, lengths)
    if erased:
        raise ValueError(f"a {what} cannot have erased entries")
    return rows, restore


def read_message(code: _native.Code, ring: SkewRing, value: Any) -> tuple[_Rows, Restore]:
    """A message of coefficients may also be a polynomial, or a list of them."""
    is_single = is_polynomial(value)
    if is_single or (isinstance(value, list | tuple) and value and is_polynomial(value[0])):
        if not code.has_coefficients():
            raise TypeError("the messages of this code are symbols, and not the coefficients of a polynomial")
        dimensions = code.dimensions()
        polynomials = [value] if is_single else value
        rows = [ring(f)._native.coefficients() for f in polynomials]
        rows = [row + [0] * (k - len(row)) for row, k in zip(rows, dimensions)] + rows[len(dimensions) :]
        return rows, _polynomial_restorer(ring.field, polynomials[0], is_single)
    rows, restore = read_matrix(ring.field, "message", value, code.dimensions)
    if restore is _bytes.from_rows:
        # The codeword comes back as bytes too.
        _row_lengths(code)
    return rows, restore
