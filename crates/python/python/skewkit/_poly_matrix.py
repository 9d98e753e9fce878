"""Matrices of skew polynomials."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import Any, Literal, overload

from skewkit import _foreign, _native
from skewkit._arguments import latex, natural
from skewkit._containers import in_order
from skewkit._poly import SkewPoly, SkewRing

Weights = Iterable[int] | None


class PolyMatrix:
    """A matrix over a `SkewRing`, from rows of anything that the ring takes.

    Weights, also called a shift, are zero by default. The pivot of a row is its rightmost entry of largest weighted
    degree.

    >>> ring = SkewRing(Field(7))
    >>> x = ring.x
    >>> PolyMatrix(ring, [[x**2, x], [x, 2]]).popov_form()
    [x 2]
    [0 x]
    """

    def __init__(self, ring: SkewRing, rows: Iterable[Iterable[Any]]) -> None:
        self.ring: SkewRing = ring
        self.rows: tuple[tuple[SkewPoly, ...], ...] = tuple(tuple(map(ring, in_order(row))) for row in in_order(rows))
        self._native = _native.Matrix(ring._native, [[f._native for f in row] for row in self.rows])

    @classmethod
    def from_sage(cls, matrix: Any) -> PolyMatrix:
        """A SageMath matrix of Ore or ordinary polynomials."""
        return cls(SkewRing.from_sage(matrix.base_ring()), [[f.list() for f in row] for row in matrix])

    def to_sage(self) -> Any:
        """The same matrix over `ring.to_sage()`."""
        return _foreign.sage("matrix.constructor").matrix(
            self.ring.to_sage(), [[f.to_sage() for f in row] for row in self.rows]
        )

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return len(self.rows), len(self.rows[0]) if self.rows else 0

    def pivots(self, weights: Weights = None) -> list[int | None]:
        """The column of each row's pivot; None for a zero row."""
        return [None if pivot is None else pivot[0] for pivot in self._native.pivots(self._weights(weights))]

    def weighted_degrees(self, weights: Weights = None) -> list[int | None]:
        """The largest degree + weight in each row; None for a zero row."""
        return [None if pivot is None else pivot[1] for pivot in self._native.pivots(self._weights(weights))]

    def is_weak_popov(self, weights: Weights = None, *, ordered: bool = False) -> bool:
        """Whether the pivots are in different columns; if `ordered`, in rising ones."""
        return self._native.forms(self._weights(weights))[int(ordered)]

    def is_popov(self, weights: Weights = None) -> bool:
        """Whether the matrix is its own Popov form."""
        return self._native.forms(self._weights(weights))[2]

    @overload
    def weak_popov_form(self, weights: Weights = None, *, transformation: Literal[False] = False) -> PolyMatrix: ...
    @overload
    def weak_popov_form(
        self, weights: Weights = None, *, transformation: Literal[True]
    ) -> tuple[PolyMatrix, PolyMatrix]: ...
    def weak_popov_form(self, weights: Weights = None, *, transformation: bool = False) -> Any:
        """An ordered weak Popov form; with `transformation`, also an invertible U with U @ self equal to it."""
        return self._reduce(weights, True, transformation)

    @overload
    def popov_form(self, weights: Weights = None, *, transformation: Literal[False] = False) -> PolyMatrix: ...
    @overload
    def popov_form(
        self, weights: Weights = None, *, transformation: Literal[True]
    ) -> tuple[PolyMatrix, PolyMatrix]: ...
    def popov_form(self, weights: Weights = None, *, transformation: bool = False) -> Any:
        """The Popov form, with any zero rows last; with `transformation`, also U."""
        return self._reduce(weights, False, transformation)

    def reduced_basis(self, weights: Weights = None) -> PolyMatrix:
        """The reduced Gröbner basis of the rows' module: the nonzero rows of the Popov form."""
        return wrap(self.ring, self._native.reduced_basis(self._weights(weights)))

    def solve_left(self, vector: Iterable[Any]) -> list[SkewPoly] | None:
        """A row c with c·self = vector, or None if the vector is not in the rows' module."""
        row = self._native.solve_left([self.ring(f)._native for f in in_order(vector)])
        return None if row is None else [SkewPoly(self.ring, f) for f in row]

    def left_approximant_basis(self, order: int, weights: Weights = None) -> PolyMatrix:
        """A minimal basis of the rows v with v·self = u·x^order. There is a weight for each row of self."""
        return wrap(
            self.ring, self._native.approximant_basis(natural("order", order), self._weights(weights, axis=0), False)
        )

    def right_approximant_basis(self, order: int, weights: Weights = None) -> PolyMatrix:
        """A minimal basis of the columns v with self·v = x^order·u."""
        return wrap(self.ring, self._native.approximant_basis(natural("order", order), self._weights(weights), True))

    def _weights(self, weights: Weights, axis: int = 1) -> list[int]:
        return [0] * self.shape[axis] if weights is None else [operator.index(weight) for weight in in_order(weights)]

    def _reduce(self, weights: Weights, weak: bool, transformation: bool) -> Any:
        pair = tuple(wrap(self.ring, part) for part in self._native.reduce(self._weights(weights), weak))
        return pair if transformation else pair[0]

    def __getitem__(self, index: tuple[int, int]) -> SkewPoly:
        return self.rows[index[0]][index[1]]

    def __add__(self, other: PolyMatrix) -> PolyMatrix:
        return wrap(self.ring, self._native.add(other._native)) if isinstance(other, PolyMatrix) else NotImplemented

    def __sub__(self, other: PolyMatrix) -> PolyMatrix:
        return wrap(self.ring, self._native.sub(other._native)) if isinstance(other, PolyMatrix) else NotImplemented

    def __matmul__(self, other: PolyMatrix) -> PolyMatrix:
        return wrap(self.ring, self._native.mul(other._native)) if isinstance(other, PolyMatrix) else NotImplemented

    __mul__ = __matmul__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PolyMatrix) and (self.ring, self.rows) == (other.ring, other.rows)

    def __hash__(self) -> int:
        return hash(self.rows)

    def __reduce__(self) -> tuple[Any, ...]:
        return PolyMatrix, (self.ring, self.rows)

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_latex_(self) -> str:
        body = r" \\ ".join(" & ".join(latex(repr(f)) for f in row) for row in self.rows)
        return rf"$\begin{{pmatrix}} {body} \end{{pmatrix}}$"


def wrap(ring: SkewRing, native: _native.Matrix) -> PolyMatrix:
    return PolyMatrix(ring, [[SkewPoly(ring, f) for f in row] for row in native.rows()])
