"""Subspaces of a field over GF(q)."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from skewkit import _native
from skewkit._arguments import natural, seed_or_fresh
from skewkit._containers import OwnMatrix, any_order, in_order
from skewkit._field import Element, Field, as_field
from skewkit._poly import SkewPoly, SkewRing
from skewkit._quoting import quote
from skewkit._scalars import scalar_of


class Subspace:
    """The span over GF(q) of some elements of a field, or of the entries of a `Matrix`.

    `+` is the sum, `&` the intersection, and `*` the span of all products with a subspace or with one element. `in`,
    `<=` and `==` are as for sets.

    >>> F = Field(2, 8)
    >>> U = Subspace(F, [1, 2, 3])
    >>> U.dimension, (U * U).basis, U & F.generator * U
    (2, [1, a, a^2], <Subspace: dimension 1, spanned by a>)
    """

    __slots__ = ("_native", "field")
    # NumPy's scalars then leave a product to this class.
    __array_ufunc__ = None

    def __init__(self, field: Any, elements: Iterable[Any]) -> None:
        self.field: Field = as_field(field)
        if isinstance(elements, OwnMatrix):
            elements = [c for row in in_order(elements) for c in row]
        self._native = _native.Subspace(self.field._native, self.field._integers(any_order(elements)))

    @classmethod
    def random(cls, field: Any, dimension: int, *, seed: int | None = None) -> Subspace:
        """A subspace that is uniform among those of this dimension."""
        ours = as_field(field)
        return _wrap(ours, _native.Subspace.random(ours._native, natural("dimension", dimension), seed_or_fresh(seed)))

    @property
    def dimension(self) -> int:
        """The dimension over GF(q)."""
        return self._native.dimension()

    @property
    def basis(self) -> list[Element]:
        """Those of the spanning elements that are independent of the ones before them."""
        return self.field._elements(self._native.basis())

    def polynomial(self) -> SkewPoly:
        """The subspace polynomial: the monic f in F[x; σ] whose `operator_eval` is zero exactly on this subspace."""
        return SkewRing(self.field)(self._native.polynomial())

    def _of(self, other: Subspace) -> _native.Subspace:
        if other.field != self.field:
            raise ValueError(f"the subspaces are of different fields: {quote(self.field)} and {quote(other.field)}")
        return other._native

    def __add__(self, other: Subspace) -> Subspace:
        return _wrap(self.field, self._native.sum(self._of(other))) if isinstance(other, Subspace) else NotImplemented

    def __and__(self, other: Subspace) -> Subspace:
        if not isinstance(other, Subspace):
            return NotImplemented
        return _wrap(self.field, self._native.intersection(self._of(other)))

    def __mul__(self, other: Any) -> Subspace:
        if isinstance(other, Subspace):
            return _wrap(self.field, self._native.product(self._of(other)))
        scalar = self.field._operand(other)
        return NotImplemented if scalar is None else _wrap(self.field, self._native.scaled(scalar))

    __rmul__ = __mul__

    def __contains__(self, value: Any) -> bool:
        return self._native.contains(self.field._integer(value))

    def __le__(self, other: Subspace) -> bool:
        return (other + self).dimension == other.dimension if isinstance(other, Subspace) else NotImplemented

    def __lt__(self, other: Subspace) -> bool:
        return self <= other and self.dimension < other.dimension if isinstance(other, Subspace) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Subspace):
            return self._native.equals(other._native)
        return NotImplemented if scalar_of(other) is None else self.dimension == 0 and self.field(0) == other

    def __hash__(self) -> int:
        return hash(tuple(self._native.polynomial()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Subspace, (self.field, self._native.basis())

    def __repr__(self) -> str:
        spanned = f", spanned by {', '.join(map(repr, self.basis))}" if self.dimension else ""
        return f"<Subspace: dimension {self.dimension}{spanned}>"


def _wrap(field: Field, native: _native.Subspace) -> Subspace:
    subspace = Subspace.__new__(Subspace)
    subspace.field, subspace._native = field, native
    return subspace
