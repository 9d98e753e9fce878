"""Arrays of NumPy and galois."""

import sys
from typing import Any

from skewkit import _foreign
from skewkit._field import Field


def to_array(rows: Any, field: Field, like: Any) -> Any:
    """An array of the same class as `like`, and of its integer type if that can hold every element."""
    numpy = sys.modules["numpy"]
    fits = like.dtype.kind in "iu" and numpy.iinfo(like.dtype).max >= field.order - 1
    array = numpy.asarray(rows, dtype=like.dtype if fits else numpy.uint64 if field.order <= 2**64 else object)
    if not _foreign.is_galois_field(type(like)):
        return array
    return (type(like) if type(like).order == field.order else field.to_galois())(
        array.tolist() if array.dtype == numpy.uint64 else array
    )


def check_array(field: Field, array: Any) -> None:
    if (foreign := _foreign.parent_field(array)) is not None:
        field._check(_foreign.identity(foreign))
    if array.dtype.kind not in "iuO":
        raise TypeError(f"expected an array of integers, found one of {array.dtype}")
    if sys.modules["numpy"].ma.is_masked(array):
        raise TypeError("masked entries are not read as erasures; give Word(symbols, erased=columns)")
