"""Matrices of skew polynomials."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Literal, overload

from skewkit import _foreign, _native
from skewkit._arguments import is_integer, latex_matrix, natural, weight
from skewkit._containers import OwnMatrix, entries_of, in_order, is_row
from skewkit._indices import Block, Entry, selection
from skewkit._poly import SkewPoly, SkewRing, is_polynomial
from skewkit._roots import Roots
from skewkit._scalars import scalar_of

Weights = Iterable[int] | None


class PolyMatrix(OwnMatrix):
    """A matrix over a `SkewRing`, from rows of anything that the ring takes. It is indexed as a `Matrix` is.

    Weights, also called a shift, are zero by default. The pivot of a row is its rightmost entry of largest weighted
    degree. `column_wise` exchanges rows and columns, and left and right, so that a form is self @ U.

    >>> ring = SkewRing(Field(7))
    >>> x = ring.x
    >>> PolyMatrix(ring, [[x**2, x], [x, 2]]).popov_form()
    [x 2]
    [0 x]
    """

    def __init__(self, ring: SkewRing, rows: Iterable[Iterable[Any]]) -> None:
        self.ring: SkewRing = ring
        self.rows: tuple[tuple[SkewPoly, ...], ...] = tuple(tuple(map(ring, entries_of(row))) for row in in_order(rows))
        self._native = _native.PolyMatrix(ring._native, [[f._native for f in row] for row in self.rows])

    @classmethod
    def from_sage(cls, matrix: Any) -> PolyMatrix:
        """A SageMath matrix of Ore or ordinary polynomials."""
        return cls(SkewRing.from_sage(matrix.base_ring()), [[f.list() for f in row] for row in matrix])

    def to_sage(self) -> Any:
        """The same matrix over `ring.to_sage()`."""
        return _foreign.sage("matrix.constructor").matrix(
            self.ring.to_sage(), *self.shape, [f.to_sage() for row in self.rows for f in row]
        )

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return self._native.shape()

    @property
    def T(self) -> PolyMatrix:  # noqa: N802
        """The transpose. Unless the ring is commutative, (A @ B).T need not be B.T @ A.T."""
        rows, columns = self.shape
        return self._with_rows([[row[j] for row in self.rows] for j in range(columns)], rows)

    def pivots(self, weights: Weights = None, *, column_wise: bool = False) -> list[int | None]:
        """The column of each row's pivot; None for a zero row."""
        return [None if pivot is None else pivot[0] for pivot in self._pivots(weights, column_wise)]

    def weighted_degrees(self, weights: Weights = None, *, column_wise: bool = False) -> list[int | None]:
        """The largest degree + weight in each row; None for a zero row."""
        return [None if pivot is None else pivot[1] for pivot in self._pivots(weights, column_wise)]

    def is_weak_popov(self, weights: Weights = None, *, ordered: bool = False, column_wise: bool = False) -> bool:
        """Whether the pivots are in different columns; if `ordered`, in rising ones."""
        rows = _Rows(self, column_wise)
        return rows.native.forms(rows.weights(weights))[int(ordered)]

    def is_popov(self, weights: Weights = None, *, column_wise: bool = False) -> bool:
        """Whether the matrix is its own Popov form."""
        rows = _Rows(self, column_wise)
        return rows.native.forms(rows.weights(weights))[2]

    @overload
    def weak_popov_form(
        self, weights: Weights = None, *, transformation: Literal[False] = False, column_wise: bool = False
    ) -> PolyMatrix: ...
    @overload
    def weak_popov_form(
        self, weights: Weights = None, *, transformation: Literal[True], column_wise: bool = False
    ) -> tuple[PolyMatrix, PolyMatrix]: ...
    def weak_popov_form(
        self, weights: Weights = None, *, transformation: bool = False, column_wise: bool = False
    ) -> Any:
        """An ordered weak Popov form; with `transformation`, also an invertible U with U @ self equal to it."""
        rows = _Rows(self, column_wise)
        return rows.reduction(rows.native.reduce(rows.weights(weights), True), transformation)

    @overload
    def popov_form(
        self, weights: Weights = None, *, transformation: Literal[False] = False, column_wise: bool = False
    ) -> PolyMatrix: ...
    @overload
    def popov_form(
        self, weights: Weights = None, *, transformation: Literal[True], column_wise: bool = False
    ) -> tuple[PolyMatrix, PolyMatrix]: ...
    def popov_form(self, weights: Weights = None, *, transformation: bool = False, column_wise: bool = False) -> Any:
        """The Popov form, with any zero rows last; with `transformation`, also U."""
        rows = _Rows(self, column_wise)
        return rows.reduction(rows.native.reduce(rows.weights(weights), False), transformation)

    @overload
    def hermite_form(self, *, transformation: Literal[False] = False, column_wise: bool = False) -> PolyMatrix: ...
    @overload
    def hermite_form(
        self, *, transformation: Literal[True], column_wise: bool = False
    ) -> tuple[PolyMatrix, PolyMatrix]: ...
    def hermite_form(self, *, transformation: bool = False, column_wise: bool = False) -> Any:
        """The echelon form with monic first entries, of higher degree than any above; with `transformation`, also U."""
        rows = _Rows(self, column_wise)
        return rows.reduction(rows.native.hermite_form(), transformation)

    def reduced_basis(self, weights: Weights = None, *, column_wise: bool = False) -> PolyMatrix:
        """The reduced Gröbner basis of the rows' module: the nonzero rows of the Popov form."""
        rows = _Rows(self, column_wise)
        return rows.result(rows.native.reduced_basis(rows.weights(weights)))

    def solve_left(self, vector: Iterable[Any]) -> list[SkewPoly] | None:
        """A row c with c·self = vector, or None if the vector is not in the rows' module."""
        row = self._native.solve_left([self.ring(f)._native for f in entries_of(vector)])
        return None if row is None else [SkewPoly(self.ring, f) for f in row]

    def left_kernel_basis(self, weights: Weights = None) -> PolyMatrix:
        """The minimal basis in Popov form of the rows v with v·self = 0. There is a weight for each row of self.

        >>> x = SkewRing(Field(7)).x
        >>> PolyMatrix(x.ring, [[x**2], [x + x**2]]).left_kernel_basis()
        [6*x + 6       x]
        """
        return _Rows(self, column_wise=False).kernel_basis(weights)

    def right_kernel_basis(self, weights: Weights = None) -> PolyMatrix:
        """The minimal basis in column-wise Popov form of the columns v with self·v = 0."""
        return _Rows(self, column_wise=True).kernel_basis(weights)

    def left_approximant_basis(self, order: int | Iterable[int], weights: Weights = None) -> PolyMatrix:
        """A minimal basis of the rows v with v·self = u·x^order. There is a weight for each row of self.

        The order may be a list, with one for each column.
        """
        return _Rows(self, column_wise=False).approximant_basis(order, weights)

    def right_approximant_basis(self, order: int | Iterable[int], weights: Weights = None) -> PolyMatrix:
        """A minimal basis of the columns v with self·v = x^order·u. The order may be a list, with one for each row."""
        return _Rows(self, column_wise=True).approximant_basis(order, weights)

    def roots(self, k: int | Iterable[int]) -> Roots:
        """The f_1, …, f_s with deg f_j < k and Q_0 + Σ Q_j·f_j = 0 for every row (Q_0, …, Q_s).

        k may be a list, with a bound for each unknown. The rows may be any: zero, dependent, many or none.
        """
        bounds: Iterable[Any] = in_order(k) if _is_list(k) else [k] * (self.shape[1] - 1)
        return Roots(self, [natural("k", bound) for bound in bounds])

    def folded_roots(self, k: int, c: Any) -> Roots:
        """The f with deg f < k and Q_0 + Σ Q_j·f·c^(j − 1) = 0 for every row, each as a list of the one polynomial.

        This is the equation of a folded code, since (f·c)(β) = f(c·β).
        """
        return Roots(self, [natural("k", k)], self.ring.field(c))

    def bivariate_roots(self, k: int) -> list[SkewPoly]:
        """The f with deg f < k and Σ Q_l·f^l = 0 for every row (Q_0, Q_1, …), as in Guruswami–Sudan decoding.

        The field must have m = 1, and the matrix must not be zero.

        >>> x = SkewRing(Field(7)).x
        >>> set(PolyMatrix(x.ring, [[-(x**2), 0, 1]]).bivariate_roots(2)) == {x, -x}
        True
        """
        return [SkewPoly(self.ring, f) for f in self._native.bivariate_roots(natural("k", k))]

    def _with_rows(self, rows: list[list[SkewPoly]], columns: int) -> PolyMatrix:
        """The number of columns matters only if there are no rows."""
        if rows:
            return PolyMatrix(self.ring, rows)
        return wrap(self.ring, _native.PolyMatrix.without_rows(self.ring._native, columns))

    def _pivots(self, weights: Weights, column_wise: bool) -> list[tuple[int, int] | None]:
        rows = _Rows(self, column_wise)
        return rows.native.pivots(rows.weights(weights))

    def _equals_scalar(self, value: Any) -> bool:
        """As in SageMath, a polynomial stands for its multiple of the identity."""
        rows, columns = self.shape
        if self.ring(0) == value:
            return not self
        entries = ((i == j, f) for i, row in enumerate(self.rows) for j, f in enumerate(row))
        return rows == columns and all(f == value if is_diagonal else not f for is_diagonal, f in entries)

    def _equals_rows(self, value: Any) -> bool:
        """A flat list is one row or one column."""
        items = list(in_order(value))
        if items and not is_row(items[0]):
            return 1 in self.shape and list(entries_of(self)) == items
        return all(map(is_row, items)) and list(self) == [list(entries_of(row)) for row in items]

    def __getitem__(self, index: Any) -> Any:
        # The common case, which loops over the entries repeat.
        if type(index) is tuple and len(index) == 2 and type(index[0]) is int is type(index[1]):
            try:
                return self.rows[index[0]][index[1]]
            except IndexError:
                pass
        match selection(index, self.shape):
            case Entry(i, j):
                return self.rows[i][j]
            case Block(rows, columns):
                return self._with_rows([[self.rows[i][j] for j in columns] for i in rows], len(columns))
            case row:
                return list(self.rows[row])

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[list[SkewPoly]]:
        return map(list, self.rows)

    def __bool__(self) -> bool:
        return any(map(any, self.rows))

    def __add__(self, other: PolyMatrix) -> PolyMatrix:
        return wrap(self.ring, self._native.add(other._native)) if isinstance(other, PolyMatrix) else NotImplemented

    def __sub__(self, other: PolyMatrix) -> PolyMatrix:
        return wrap(self.ring, self._native.sub(other._native)) if isinstance(other, PolyMatrix) else NotImplemented

    def __matmul__(self, other: PolyMatrix) -> PolyMatrix:
        return wrap(self.ring, self._native.mul(other._native)) if isinstance(other, PolyMatrix) else NotImplemented

    __mul__ = __matmul__

    def __eq__(self, other: object) -> bool:
        if isinstance(other, PolyMatrix):
            return (self.ring, self.shape, self.rows) == (other.ring, other.shape, other.rows)
        if is_polynomial(other) or scalar_of(other) is not None:
            return self._equals_scalar(other)
        if isinstance(other, list | tuple | OwnMatrix) or _foreign.is_sage(other, "Matrix", "Vector"):
            return self._equals_rows(other)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self.rows)

    def __reduce__(self) -> tuple[Any, ...]:
        # The state is the number of columns, where there is no row to show it.
        return PolyMatrix, (self.ring, self.rows), None if self.rows else self.shape[1]

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_latex_(self) -> str:
        return latex_matrix(self.rows)

    def __setstate__(self, columns: int) -> None:
        self._native = _native.PolyMatrix.without_rows(self.ring._native, columns)


class _Rows:
    """The rows of a matrix; or its columns, as the rows of its mirror image."""

    def __init__(self, matrix: PolyMatrix, column_wise: bool) -> None:
        self.ring = matrix.ring
        self.is_mirrored = column_wise
        self.native = matrix._native.mirrored() if column_wise else matrix._native

    def weights(self, weights: Weights, axis: int = 1) -> list[int]:
        if weights is None:
            return [0] * self.native.shape()[axis]
        return [weight(value) for value in in_order(weights)]

    def result(self, native: _native.PolyMatrix) -> PolyMatrix:
        return wrap(self.ring, native.mirrored_into(self.ring._native) if self.is_mirrored else native)

    def reduction(self, pair: tuple[_native.PolyMatrix, _native.PolyMatrix], transformation: bool) -> Any:
        return tuple(map(self.result, pair)) if transformation else self.result(pair[0])

    def kernel_basis(self, weights: Weights) -> PolyMatrix:
        return self.result(self.native.left_kernel_basis(self.weights(weights, axis=0)))

    def approximant_basis(self, order: Any, weights: Weights) -> PolyMatrix:
        shift = self.weights(weights, axis=0)
        if not _is_list(order):
            return self.result(self.native.left_approximant_basis(natural("order", order), shift))
        orders = [natural("order", one) for one in in_order(order)]
        return self.result(self.native.left_approximant_basis_with_orders(orders, shift))


def _is_list(counts: Any) -> bool:
    """Whether it is a list of integers, where one integer may stand for all."""
    return isinstance(counts, Iterable) and not is_integer(counts)


def wrap(ring: SkewRing, native: _native.PolyMatrix) -> PolyMatrix:
    matrix = PolyMatrix.__new__(PolyMatrix)
    matrix.ring, matrix._native = ring, native
    matrix.rows = tuple(tuple(SkewPoly(ring, f) for f in row) for row in native.rows())
    return matrix
