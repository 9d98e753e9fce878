"""What one value of any library means in a field. Constructors, operators and comparisons all ask `scalar_of`."""

import operator
from typing import Any, NamedTuple

from skewkit import _foreign
from skewkit._arguments import is_integer
from skewkit._foreign import Identity
from skewkit._native import Element
from skewkit._quoting import quote, shorten


class Scalar(NamedTuple):
    """An element, by its integer and its field; or a plain integer, which has no field."""

    integer: int
    field: Identity | None

    def as_element(self, field: Identity) -> int:
        """The integer of the element that a constructor makes. A plain integer stands for its digits."""
        if self.field is not None:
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
    if isinstance(value, Element):
        return Scalar(int(value), value.field._identity)
    if isinstance(value, int):
        return Scalar(int(value), None)
    if getattr(value, "ndim", 0):
        return None
    if _foreign.is_galois_poly(value):
        # Over GF(p), it has the integer of the element with the same coefficients.
        return Scalar(int(value), _foreign.identity(value.field))
    if (parent := _foreign.parent_field(value)) is not None:
        return Scalar(_foreign.to_integer(value, parent), _foreign.identity(parent))
    if _foreign.is_sage(value, "IntegerMod_abstract") and value.modulus().is_prime():
        return Scalar(int(value), Identity(int(value.modulus()), ()))
    if _foreign.is_sage(value, "Rational") and value.is_integer():
        return Scalar(int(value), None)
    return Scalar(operator.index(value), None) if is_integer(value) else None


def embeds(small: Identity, field: Identity) -> bool:
    """Whether `small` is the field or its prime field, whose elements have the same integers in both."""
    return small == field or small == (field.p, ())


def check_embeds(small: Identity, field: Identity) -> None:
    if not embeds(small, field):
        raise ValueError(f"an element of {shorten(small)} cannot be used in {shorten(field)}")
