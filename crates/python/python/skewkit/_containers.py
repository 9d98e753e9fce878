"""The items of a container. Iterating is not enough: a data frame gives its labels, and a dictionary its keys."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

from skewkit import _foreign
from skewkit._quoting import quote

_TABLE_ATTRIBUTES = ("__dataframe__", "columns", "column_names")


class OwnMatrix:
    """A matrix of this package, which has a shape and iterates over its rows as lists."""

    __slots__ = ()


def in_order(value: Any) -> Iterable[Any]:
    """The entries of a vector, or the rows of a matrix or of a list of them."""
    if type(value) in (list, tuple) or isinstance(value, OwnMatrix) or _foreign.is_sage(value):
        return value  # type: ignore[no-any-return]
    kind = type(value).__name__
    if "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame):
        # Column by column, since one array of signed and unsigned columns would be rounded to floats.
        return [list(row) for row in value.itertuples(index=False, name=None)]
    if isinstance(value, str):
        raise TypeError(f"expected a list of elements, found the text {quote(value)}")
    if isinstance(value, set | frozenset):
        raise TypeError(f"a {kind} has no order; give a list")
    if isinstance(value, Mapping):
        raise TypeError(f"iterating a {kind} gives its keys; give a list of its values")
    if _foreign.is_array(value):
        # A row of numpy.matrix is a matrix again.
        numpy = sys.modules["numpy"]
        return numpy.asarray(value) if isinstance(value, numpy.matrix) else value  # type: ignore[no-any-return]
    is_table = any(hasattr(type(value), name) or name in getattr(value, "__dict__", ()) for name in _TABLE_ATTRIBUTES)
    has_rows = getattr(value, "ndim", 0) > 1 or len(getattr(value, "shape", ())) > 1
    if has_rows and not is_table and hasattr(value, "__array__"):
        return value.__array__().tolist()  # type: ignore[no-any-return]
    if has_rows or is_table:
        raise TypeError(f"iterating a {kind} may not give its rows; give a list of rows or a NumPy array")
    return value  # type: ignore[no-any-return]


def entries_of(vector: Any) -> Iterable[Any]:
    """The entries of a vector, which may be a matrix of one row or one column."""
    if not isinstance(vector, OwnMatrix):
        return in_order(vector)
    rows, columns = vector.shape  # type: ignore[attr-defined]
    if 1 not in (rows, columns):
        raise TypeError(f"expected a list, or a matrix of one row or column, found a {rows} × {columns} matrix")
    return [entry for row in in_order(vector) for entry in row]


def any_order(value: Any) -> Any:
    """Lets a set pass `in_order`, where the order makes no difference."""
    return list(value) if isinstance(value, set | frozenset) else value


def is_row(value: Any) -> bool:
    is_listed = isinstance(value, list | tuple | range | OwnMatrix)
    return is_listed or _foreign.is_sage(value, "Vector") or getattr(value, "ndim", 0) > 0
