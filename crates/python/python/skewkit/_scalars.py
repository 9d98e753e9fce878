"""What one value of any library means in a field. Constructors, operators and comparisons all ask `scalar_of`."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from skewkit import _foreign
from skewkit._foreign import Identity
from skewkit._native import Element
from skewkit._quoting import quote, shorten


@dataclass(slots=True)
class Scalar:
    """An element, by its integer and its field; or a plain integer, which has no field."""

    integer: int
    field: Identity | None

    def as_element(self, field: Identity) -> int:
        """The integer of the element that a constructor makes. A plain integer stands for its digits."""
        if self.field is not None and self.field != field:
            check_embeds(self.field, field)
        if not 0 <= self.integer < field.order:
            raise ValueError(
                f"{quote(self.integer)} is not an element of {shorten(field)}: it must be from 0 to the order less 1"
            )
        return self.integer

    def as_operand(self, field: Identity) -> int:
        """The same in arithmetic, where a plain integer could also be a multiple of 1. The two must then agree."""
        if self.field is not None:
            return self.as_element(field)
        if not self._is_multiple_of_one(field):
            raise ValueError(
                f"{quote(self.integer)} is ambiguous in arithmetic: write field({quote(abs(self.integer))}) for the "
                f"element with that integer, or reduce it modulo {field.p}"
            )
        return self.integer % field.p

    def equals(self, integer: int, field: Identity) -> bool:
        """Whether it is the element with this integer, as an operand or else by its digits."""
        if self.field is not None:
            return self.integer == integer and (embeds(self.field, field) or embeds(field, self.field))
        return integer == (self.integer % field.p if self._is_multiple_of_one(field) else self.integer)

    def _is_multiple_of_one(self, field: Identity) -> bool:
        return field.degree == 1 or abs(self.integer) < field.p


def scalar_of(value: Any) -> Scalar | None:
    """None for anything but one element or integer."""
    return _reader(type(value))(value)  # type: ignore[arg-type]


@lru_cache(maxsize=256)
def _reader(kind: type) -> Callable[[Any], Scalar | None]:
    """A long list asks about one class again and again."""
    if issubclass(kind, Element):
        return _of_element
    if _foreign.is_sage_class(kind):
        return _of_sage
    if _foreign.is_galois_field(kind):
        return _of_galois_array
    if _foreign.is_galois_poly_class(kind):
        return _of_galois_poly
    return _of_integer if hasattr(kind, "__index__") else lambda _: None


def _of_element(element: Element) -> Scalar:
    return Scalar(int(element), element.field._identity)


def _of_integer(value: Any) -> Scalar | None:
    return None if getattr(value, "ndim", 0) else Scalar(int(operator.index(value)), None)


def _of_sage(value: Any) -> Scalar | None:
    if _foreign.is_sage(value, "Integer") or (_foreign.is_sage(value, "Rational") and value.is_integer()):
        return Scalar(int(value), None)
    if (parent := _foreign.parent_field(value)) is not None:
        return Scalar(_foreign.to_integer(value, parent), _foreign.identity(parent))
    if _foreign.is_sage(value, "IntegerMod_abstract") and value.modulus().is_prime():
        return Scalar(int(value), Identity(int(value.modulus()), ()))
    return None


def _of_galois_array(array: Any) -> Scalar | None:
    return None if array.ndim else Scalar(int(array), _foreign.identity(_foreign.parent_field(array)))


def _of_galois_poly(polynomial: Any) -> Scalar:
    """Over GF(p), it has the integer of the element with the same coefficients."""
    return Scalar(int(polynomial), _foreign.identity(polynomial.field))


def embeds(small: Identity, field: Identity) -> bool:
    """Whether `small` is the field or its prime field, whose elements have the same integers in both."""
    return small == field or small == (field.p, ())


def check_embeds(small: Identity, field: Identity) -> None:
    if not embeds(small, field):
        raise ValueError(f"an element of {shorten(small)} cannot be used in {shorten(field)}")
